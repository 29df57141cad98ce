{ What every program can use without naming a unit, apart from the types and routines that the compiler knows. }
unit System;

{$mode objfpc}

interface

const
  MaxSmallint = 32767;
  MaxLongint = 2147483647;
  Pi = 3.14159265358979323846;
  LineEnding = #10;
  sLineBreak = #10;
  DirectorySeparator = '/';
  PathSeparator = ':';
  ExtensionSeparator = '.';

  { The tags of TVarRec. }
  vtInteger = 0;
  vtBoolean = 1;
  vtChar = 2;
  vtExtended = 3;
  vtString = 4;
  vtPointer = 5;
  vtPChar = 6;
  vtAnsiString = 11;
  vtInt64 = 16;
  vtQWord = 17;

type
  Int8 = ShortInt;
  Int16 = SmallInt;
  Int32 = LongInt;
  UInt8 = Byte;
  UInt16 = Word;
  UInt32 = LongWord;
  UInt64 = QWord;
  Cardinal = LongWord;
  DWord = LongWord;
  SizeInt = Int64;
  SizeUInt = QWord;
  PtrInt = Int64;
  PtrUInt = QWord;
  NativeInt = Int64;
  NativeUInt = QWord;
  IntPtr = Int64;
  UIntPtr = QWord;
  ValSInt = Int64;
  ValUInt = QWord;
  ValReal = Double;
  TDateTime = Double;
  AnsiChar = Char;
  PAnsiChar = PChar;
  RawByteString = AnsiString;
  UTF8String = AnsiString;
  CodePointer = Pointer;
  TextFile = Text;
  TProcedure = procedure;

  PShortInt = ^ShortInt;
  PSmallInt = ^SmallInt;
  PLongInt = ^LongInt;
  PInteger = ^Integer;
  PInt64 = ^Int64;
  PByte = ^Byte;
  PWord = ^Word;
  PLongWord = ^LongWord;
  PCardinal = ^Cardinal;
  PDWord = ^DWord;
  PQWord = ^QWord;
  PSizeInt = ^SizeInt;
  PPtrInt = ^PtrInt;
  PPtrUInt = ^PtrUInt;
  PBoolean = ^Boolean;
  PSingle = ^Single;
  PDouble = ^Double;
  PExtended = ^Extended;
  PPointer = ^Pointer;
  PPChar = ^PChar;
  PShortString = ^ShortString;
  PAnsiString = ^AnsiString;
  PText = ^Text;

  { One element of an `array of const`. }
  TVarRec = record
    case VType: SizeInt of
      vtInteger: (VInteger: LongInt);
      vtBoolean: (VBoolean: Boolean);
      vtChar: (VChar: Char);
      vtExtended: (VExtended: PExtended);
      vtString: (VString: PShortString);
      vtPointer: (VPointer: Pointer);
      vtPChar: (VPChar: PChar);
      vtAnsiString: (VAnsiString: Pointer);
      vtInt64: (VInt64: PInt64);
      vtQWord: (VQWord: PQWord);
  end;

var
  Input: Text; external name 'pasq_input';
  Output: Text; external name 'pasq_output';
  StdOut: Text; external name 'pasq_standard_output';
  StdErr: Text; external name 'pasq_error_output';
  ErrOutput: Text; external name 'pasq_error_output';
  ExitCode: LongInt; external name 'pasq_exit_code';
  InOutRes: Word; external name 'pasq_io_result';
  FileMode: Byte; external name 'pasq_file_mode';
  RandSeed: LongWord;

{ Strings }
function Pos(const Part: AnsiString; const S: AnsiString; Start: SizeInt = 1): SizeInt;
function Pos(const Part: ShortString; const S: ShortString; Start: SizeInt = 1): SizeInt;
function Pos(C: Char; const S: AnsiString; Start: SizeInt = 1): SizeInt;
function Pos(C: Char; const S: ShortString; Start: SizeInt = 1): SizeInt;
function Pos(const Part: ShortString; const S: AnsiString; Start: SizeInt = 1): SizeInt;
function Pos(const Part: AnsiString; const S: ShortString; Start: SizeInt = 1): SizeInt;
function UpCase(C: Char): Char;
function LowerCase(C: Char): Char;
function UpCase(const S: ShortString): ShortString;
function UpCase(const S: AnsiString): AnsiString;
function LowerCase(const S: ShortString): ShortString;
function LowerCase(const S: AnsiString): AnsiString;
function StringOfChar(C: Char; Count: SizeInt): AnsiString;
function Space(Count: Byte): ShortString;
procedure SetString(var S: AnsiString; Source: PChar; Count: SizeInt);
procedure SetString(var S: ShortString; Source: PChar; Count: SizeInt);
procedure UniqueString(var S: AnsiString);
function StringRefCount(const S: AnsiString): SizeInt;
function StrLen(P: PChar): SizeInt;
function StrPas(P: PChar): ShortString;
function AnsiToUtf8(const S: AnsiString): AnsiString;
function Utf8ToAnsi(const S: AnsiString): AnsiString;
function HexStr(Value: LongInt; Count: Byte): ShortString;
function HexStr(Value: Int64; Count: Byte): ShortString;
function HexStr(Value: QWord; Count: Byte): ShortString;
function OctStr(Value: LongInt; Count: Byte): ShortString;
function OctStr(Value: Int64; Count: Byte): ShortString;
function OctStr(Value: QWord; Count: Byte): ShortString;
function BinStr(Value: LongInt; Count: Byte): ShortString;
function BinStr(Value: Int64; Count: Byte): ShortString;
function BinStr(Value: QWord; Count: Byte): ShortString;
function HexStr(P: Pointer): ShortString;

{ Memory }
function AllocMem(Size: PtrUInt): Pointer; external name 'pasq_allocate_zeroed';
function MemSize(P: Pointer): PtrUInt; external name 'pasq_block_size';
function ReAllocMem(var P: Pointer; Size: PtrUInt): Pointer;
function Align(Address, Alignment: PtrUInt): PtrUInt;
function Align(Address: Pointer; Alignment: PtrUInt): Pointer;
procedure FillByte(var X; Count: SizeInt; Value: Byte);
procedure FillWord(var X; Count: SizeInt; Value: Word);
procedure FillDWord(var X; Count: SizeInt; Value: DWord);
procedure FillQWord(var X; Count: SizeInt; Value: QWord);
function CompareByte(const A, B; Count: SizeInt): SizeInt;
function CompareChar(const A, B; Count: SizeInt): SizeInt;
function CompareChar0(const A, B; Count: SizeInt): SizeInt;
function CompareWord(const A, B; Count: SizeInt): SizeInt;
function CompareDWord(const A, B; Count: SizeInt): SizeInt;
function IndexByte(const X; Count: SizeInt; Value: Byte): SizeInt;
function IndexChar(const X; Count: SizeInt; Value: Char): SizeInt;
function IndexWord(const X; Count: SizeInt; Value: Word): SizeInt;
function IndexDWord(const X; Count: SizeInt; Value: DWord): SizeInt;

{ Bits }
function PopCnt(X: QWord): QWord;
function PopCnt(X: Byte): Byte;
function PopCnt(X: Word): Word;
function PopCnt(X: DWord): DWord;
function BsfQWord(X: QWord): Cardinal;
function BsrQWord(X: QWord): Cardinal;
function BsfByte(X: Byte): Byte;
function BsfWord(X: Word): Cardinal;
function BsfDWord(X: DWord): Cardinal;
function BsrByte(X: Byte): Byte;
function BsrWord(X: Word): Cardinal;
function BsrDWord(X: DWord): Cardinal;
function RolByte(X: Byte; Count: Byte = 1): Byte;
function RorByte(X: Byte; Count: Byte = 1): Byte;
function RolWord(X: Word; Count: Byte = 1): Word;
function RorWord(X: Word; Count: Byte = 1): Word;
function RolDWord(X: DWord; Count: Byte = 1): DWord;
function RorDWord(X: DWord; Count: Byte = 1): DWord;
function RolQWord(X: QWord; Count: Byte = 1): QWord;
function RorQWord(X: QWord; Count: Byte = 1): QWord;
function SarInt64(X: Int64; Count: Byte = 1): Int64;
function SarShortInt(X: ShortInt; Count: Byte = 1): ShortInt;
function SarSmallInt(X: SmallInt; Count: Byte = 1): SmallInt;
function SarLongInt(X: LongInt; Count: Byte = 1): LongInt;
function SwapEndian(X: Word): Word;
function SwapEndian(X: DWord): DWord;
function SwapEndian(X: QWord): QWord;
function SwapEndian(X: SmallInt): SmallInt;
function SwapEndian(X: LongInt): LongInt;
function SwapEndian(X: Int64): Int64;

{ Random numbers: the Mersenne Twister, which gives Free Pascal's sequence for each RandSeed }
procedure Randomize;
function Random: Double;
function Random(Limit: LongInt): LongInt;
function Random(Limit: Int64): Int64;

{ The system }
function ParamCount: LongInt; external name 'pasq_argument_count';
function ParamStr(Index: LongInt): AnsiString;
function IOResult: Word;
procedure MkDir(const Path: AnsiString); iocheck;
procedure RmDir(const Path: AnsiString); iocheck;
procedure ChDir(const Path: AnsiString); iocheck;
procedure GetDir(Drive: Byte; var Path: AnsiString);
procedure GetDir(Drive: Byte; var Path: ShortString);
{ Every file has a large buffer of its own, so the one that is offered is not needed. }
procedure SetTextBuf(var F: Text; var Buffer; Size: SizeInt = 0);

implementation

function TextFind(Pattern: Pointer; Size: SizeInt; Source: Pointer; Count, Start: SizeInt): SizeInt;
  external name 'pasq_text_find';
function TextFindChar(C: Char; Source: Pointer; Count, Start: SizeInt): SizeInt; external name 'pasq_text_find_char';
function TextCompare(const A; ACount: SizeInt; const B; BCount: SizeInt): SizeInt; external name 'pasq_text_compare';
function Reallocate(P: Pointer; Size: PtrUInt): Pointer; external name 'pasq_reallocate';
function Argument(Index: SizeInt): PChar; external name 'pasq_argument';
function LocalTime: Int64; external name 'pasq_local_time';
function CurrentDirectory: PChar; external name 'pasq_current_directory';
function MakeDirectory(Path: PChar): Word; external name 'pasq_make_directory';
function RemoveDirectory(Path: PChar): Word; external name 'pasq_remove_directory';
function ChangeDirectory(Path: PChar): Word; external name 'pasq_change_directory';

function Pos(const Part: AnsiString; const S: AnsiString; Start: SizeInt): SizeInt;
begin
  Result := TextFind(Pointer(Part), Length(Part), Pointer(S), Length(S), Start);
end;

function Pos(const Part: ShortString; const S: ShortString; Start: SizeInt): SizeInt;
begin
  Result := TextFind(@Part[1], Length(Part), @S[1], Length(S), Start);
end;

function Pos(C: Char; const S: AnsiString; Start: SizeInt): SizeInt;
begin
  Result := TextFindChar(C, Pointer(S), Length(S), Start);
end;

function Pos(C: Char; const S: ShortString; Start: SizeInt): SizeInt;
begin
  Result := TextFindChar(C, @S[1], Length(S), Start);
end;

function Pos(const Part: ShortString; const S: AnsiString; Start: SizeInt): SizeInt;
begin
  Result := TextFind(@Part[1], Length(Part), Pointer(S), Length(S), Start);
end;

function Pos(const Part: AnsiString; const S: ShortString; Start: SizeInt): SizeInt;
begin
  Result := TextFind(Pointer(Part), Length(Part), @S[1], Length(S), Start);
end;

function UpCase(C: Char): Char;
begin
  Result := Chr(Ord(C) - 32 * Ord(C in ['a'..'z']));
end;

function LowerCase(C: Char): Char;
begin
  Result := Chr(Ord(C) + 32 * Ord(C in ['A'..'Z']));
end;

function UpCase(const S: ShortString): ShortString;
var
  I: SizeInt;
begin
  SetLength(Result, Length(S));
  for I := 1 to Length(S) do
    Result[I] := UpCase(S[I]);
end;

function UpCase(const S: AnsiString): AnsiString;
var
  I: SizeInt;
begin
  SetLength(Result, Length(S));
  for I := 1 to Length(S) do
    Result[I] := UpCase(S[I]);
end;

function LowerCase(const S: ShortString): ShortString;
var
  I: SizeInt;
begin
  SetLength(Result, Length(S));
  for I := 1 to Length(S) do
    Result[I] := LowerCase(S[I]);
end;

function LowerCase(const S: AnsiString): AnsiString;
var
  I: SizeInt;
begin
  SetLength(Result, Length(S));
  for I := 1 to Length(S) do
    Result[I] := LowerCase(S[I]);
end;

function StringOfChar(C: Char; Count: SizeInt): AnsiString;
begin
  SetLength(Result, Count);
  FillChar(Pointer(Result)^, Count, C);
end;

function Space(Count: Byte): ShortString;
begin
  SetLength(Result, Count);
  FillChar(Result[1], Count, ' ');
end;

procedure SetString(var S: AnsiString; Source: PChar; Count: SizeInt);
var
  Fresh: AnsiString;
begin
  SetLength(Fresh, Count);
  if Source <> nil then
    Move(Source^, Pointer(Fresh)^, Count);
  S := Fresh;
end;

procedure SetString(var S: ShortString; Source: PChar; Count: SizeInt);
begin
  SetLength(S, Count);
  if Source <> nil then
    Move(Source^, S[1], Length(S));
end;

procedure UniqueString(var S: AnsiString);
begin
  SetLength(S, Length(S));
end;

function StringRefCount(const S: AnsiString): SizeInt;
begin
  if S = '' then
    Exit(0);
  Result := PSizeInt(Pointer(S))[-2];
end;

function StrLen(P: PChar): SizeInt;
begin
  Result := Length(P);
end;

function StrPas(P: PChar): ShortString;
begin
  Result := P;
end;

function AnsiToUtf8(const S: AnsiString): AnsiString;
begin
  Result := S;
end;

function Utf8ToAnsi(const S: AnsiString): AnsiString;
begin
  Result := S;
end;

function Digits(Value: QWord; Count, Bits: Byte): ShortString;
const
  Symbols: array[0..15] of Char = '0123456789ABCDEF';
var
  I: LongInt;
begin
  SetLength(Result, Count);
  for I := Count downto 1 do
  begin
    Result[I] := Symbols[Value and (1 shl Bits - 1)];
    Value := Value shr Bits;
  end;
end;

function HexStr(Value: LongInt; Count: Byte): ShortString;
begin
  Result := Digits(LongWord(Value), Count, 4);
end;

function HexStr(Value: Int64; Count: Byte): ShortString;
begin
  Result := Digits(QWord(Value), Count, 4);
end;

function HexStr(Value: QWord; Count: Byte): ShortString;
begin
  Result := Digits(Value, Count, 4);
end;

function OctStr(Value: LongInt; Count: Byte): ShortString;
begin
  Result := Digits(LongWord(Value), Count, 3);
end;

function OctStr(Value: Int64; Count: Byte): ShortString;
begin
  Result := Digits(QWord(Value), Count, 3);
end;

function OctStr(Value: QWord; Count: Byte): ShortString;
begin
  Result := Digits(Value, Count, 3);
end;

function BinStr(Value: LongInt; Count: Byte): ShortString;
begin
  Result := Digits(LongWord(Value), Count, 1);
end;

function BinStr(Value: Int64; Count: Byte): ShortString;
begin
  Result := Digits(QWord(Value), Count, 1);
end;

function BinStr(Value: QWord; Count: Byte): ShortString;
begin
  Result := Digits(Value, Count, 1);
end;

function HexStr(P: Pointer): ShortString;
begin
  Result := Digits(PtrUInt(P), 16, 4);
end;

function ReAllocMem(var P: Pointer; Size: PtrUInt): Pointer;
begin
  P := Reallocate(P, Size);
  Result := P;
end;

function Align(Address, Alignment: PtrUInt): PtrUInt;
begin
  Result := (Address + Alignment - 1) div Alignment * Alignment;
end;

function Align(Address: Pointer; Alignment: PtrUInt): Pointer;
begin
  Result := Address + (Align(PtrUInt(Address), Alignment) - PtrUInt(Address));
end;

procedure FillByte(var X; Count: SizeInt; Value: Byte);
begin
  FillChar(X, Count, Value);
end;

procedure FillWord(var X; Count: SizeInt; Value: Word);
var
  I: SizeInt;
begin
  for I := 0 to Count - 1 do
    PWord(@X)[I] := Value;
end;

procedure FillDWord(var X; Count: SizeInt; Value: DWord);
var
  I: SizeInt;
begin
  for I := 0 to Count - 1 do
    PDWord(@X)[I] := Value;
end;

procedure FillQWord(var X; Count: SizeInt; Value: QWord);
var
  I: SizeInt;
begin
  for I := 0 to Count - 1 do
    PQWord(@X)[I] := Value;
end;

function CompareByte(const A, B; Count: SizeInt): SizeInt;
begin
  Result := TextCompare(A, Count, B, Count);
  Result := Ord(Result > 0) - Ord(Result < 0);
end;

function CompareChar(const A, B; Count: SizeInt): SizeInt;
begin
  Result := CompareByte(A, B, Count);
end;

function CompareChar0(const A, B; Count: SizeInt): SizeInt;
var
  I: SizeInt;
begin
  for I := 0 to Count - 1 do
    if (PChar(@A)[I] <> PChar(@B)[I]) or (PChar(@A)[I] = #0) then
      Exit(CompareByte(PChar(@A)[I], PChar(@B)[I], 1));
  Result := 0;
end;

function CompareWord(const A, B; Count: SizeInt): SizeInt;
var
  I: SizeInt;
begin
  for I := 0 to Count - 1 do
    if PWord(@A)[I] <> PWord(@B)[I] then
      Exit(2 * Ord(PWord(@A)[I] > PWord(@B)[I]) - 1);
  Result := 0;
end;

function CompareDWord(const A, B; Count: SizeInt): SizeInt;
var
  I: SizeInt;
begin
  for I := 0 to Count - 1 do
    if PDWord(@A)[I] <> PDWord(@B)[I] then
      Exit(2 * Ord(PDWord(@A)[I] > PDWord(@B)[I]) - 1);
  Result := 0;
end;

function IndexByte(const X; Count: SizeInt; Value: Byte): SizeInt;
begin
  Result := 0;
  while (Result <> Count) and (PByte(@X)[Result] <> Value) do
    Inc(Result);
  if Result = Count then
    Result := -1;
end;

function IndexChar(const X; Count: SizeInt; Value: Char): SizeInt;
begin
  Result := 0;
  while (Result <> Count) and (PChar(@X)[Result] <> Value) do
    Inc(Result);
  if Result = Count then
    Result := -1;
end;

function IndexWord(const X; Count: SizeInt; Value: Word): SizeInt;
begin
  Result := 0;
  while (Result <> Count) and (PWord(@X)[Result] <> Value) do
    Inc(Result);
  if Result = Count then
    Result := -1;
end;

function IndexDWord(const X; Count: SizeInt; Value: DWord): SizeInt;
begin
  Result := 0;
  while (Result <> Count) and (PDWord(@X)[Result] <> Value) do
    Inc(Result);
  if Result = Count then
    Result := -1;
end;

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

function BsfQWord(X: QWord): Cardinal;
begin
  if X = 0 then
    Exit(255);
  Result := PopCnt(QWord(not X and (X - 1)));
end;

function BsrQWord(X: QWord): Cardinal;
var
  I: LongInt;
begin
  if X = 0 then
    Exit(255);
  for I := 0 to 5 do
    X := X or X shr (1 shl I);
  Result := PopCnt(X) - 1;
end;

function BsfByte(X: Byte): Byte;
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

function BsrByte(X: Byte): Byte;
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

function SarShortInt(X: ShortInt; Count: Byte): ShortInt;
begin
  Result := SarInt64(X, Count and 7);
end;

function SarSmallInt(X: SmallInt; Count: Byte): SmallInt;
begin
  Result := SarInt64(X, Count and 15);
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
  Result := RandomBits / 4294967296.0;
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

function ParamStr(Index: LongInt): AnsiString;
begin
  Result := Argument(Index);
end;

function IOResult: Word;
begin
  Result := InOutRes;
  InOutRes := 0;
end;

procedure MkDir(const Path: AnsiString);
begin
  if (InOutRes = 0) and (Path <> '') then
    InOutRes := MakeDirectory(PChar(Path));
end;

procedure RmDir(const Path: AnsiString);
begin
  if (InOutRes = 0) and (Path <> '') then
    InOutRes := RemoveDirectory(PChar(Path));
end;

procedure ChDir(const Path: AnsiString);
begin
  if (InOutRes = 0) and (Path <> '') then
    InOutRes := ChangeDirectory(PChar(Path));
end;

procedure GetDir(Drive: Byte; var Path: AnsiString);
begin
  Path := CurrentDirectory;
end;

procedure GetDir(Drive: Byte; var Path: ShortString);
begin
  Path := CurrentDirectory;
end;

procedure SetTextBuf(var F: Text; var Buffer; Size: SizeInt);
begin
end;

end.
