{$mode objfpc}{$H+}
var
  Values: PInteger;
  Count, I: Integer;
begin
  Read(Count);
  GetMem(Values, Count * SizeOf(Integer));
  for I := 0 to Count do
    Read(Values[I]); { pointer-overrun }
  FreeMem(Values);
end.
