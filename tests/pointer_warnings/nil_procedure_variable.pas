{$mode objfpc}{$H+}
var
  OnDone: procedure(Code: Integer);

procedure Finish;
begin
  OnDone(0); { pointer-nil }
end;

begin
  Finish;
end.
