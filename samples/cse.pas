{ Common subexpressions: the address of grid[i, j] is computed once, not three times.
  pasq diff samples/cse.pas -O1 --base '-O1 --disable cse' --run }
program Cse;
var
  grid: array[0..9, 0..9] of Int64;
  k: Int64;

procedure Square(i, j: Int64);
begin
  grid[i, j] := grid[i, j] * grid[i, j]
end;

begin
  for k := 0 to 9 do
  begin
    grid[k, 9 - k] := k;
    Square(k, 9 - k)
  end;
  WriteLn(grid[7, 2])
end.
