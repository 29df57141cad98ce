{$mode objfpc}{$H+}
var
  Values: PInteger;
  Count, I: Integer;
begin
  Read(Count);
  GetMem(Values, Count);
  for I := 0 to Count - 1 do
    Values[I] := I; { pointer-overrun }
  FreeMem(Values);
end.
