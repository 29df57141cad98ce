{ flags: -O2 }
program ProceduralValues;
{$mode objfpc}
type
  TStep = function(x: LongInt): LongInt;

function Twice(x: LongInt): LongInt; begin Result := 2 * x end;
function Less(x: LongInt): LongInt; begin Result := x - 3 end;
function Square(x: LongInt): LongInt; begin Result := x * x end;

const
  Steps: array[0..2] of TStep = (@Twice, @Less, @Square);
var
  chosen: array[0..99] of TStep;
  step: TStep;
  i, n, total: LongInt;
begin
  ReadLn(n);
  for i := 0 to 99 do
    chosen[i] := Steps[(i * n) mod 3];
  step := chosen[n];
  total := 0;
  for i := 1 to n do
    total := total + step(i); { +devirtualize: directly } { +unswitch: is tested once }
  for i := 1 to n do
    total := total + chosen[i](i); { -devirtualize: stays indirect }
  WriteLn(total);
end.
