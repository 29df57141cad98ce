{ A callee that follows nil on the first trip fails before the invariant division that comes after its call. }
{$mode objfpc}
var
  cells: array[0..9] of PLongInt;

function Mixed(p: PLongInt): LongInt;
begin
  Result := p^ xor (p^ shl 3) xor (p^ shr 5);
end;

var
  i, total, shares: LongInt;
begin
  shares := ParamCount;
  if shares > 0 then
    for i := 0 to 9 do New(cells[i]);
  total := 0;
  i := 0;
  WriteLn('start');
  repeat
    total := total + Mixed(cells[i]);
    total := total + 100 div shares;
    Inc(i);
  until i > 9;
  WriteLn(total);
end.
