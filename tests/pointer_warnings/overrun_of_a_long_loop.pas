{$mode objfpc}{$H+}
const
  Count = 5000;

procedure Clear(Values: PInt64);
var
  I: Integer;
begin
  for I := 1 to Count do
    Values[I] := 0; { pointer-overrun }
end;

var
  Values: PInt64;
begin
  GetMem(Values, Count * SizeOf(Int64));
  Clear(Values);
  FreeMem(Values);
end.
