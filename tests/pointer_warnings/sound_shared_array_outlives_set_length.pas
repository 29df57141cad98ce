{$mode objfpc}{$H+}
var
  Values, Kept: array of Integer;
  First: ^Integer;
begin
  SetLength(Values, 2);
  Kept := Values;
  First := @Kept[0];
  SetLength(Values, 200);
  First^ := 1;
  WriteLn(Kept[0]);
end.
