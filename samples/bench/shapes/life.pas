{ Conway's game of life on a grid of bytes; prints the population summed over all generations. }
program Life;
const Size = 300;
type TGrid = array[0..Size + 1, 0..Size + 1] of Byte;
var
  grid, next: TGrid;
  n, generations, g, i, j, around: LongInt;
  seed, total: Int64;
begin
  ReadLn(n, generations, seed);
  for i := 1 to n do
    for j := 1 to n do
    begin
      seed := seed * 16807 mod 2147483647;
      grid[i, j] := Ord(seed mod 3 = 0)
    end;
  total := 0;
  for g := 1 to generations do
  begin
    for i := 1 to n do
      for j := 1 to n do
      begin
        around := grid[i - 1, j - 1] + grid[i - 1, j] + grid[i - 1, j + 1] + grid[i, j - 1] + grid[i, j + 1]
          + grid[i + 1, j - 1] + grid[i + 1, j] + grid[i + 1, j + 1];
        if (around = 3) or (around = 2) and (grid[i, j] = 1) then next[i, j] := 1 else next[i, j] := 0
      end;
    grid := next;
    around := 0;
    for i := 1 to n do
      for j := 1 to n do
        around := around + grid[i, j];
    total := total + around
  end;
  WriteLn(total)
end.
