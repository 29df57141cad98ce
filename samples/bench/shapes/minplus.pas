{ Min-plus updates: Floyd and Warshall's shortest paths, then a knapsack; prints checksums. }
program MinPlus;
const MaxN = 400; Capacity = 20000;
var
  d: array[1..MaxN, 1..MaxN] of LongInt;
  best: array[0..Capacity] of LongInt;
  n, items, i, j, k, weight, value: LongInt;
  seed, total: Int64;

function Rnd(range: LongInt): LongInt;
begin
  seed := seed * 16807 mod 2147483647;
  Rnd := seed mod range
end;

begin
  ReadLn(n, items, seed);
  for i := 1 to n do
    for j := 1 to n do
      d[i, j] := Rnd(100000) + 1;
  for k := 1 to n do
    for i := 1 to n do
      for j := 1 to n do
        if d[i, k] + d[k, j] < d[i, j] then d[i, j] := d[i, k] + d[k, j];
  total := 0;
  for i := 1 to n do
    for j := 1 to n do
      total := total + d[i, j];
  for i := 1 to items do
  begin
    weight := Rnd(500) + 1;
    value := Rnd(1000);
    for j := Capacity downto weight do
      if best[j - weight] + value > best[j] then best[j] := best[j - weight] + value
  end;
  WriteLn(total, ' ', best[Capacity])
end.
