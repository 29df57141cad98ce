{ runs: 4 }
var
  Nothing: ^LongInt;

function Down(N: LongInt): LongInt;
begin
  if N = 0 then
    Down := Nothing^
  else
    Down := Down(N - 1) xor N
end;

function Odds(N: LongInt): LongInt; forward;

function Evens(N: LongInt): LongInt;
begin
  if N = 0 then
    RunError(77);
  Evens := Odds(N - 1) xor N
end;

function Odds(N: LongInt): LongInt;
begin
  Odds := Evens(N - 1) xor N
end;

{ The parity of the bits of N never repeats three times in a row. }
function Wander(N: LongWord): LongInt;
begin
  if N = 0 then
    Wander := 1 div LongInt(N)
  else if Odd(PopCnt(N)) then
    Wander := Wander(N - 1) xor 1
  else
    Wander := Wander(N - 1) xor 2
end;

begin
  case ParamCount of
    0: WriteLn(Down(1));
    1: WriteLn(Down(100000));
    2: WriteLn(Evens(100000));
    3: WriteLn(Wander(1000))
  end
end.
