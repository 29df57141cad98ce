{$mode objfpc}{$H+}
var
  Text, Old, Tail: PChar;
  Values: array of Integer;
  Last: ^Integer;
  Position: SizeInt;
begin
  GetMem(Text, 8);
  Tail := Text + 4;
  Old := Text;
  ReallocMem(Text, 800);
  if Text <> Old then Tail := Text + (Tail - Old);
  Tail^ := 'x';
  FreeMem(Text);
  SetLength(Values, 4);
  Last := @Values[3];
  Position := Last - PInteger(Values);
  SetLength(Values, 400);
  Last := @Values[Position];
  Last^ := 1;
end.
