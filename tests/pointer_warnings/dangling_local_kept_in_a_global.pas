{$mode objfpc}{$H+}
var
  Current: ^Integer;

procedure Choose;
var
  Choice: Integer;
begin
  Read(Choice);
  Current := @Choice;
end;

procedure Show;
begin
  WriteLn(Current^); { pointer-dangling }
end;

begin
  Choose;
  Show;
end.
