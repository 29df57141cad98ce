{ Loops in which each element depends on the one before: prefix sums and a count of partitions; prints checksums. }
program Prefix;
const MaxN = 10000; Modulus = 1000000007;
var
  a, sums, ways: array[0..MaxN] of LongInt;
  n, rounds, r, i, part: LongInt;
  total: Int64;
begin
  ReadLn(n, rounds);
  for i := 1 to n do a[i] := i mod 97;
  total := 0;
  for r := 1 to rounds do
  begin
    a[r mod n + 1] := r mod 101;
    for i := 1 to n do sums[i] := sums[i - 1] + a[i];
    total := total + sums[n - r mod 100]
  end;
  ways[0] := 1;
  for part := 1 to n do
    for i := part to n do
      ways[i] := (ways[i] + ways[i - part]) mod Modulus;
  WriteLn(total, ' ', ways[n])
end.
