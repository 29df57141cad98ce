{ Threads allocate the cells of a table of lists, and the main thread frees them. }
program Lists;
type
  PCell = ^TCell;
  TCell = record value: LongInt; next: PCell end;
var
  table: array[1..200] of PCell;
  cell: PCell;
  round, i, j: LongInt;
  hash: Int64;
begin
  for round := 1 to 5 do
  begin
    for i := 1 to 200 do
    begin
      table[i] := nil;
      for j := 1 to 100 * round + i do
      begin
        New(cell);
        cell^.value := i * j;
        cell^.next := table[i];
        table[i] := cell
      end
    end;
    for i := 1 to 200 do
      while table[i] <> nil do
      begin
        cell := table[i];
        hash := (hash * 31 + cell^.value) mod 1000000007;
        table[i] := cell^.next;
        Dispose(cell)
      end;
    WriteLn(hash)
  end
end.
