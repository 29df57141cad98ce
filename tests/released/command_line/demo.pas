program demo;
var
  row: array[1..50] of LongInt;
  total, n: LongInt;
  part: ^LongInt;
  pair: record
    first, second: ^LongInt;
  end;

procedure Add(var sum: LongInt; scale: LongInt);
var
  i, same: LongInt;
begin
  same := scale;
  for i := 1 to 50 do
  begin
    row[i] := i * 4 + same * scale;
    sum := sum + row[i];
  end;
  for i := 2 to 50 do
    row[i] := row[i - 1] + 1;
end;

begin
  Add(total, 3);
  pair.second := @row[2];
  for n := 1 to 3 do
  begin
    New(part);
    part^ := pair.second^;
    total := total + part^;
  end;
  WriteLn(total);
  Halt(ParamCount);
end.
