{ Dynamic arrays, open arrays, and value parameters whose copy can or cannot be seen. }
{$mode objfpc}
type
  TRow = array[-2..2] of longint;
  TList = array of longint;
var
  row: TRow;
  list, other: TList;
  grid: array of array of byte;
  i, j: longint;

procedure Show(const values: array of longint);
var
  value: longint;
begin
  for value in values do
    Write(value, ' ');
  WriteLn('(', High(values), ')');
end;

function Total(values: TRow): longint;
var
  i: longint;
begin
  Result := 0;
  for i := Low(values) to High(values) do
    Result := Result + values[i];
end;

procedure ClearRow;
begin
  FillChar(row, SizeOf(row), 0);
end;

function FirstAfterClearing(values: TRow): longint;
begin
  ClearRow;
  Result := values[-2];
end;

procedure Double(var values: array of longint);
var
  i: longint;

  procedure One;
  begin
    values[i] := values[i] * 2 + Length(values);
  end;

begin
  for i := 0 to High(values) do
    One;
end;

begin
  for i := -2 to 2 do
    row[i] := i + 10;
  Show(row);
  Double(row[-1..1]);
  Show(row);
  WriteLn(Total(row), ' ', FirstAfterClearing(row), ' ', Total(row));
  Show([]);
  Show([i, i * i]);
  Show(i);
  Show(list);
  for i := 1 to 6 do
  begin
    SetLength(list, i);
    list[i - 1] := i;
  end;
  other := list;
  other[0] := 100;
  SetLength(other, 8);
  other[1] := 200;
  Show(list);
  Show(other);
  Show(Copy(list, 4, 10));
  Show(Copy(list, -2, 4));
  Show(Copy(list));
  Insert(55, list, 2);
  Delete(list, 4, 2);
  Delete(list, -1, 2);
  Delete(list, 3000, MaxLongint);
  Show(list);
  list := [3, 2, 1];
  Double(list);
  Show(list);
  SetLength(grid, 2, 3);
  grid[1, 2] := 7;
  SetLength(grid, 3, 4);
  for i := 0 to High(grid) do
    for j := 0 to High(grid[i]) do
      Write(grid[i][j]);
  WriteLn;
end.
