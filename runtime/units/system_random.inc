{ System: random numbers. }

const
  StateSize = 624;

var
  State: array[0..StateSize - 1] of LongWord;
  StateLeft: LongInt;
  { RandSeed as the generator left it. Any other value is a new seed. }
  SeedInUse: LongWord;
  IsSeeded: Boolean;

procedure Reseed;
var
  I: LongInt;
begin
  State[0] := RandSeed;
  for I := 1 to StateSize - 1 do
    State[I] := 1812433253 * (State[I - 1] xor State[I - 1] shr 30) + I;
  RandSeed := not RandSeed;
  SeedInUse := RandSeed;
  IsSeeded := True;
end;

function Twisted(Current, Next, Distant: LongWord): LongWord;
begin
  Result := Distant xor (Current and $80000000 or Next and $7FFFFFFF) shr 1 xor -(Next and 1) and LongWord($9908B0DF);
end;

procedure Twist;
const
  Distance = 397;
var
  I: LongInt;
begin
  if not IsSeeded or (RandSeed <> SeedInUse) then
    Reseed;
  for I := 0 to StateSize - Distance - 1 do
    State[I] := Twisted(State[I], State[I + 1], State[I + Distance]);
  for I := StateSize - Distance to StateSize - 2 do
    State[I] := Twisted(State[I], State[I + 1], State[I + Distance - StateSize]);
  State[StateSize - 1] := Twisted(State[StateSize - 1], State[0], State[Distance - 1]);
  StateLeft := StateSize;
end;

function RandomBits: LongWord;
begin
  if (StateLeft = 0) or (RandSeed <> SeedInUse) then
    Twist;
  Result := State[StateSize - StateLeft];
  Dec(StateLeft);
  Result := Result xor Result shr 11;
  Result := Result xor Result shl 7 and LongWord($9D2C5680);
  Result := Result xor Result shl 15 and LongWord($EFC60000);
  Result := Result xor Result shr 18;
end;

procedure Randomize;
begin
  RandSeed := LongWord(LocalTime);
end;

function Random: Double;
begin
  Result := RandomBits / 4294967296;
end;

function Random(Limit: LongInt): LongInt;
begin
  Result := Int64(RandomBits) * (Limit + Ord(Limit < 0)) shr 32;
end;

function Random(Limit: Int64): Int64;
begin
  Result := RandomBits;
  Result := Result or Int64(RandomBits and $7FFFFFFF) shl 32;
  if Limit = 0 then
    Exit(0);
  Result := Result mod Limit;
end;
