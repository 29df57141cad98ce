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

procedure Twist;
var
  I: LongInt;
  Mixed: LongWord;
begin
  if not IsSeeded or (RandSeed <> SeedInUse) then
    Reseed;
  for I := 0 to StateSize - 1 do
  begin
    Mixed := State[I] and $80000000 or State[(I + 1) mod StateSize] and $7FFFFFFF;
    State[I] := State[(I + 397) mod StateSize] xor Mixed shr 1 xor (Mixed and 1) * LongWord($9908B0DF);
  end;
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
