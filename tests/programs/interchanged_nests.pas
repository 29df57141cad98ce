{ Nests that walk down columns, at sizes around those at which they are interchanged, jammed and cut into strips. }
program InterchangedNests;
const
  Sizes: array[1..8] of LongInt = (0, 1, 11, 12, 13, 15, 513, 530);
var
  a, b: array[0..540, 0..540] of LongInt;
  y: array[0..19, 0..540] of Double;
  sums: array[0..540] of Double;
  size, n, i, j, total: LongInt;
  sum: Double;
  hash: Int64;
begin
  for size := 1 to 8 do
  begin
    n := Sizes[size];
    for j := 0 to n do
      for i := 0 to n do
        a[i, j] := (i * 3 + j * 5) and 255;
    for j := 1 to n do
      for i := 1 to n do
        b[i, j] := (b[i - 1, j] + a[i, j]) and 1023;
    { The other order would read elements before they are written. }
    for j := 1 to n do
      for i := 0 to n - 1 do
        a[i, j] := (a[i + 1, j - 1] + b[i, j]) and 1023;
    { So would it here, unless the shift is at least as wide as the nest. }
    for j := 0 to n div 2 do
      for i := 1 to n do
        b[i, j] := (b[i - 1, j + size] + b[i, j] + 1) and 1023;
    total := 0;
    for j := 0 to n do
      for i := 0 to n do
        total := total + b[i, j];
    for i := 0 to 19 do
      for j := 0 to n do
        y[i, j] := a[i, j] / 7;
    for j := 0 to n do
    begin
      sum := j;
      for i := 0 to n mod 20 do
        sum := sum + y[i, j];
      sums[j] := sum
    end;
    hash := 0;
    for i := 0 to n do
    begin
      hash := hash xor (PInt64(@sums[i])^ and 65535);
      for j := 0 to n do
        hash := (hash * 31 + a[i, j] + b[i, j]) mod 1000000007
    end;
    WriteLn(n, ' ', total, ' ', hash, sum:12:3)
  end
end.
