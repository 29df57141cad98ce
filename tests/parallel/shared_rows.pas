{ Rows of a dynamic array may be one and the same, which only the running program knows. }
program SharedRows;
var
  m: array of array of LongInt;
  round, i, j: LongInt;
begin
  SetLength(m, 64, 20000);
  for round := 1 to 3 do
  begin
    if round = 2 then m[40] := m[3];
    if round = 3 then for i := 1 to 63 do m[i] := m[0];
    for i := 0 to 63 do
      for j := 0 to 19999 do
        m[i, j] := (m[i, j] * 3 + i) and 1048575;
    WriteLn(m[0, 9], ' ', m[3, 19999], ' ', m[40, 0], ' ', m[63, 7])
  end
end.
