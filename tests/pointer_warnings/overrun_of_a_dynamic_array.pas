{$mode objfpc}{$H+}
var
  Values: array of Integer;
  Count, I: Integer;
begin
  Read(Count);
  SetLength(Values, Count);
  for I := 1 to Length(Values) do
    Values[I] := I; { pointer-overrun }
end.
