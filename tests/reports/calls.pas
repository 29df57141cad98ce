{$mode objfpc}{$R+}
type
  TTable = class
    Cells: array[1..10] of LongInt;
    function Get(Index: LongInt): LongInt; virtual;
  end;
  TVector = array[0..3] of LongInt;
var
  Table: TTable;
  Weights, Others: TVector;

function TTable.Get(Index: LongInt): LongInt;
  function Cell: LongInt;
  begin
    Result := Cells[Index]
  end;
begin
  Result := Cell
end;

function Sum(var Scale: TVector; Last: LongInt): LongInt;
var
  I: LongInt;
begin
  Result := 0;
  for I := 1 to Last do
    Result := Result + Scale[I and 3] * Table.Get(I)
end;

var
  Round: LongInt;
begin
  Table := TTable.Create;
  for Round := 1 to 20 do
  begin
    WriteLn(Sum(Others, 10));
    WriteLn(Sum(Weights, ParamCount + Round))
  end
end.
