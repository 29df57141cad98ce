{ A late iteration fails at once, and an early one only after much work. The early one's error is the program's. }
program FirstError;
{$R+}
var
  divisors, indices, results: array[1..64] of LongInt;
  i, j, sum: LongInt;
begin
  for i := 1 to 64 do
  begin
    divisors[i] := 1;
    indices[i] := i
  end;
  divisors[20] := 0;
  for i := 21 to 64 do
    indices[i] := 65;
  WriteLn('before');
  for i := 1 to 64 do
  begin
    sum := divisors[indices[i]];
    for j := 1 to 300000 do
      sum := (sum * 3 + j) and 65535;
    results[i] := sum div divisors[i]
  end;
  WriteLn(results[1])
end.
