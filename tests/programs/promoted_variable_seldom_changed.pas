{ While the loop keeps `total` in a register, a rare call both reads and changes it. }
var
  total, i: LongInt;

procedure Report(depth: LongInt);
begin
  if depth > 0 then
    Report(depth - 1);
  WriteLn(total);
  total := total div 2;
end;

begin
  total := ParamCount;
  for i := 1 to 100 do
  begin
    total := total + i;
    if i mod 7 = 0 then
      total := total xor 5;
    if i mod 9 = 0 then
      total := total - 3;
    if i mod 11 = 0 then
      total := total + 9;
    if i mod 40 = 0 then
      Report(1);
  end;
  WriteLn(total);
end.
