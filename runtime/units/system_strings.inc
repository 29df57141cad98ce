{ System: strings. }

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

procedure SetString(var S: OpenString; Source: PChar; Count: SizeInt);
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

function LoadResString(P: PResStringRec): AnsiString;
begin
  Result := P^;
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
