{$mode objfpc}{$H+}
const
  Rows = 40;
  Columns = 30;
var
  Cells: PInteger;
  Row, Column: Integer;
begin
  GetMem(Cells, Rows * Columns * SizeOf(Integer));
  for Row := 1 to Rows do
    for Column := 0 to Columns - 1 do
      Cells[Row * Columns + Column] := 0; { pointer-overrun }
  FreeMem(Cells);
end.
