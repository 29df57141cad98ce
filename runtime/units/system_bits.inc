{ System: bits. }

function PopCnt(X: QWord): QWord;
begin
  X := X - X shr 1 and $5555555555555555;
  X := X and $3333333333333333 + X shr 2 and $3333333333333333;
  Result := ((X + X shr 4) and $0F0F0F0F0F0F0F0F) * $0101010101010101 shr 56;
end;

function PopCnt(X: Byte): Byte;
begin
  Result := PopCnt(QWord(X));
end;

function PopCnt(X: Word): Word;
begin
  Result := PopCnt(QWord(X));
end;

function PopCnt(X: DWord): DWord;
begin
  Result := PopCnt(QWord(X));
end;

function BsfQWord(X: QWord): QWord;
begin
  if X = 0 then
    Exit(255);
  Result := PopCnt(QWord(not X and (X - 1)));
end;

function BsrQWord(X: QWord): QWord;
var
  I: LongInt;
begin
  if X = 0 then
    Exit(255);
  for I := 0 to 5 do
    X := X or X shr (1 shl I);
  Result := PopCnt(X) - 1;
end;

function BsfByte(X: Byte): Cardinal;
begin
  Result := BsfQWord(X);
end;

function BsfWord(X: Word): Cardinal;
begin
  Result := BsfQWord(X);
end;

function BsfDWord(X: DWord): Cardinal;
begin
  Result := BsfQWord(X);
end;

function BsrByte(X: Byte): Cardinal;
begin
  Result := BsrQWord(X);
end;

function BsrWord(X: Word): Cardinal;
begin
  Result := BsrQWord(X);
end;

function BsrDWord(X: DWord): Cardinal;
begin
  Result := BsrQWord(X);
end;

function RolByte(X: Byte; Count: Byte): Byte;
begin
  Result := X shl (Count and 7) or X shr (-Count and 7);
end;

function RorByte(X: Byte; Count: Byte): Byte;
begin
  Result := X shr (Count and 7) or X shl (-Count and 7);
end;

function RolWord(X: Word; Count: Byte): Word;
begin
  Result := X shl (Count and 15) or X shr (-Count and 15);
end;

function RorWord(X: Word; Count: Byte): Word;
begin
  Result := X shr (Count and 15) or X shl (-Count and 15);
end;

function RolDWord(X: DWord; Count: Byte): DWord;
begin
  Result := X shl (Count and 31) or X shr (-Count and 31);
end;

function RorDWord(X: DWord; Count: Byte): DWord;
begin
  Result := X shr (Count and 31) or X shl (-Count and 31);
end;

function RolQWord(X: QWord; Count: Byte): QWord;
begin
  Result := X shl (Count and 63) or X shr (-Count and 63);
end;

function RorQWord(X: QWord; Count: Byte): QWord;
begin
  Result := X shr (Count and 63) or X shl (-Count and 63);
end;

function SarInt64(X: Int64; Count: Byte): Int64;
var
  Signs: Int64;
begin
  Signs := -(X shr 63);
  Result := (X xor Signs) shr Count xor Signs;
end;

function SarLongInt(X: LongInt; Count: Byte): LongInt;
begin
  Result := SarInt64(X, Count and 31);
end;

function SwapEndian(X: Word): Word;
begin
  Result := RolWord(X, 8);
end;

function SwapEndian(X: DWord): DWord;
begin
  Result := DWord(SwapEndian(Word(X))) shl 16 or SwapEndian(Word(X shr 16));
end;

function SwapEndian(X: QWord): QWord;
begin
  Result := QWord(SwapEndian(DWord(X))) shl 32 or SwapEndian(DWord(X shr 32));
end;

function SwapEndian(X: SmallInt): SmallInt;
begin
  Result := SmallInt(SwapEndian(Word(X)));
end;

function SwapEndian(X: LongInt): LongInt;
begin
  Result := LongInt(SwapEndian(DWord(X)));
end;

function SwapEndian(X: Int64): Int64;
begin
  Result := Int64(SwapEndian(QWord(X)));
end;

{ Both targets are little-endian. }
function BEtoN(X: Word): Word;
begin
  Result := SwapEndian(X);
end;

function BEtoN(X: DWord): DWord;
begin
  Result := SwapEndian(X);
end;

function BEtoN(X: QWord): QWord;
begin
  Result := SwapEndian(X);
end;

function BEtoN(X: SmallInt): SmallInt;
begin
  Result := SwapEndian(X);
end;

function BEtoN(X: LongInt): LongInt;
begin
  Result := SwapEndian(X);
end;

function BEtoN(X: Int64): Int64;
begin
  Result := SwapEndian(X);
end;

function NtoBE(X: Word): Word;
begin
  Result := SwapEndian(X);
end;

function NtoBE(X: DWord): DWord;
begin
  Result := SwapEndian(X);
end;

function NtoBE(X: QWord): QWord;
begin
  Result := SwapEndian(X);
end;

function NtoBE(X: SmallInt): SmallInt;
begin
  Result := SwapEndian(X);
end;

function NtoBE(X: LongInt): LongInt;
begin
  Result := SwapEndian(X);
end;

function NtoBE(X: Int64): Int64;
begin
  Result := SwapEndian(X);
end;

function LEtoN(X: Word): Word;
begin
  Result := X;
end;

function LEtoN(X: DWord): DWord;
begin
  Result := X;
end;

function LEtoN(X: QWord): QWord;
begin
  Result := X;
end;

function LEtoN(X: SmallInt): SmallInt;
begin
  Result := X;
end;

function LEtoN(X: LongInt): LongInt;
begin
  Result := X;
end;

function LEtoN(X: Int64): Int64;
begin
  Result := X;
end;

function NtoLE(X: Word): Word;
begin
  Result := X;
end;

function NtoLE(X: DWord): DWord;
begin
  Result := X;
end;

function NtoLE(X: QWord): QWord;
begin
  Result := X;
end;

function NtoLE(X: SmallInt): SmallInt;
begin
  Result := X;
end;

function NtoLE(X: LongInt): LongInt;
begin
  Result := X;
end;

function NtoLE(X: Int64): Int64;
begin
  Result := X;
end;
