{ flags: -O2 }
program Nests;
var
  a, b, c: array[0..299, 0..299] of Double;
  n, i, j, k: LongInt;
  sum: Double;
begin
  ReadLn(n, a[n, n], b[n, n]);
  for j := 0 to n do { +interchange: to walk along rows }
    for i := 0 to n do
      a[i, j] := b[i, j] + 1;
  for i := 0 to n do
    for j := 0 to n do { +interchange: with an array for `sum` }
    begin
      sum := 0;
      for k := 0 to n do
        sum := sum + a[i, k] * b[k, j];
      c[i, j] := sum
    end;
  for i := 0 to n do { -interchange: would not lie closer together }
    for j := 0 to n do
      b[i, j] := a[j, i] * 2;
  for j := 1 to n do { -interchange: `a[i + 1, j - 1]` }
    for i := 0 to n do
      a[i, j] := a[i + 1, j - 1] + 1;
  for j := 0 to n do { -interchange: in another order }
    for i := 0 to n do
      sum := sum + c[i, j];
  WriteLn(sum, a[n, n], b[n, n])
end.
