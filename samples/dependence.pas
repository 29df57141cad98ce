{ Four loops for `pasq analyze dependence`. }
program Dependence;
var
  a: array[0..1999] of LongInt;
  i, shift, sum: LongInt;
begin
  shift := 1000 - ParamCount;
  for i := 0 to 999 do a[i] := i;
  for i := 2 to 999 do a[i] := a[i - 2] + 1;
  for i := 0 to 999 do a[i + shift] := a[i];
  sum := 0;
  for i := 0 to 1999 do sum := sum + a[i];
  WriteLn(sum)
end.
