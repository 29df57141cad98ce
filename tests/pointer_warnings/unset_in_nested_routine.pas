{$mode objfpc}{$H+}
procedure Total;
var
  Sum: ^Integer;
  procedure Add(Value: Integer);
  begin
    Sum^ := Sum^ + Value; { pointer-unset }
  end;
begin
  Add(1);
  New(Sum);
  Dispose(Sum);
end;

begin
  Total;
end.
