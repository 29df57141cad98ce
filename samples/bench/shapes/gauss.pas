{ Gaussian elimination with partial pivoting on a dynamic matrix; prints the logarithm of the determinant. }
program Gauss;
{$mode objfpc}
var
  m: array of array of Double;
  swap: array of Double;
  n, rounds, r, i, j, k, pivot: LongInt;
  seed: Int64;
  factor, total: Double;
begin
  ReadLn(n, rounds, seed);
  SetLength(m, n, n);
  total := 0;
  for r := 1 to rounds do
  begin
    for i := 0 to n - 1 do
      for j := 0 to n - 1 do
      begin
        seed := seed * 16807 mod 2147483647;
        m[i, j] := seed mod 2001 - 1000
      end;
    for k := 0 to n - 1 do
    begin
      pivot := k;
      for i := k + 1 to n - 1 do
        if Abs(m[i, k]) > Abs(m[pivot, k]) then pivot := i;
      swap := m[k]; m[k] := m[pivot]; m[pivot] := swap;
      for i := k + 1 to n - 1 do
      begin
        factor := m[i, k] / m[k, k];
        for j := k to n - 1 do
          m[i, j] := m[i, j] - factor * m[k, j]
      end;
      total := total + Ln(Abs(m[k, k]))
    end
  end;
  WriteLn(total:0:3)
end.
