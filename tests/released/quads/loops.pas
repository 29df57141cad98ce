{ What the optimizer makes of loops: vectors, threads, selects and multiplications for division. }
{$mode objfpc}
program loops;
const
  Size = 300000;
var
  bytes: array[0..Size] of Byte;
  words: array[0..Size] of LongInt;
  reals: array[0..Size] of Double;
  n, i, most: LongInt;
  sum: Int64;
begin
  ReadLn(n);
  for i := 0 to n do
    bytes[i] := i mod 251;
  for i := 0 to n do
    words[i] := bytes[i] * 3 - i;
  for i := 0 to n do
    reals[i] := Sqrt(Abs(words[i]) + 0.5) / 3;
  most := 0;
  sum := 0;
  for i := 0 to n do
  begin
    if words[i] > most then
      most := words[i];
    sum := sum + words[i] div 7;
  end;
  WriteLn(most, ' ', sum, ' ', reals[n]:0:4);
end.
