{ Strength reduction: the multiplications behind grid[i, i] become one addition on each iteration.
  pasq diff samples/strength_reduce.pas -O1 --base '-O1 --disable strength-reduce' --run }
program StrengthReduce;
var
  grid: array[1..100, 1..100] of Int64;
  i: Int64;
begin
  for i := 1 to 100 do
    grid[i, i] := 1;
  WriteLn(grid[50, 50], ' ', grid[50, 51])
end.
