{$mode objfpc}{$H+}
var
  Values: array of Integer;
  Least, I: Integer;
begin
  Read(Least);
  SetLength(Values, 4);
  for I := 0 downto Least do
    Values[I] := I;
end.
