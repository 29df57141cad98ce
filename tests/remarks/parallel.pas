{ flags: --parallel }
program Parallel;
type
  PCell = ^TCell;
  TCell = record value: LongInt; next: PCell end;
var
  a: array[0..99999] of LongInt;
  x: array[0..99999] of Double;
  grid, other: array[0..299, 0..299] of Double;
  rows: array of array of LongInt;
  table: array[0..999] of PCell;
  cell, list: PCell;
  even, odd: ^LongInt;
  n, i, j, k, total: LongInt;
  sum: Double;
begin
  ReadLn(n, k);
  even := @a[0];
  odd := @a[1];
  for i := 1 to n do { +parallelize: whenever it has enough work }
  begin
    even^ := odd^ + i;
    Inc(even, 2);
    Inc(odd, 2)
  end;
  for i := 0 to n do { +parallelize: whenever it has enough work }
  begin
    table[i] := nil;
    for j := 1 to k do { -parallelize: within a loop that runs in parallel }
    begin
      New(cell);
      cell^.value := i + j;
      cell^.next := table[i];
      table[i] := cell
    end
  end;
  for i := 0 to n do { -parallelize: the value of `list` from the iteration before }
  begin
    New(cell);
    cell^.next := list;
    list := cell
  end;
  SetLength(rows, n, n);
  for i := 0 to n - 1 do { +parallelize: share no row }
    for j := 0 to n - 1 do
      rows[i, j] := i * j;
  for i := 0 to n do { +parallelize: its iterations do not overlap }
    a[i] := a[i + k] + 1;
  for i := 3 to n do { -parallelize: writes 3 iterations before }
    a[i] := a[i - 3] + 1;
  for i := 0 to n do { +parallelize: whenever it has enough work }
    total := total + a[i];
  for i := 0 to n do { -parallelize: in another order }
    sum := sum + x[i];
  for i := 0 to n do { -parallelize: does input or output }
    Read(x[i], grid[i, k]);
  for i := 0 to 19 do { -parallelize: too little work }
    a[i] := i;
  WriteLn(total, sum, a[k], table[k]^.value, list^.next = nil, rows[k, k], other[k, k])
end.
