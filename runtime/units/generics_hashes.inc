{ Generics.Defaults: hash functions. The default is CRC-32C, which gives dictionaries Free Pascal's order. }

var
  { Remainders[N, B] is that of the byte B followed by N zero bytes. }
  Remainders: array[0..7, Byte] of UInt32;

procedure PrepareHashing;
const
  Polynomial = UInt32($82F63B78);
var
  First, Bit: LongInt;
  Remainder: UInt32;
begin
  if Remainders[7, 255] <> 0 then
    Exit;
  for First := 0 to 255 do
  begin
    Remainder := First;
    for Bit := 0 to 63 do
    begin
      Remainder := (Remainder shr 1) xor ((Remainder and 1) * Polynomial);
      Remainders[Bit div 8, First] := Remainder;
    end;
  end;
end;

{ The remainder of four bytes that Zeros more follow. }
function RemainderOf(Bytes: UInt32; Zeros: SizeInt): UInt32; inline;
begin
  Result := Remainders[Zeros + 3, Byte(Bytes)] xor Remainders[Zeros + 2, Byte(Bytes shr 8)]
    xor Remainders[Zeros + 1, Byte(Bytes shr 16)] xor Remainders[Zeros, Bytes shr 24];
end;

function WithEightBytes(State: UInt32; Data: PUInt32): UInt32; inline;
begin
  Result := RemainderOf(State xor Data^, 4) xor RemainderOf((Data + 1)^, 0);
end;

function Crc32C(Data: PByte; Size: SizeInt; Initial: UInt32 = 0): UInt32;
begin
  Result := not Initial;
  while Size >= 8 do
  begin
    Result := WithEightBytes(Result, PUInt32(Data));
    Inc(Data, 8);
    Dec(Size, 8);
  end;
  if Size >= 4 then
  begin
    Result := RemainderOf(Result xor PUInt32(Data)^, 0);
    Inc(Data, 4);
    Dec(Size, 4);
  end;
  while Size > 0 do
  begin
    Result := Remainders[0, Byte(Result) xor Data^] xor (Result shr 8);
    Inc(Data);
    Dec(Size);
  end;
  Result := not Result;
end;

class function TDefaultHashFactory.GetHashCode(Key: Pointer; Size: SizeInt; Initial: UInt32): UInt32;
begin
  PrepareHashing;
  Result := Crc32C(Key, Size, Initial);
end;

{ Bob Jenkins's lookup3, which takes twelve bytes at a time into three words. }
function BobJenkinsHash(const Data; Size, Initial: Integer): Integer;
const
  Mixing: array[0..5] of Byte = (4, 6, 8, 16, 19, 4);
  Finishing: array[0..6] of Byte = (14, 11, 25, 16, 4, 14, 24);
var
  State, Block: array[0..2] of UInt32;
  Done, Step, This, Previous: SizeInt;
begin
  FillDWord(State, 3, UInt32($DEADBEEF + Int64(Size) * 4 + Initial));
  Done := 0;
  while Done < Size do
  begin
    FillChar(Block, SizeOf(Block), 0);
    if Size - Done < SizeOf(Block) then
      Move(PByte(@Data)[Done], Block, Size - Done)
    else
      Move(PByte(@Data)[Done], Block, SizeOf(Block));
    Inc(Done, SizeOf(Block));
    for This := 0 to 2 do
      State[This] := UInt32(State[This] + Block[This]);
    if Done < Size then
      for Step := 0 to High(Mixing) do
      begin
        This := Step mod 3;
        Previous := (Step + 2) mod 3;
        State[This] := UInt32(State[This] - State[Previous]) xor RolDWord(State[Previous], Mixing[Step]);
        State[Previous] := UInt32(State[Previous] + State[(Step + 1) mod 3]);
      end
    else
      for Step := 0 to High(Finishing) do
      begin
        This := (Step + 2) mod 3;
        Previous := (Step + 1) mod 3;
        State[This] := UInt32((State[This] xor State[Previous]) - RolDWord(State[Previous], Finishing[Step]));
      end;
  end;
  Result := Integer(State[2]);
end;
