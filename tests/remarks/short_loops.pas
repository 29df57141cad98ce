{ flags: -O2 }
program ShortLoops;
var
  grid, counts: array[0..101, 0..101] of Byte;
  few: array[1..12] of LongInt;
  many: array[1..999] of LongInt;
  n, x, y, dx, dy, sum, left, right, kept: LongInt;
begin
  ReadLn(n);
  for y := 1 to 100 do
    for x := 1 to 100 do { +vectorize: lanes }
    begin
      sum := 0;
      for dy := -1 to 1 do { +peel: all 3 iterations }
        for dx := -1 to 1 do { +peel: all 3 iterations }
          if (dx <> 0) or (dy <> 0) then
            sum := sum + grid[y + dy, x + dx];
      counts[y, x] := sum;
    end;
  for y := 1 to n do
  begin
    left := 1;
    right := few[1];
    while left < right do { +peel: the first 4 iterations }
    begin
      kept := few[left];
      few[left] := few[right];
      few[right] := kept;
      Inc(left);
      Dec(right);
    end;
  end;
  for y := 1 to n do
    for x := 0 to 3 do { -peel: too long together }
    begin
      many[x + y] := many[x + 1] * many[y + 2] + many[x + 3] * many[y + 4] + many[x + 5] * many[y + 6];
      many[x + 2 * y] := many[x + 7] * many[y + 8] + many[x + 9] * many[y + 10] + many[x + 11] * many[y + 12];
      many[x + 3 * y] := many[x + 13] * many[y + 14] + many[x + 15] * many[y + 16] + many[x + 17] * many[y + 18];
      many[x + 4 * y] := many[x + 19] * many[y + 20] + many[x + 21] * many[y + 22] + many[x + 23] * many[y + 24];
    end;
  WriteLn(counts[n, n], few[n], many[n]);
end.
