{ SysUtils: the encodings. As in Free Pascal, without the unit cwstring a byte is the character of that code in every
  code page, UTF-8 among them. }

function ActualPage(Page: TSystemCodePage): TSystemCodePage;
begin
  Result := Page;
  if Page = CP_ACP then
    Result := DefaultSystemCodePage;
end;

function Narrowed(const S: UnicodeString; Page: TSystemCodePage): RawByteString;
begin
  if Assigned(TextNarrower) then
    Exit(TextNarrower(S, ActualPage(Page)));
  Result := AnsiString(S);
end;

function Widened(Bytes: PByte; Count: LongInt; Page: TSystemCodePage): UnicodeString;
begin
  if Assigned(TextWidener) then
    Exit(TextWidener(BufferText(Bytes^, Count), ActualPage(Page)));
  SetString(Result, PChar(Bytes), Count);
end;

function IsSystemPage(Page: TSystemCodePage): Boolean;
begin
  Result := not Assigned(TextWidener) or (ActualPage(Page) = DefaultSystemCodePage);
end;

function TMBCSEncoding.GetByteCount(Chars: PUnicodeChar; CharCount: LongInt): LongInt;
begin
  Result := Length(Narrowed(WideCharLenToString(Chars, CharCount), FCodePage));
end;

function TMBCSEncoding.GetBytes(Chars: PUnicodeChar; CharCount: LongInt; Bytes: PByte; ByteCount: LongInt): LongInt;
begin
  Result := Stored(Narrowed(WideCharLenToString(Chars, CharCount), FCodePage), Bytes^, ByteCount);
end;

function TMBCSEncoding.GetCharCount(Bytes: PByte; ByteCount: LongInt): LongInt;
begin
  Result := Length(Widened(Bytes, ByteCount, FCodePage));
end;

function TMBCSEncoding.GetChars(Bytes: PByte; ByteCount: LongInt; Chars: PUnicodeChar; CharCount: LongInt): LongInt;
var
  Text: UnicodeString;
begin
  Text := Widened(Bytes, ByteCount, FCodePage);
  Result := Lesser(Length(Text), CharCount);
  StrMove(Chars, PUnicodeChar(Text), Result);
end;

function TMBCSEncoding.GetAnsiBytes(Chars: PChar; CharCount: LongInt): TBytes;
begin
  if IsSystemPage(FCodePage) then
    Exit(BytesAt(Chars, CharCount));
  Result := GetBytes(Widened(PByte(Chars), CharCount, CP_ACP));
end;

function TMBCSEncoding.GetAnsiString(Bytes: PByte; ByteCount: LongInt): string;
begin
  if IsSystemPage(FCodePage) then
    Exit(BufferText(Bytes^, ByteCount));
  Result := Widened(Bytes, ByteCount, FCodePage);
end;

function TMBCSEncoding.GetCodePage: Cardinal;
begin
  Result := FCodePage;
end;

function TMBCSEncoding.GetEncodingName: UnicodeString;
begin
  Result := CodePageToCodePageName(FCodePage);
end;

constructor TMBCSEncoding.Create;
begin
  Create(DefaultSystemCodePage);
end;

constructor TMBCSEncoding.Create(ACodePage: LongInt);
begin
  FCodePage := ACodePage;
  FMaxCharSize := 1;
  case ACodePage of
    932, 936, 949, 950, CP_UTF16, CP_UTF16BE, CP_UTF7, CP_UTF8: FIsSingleByte := False;
  else
    FIsSingleByte := True;
  end;
end;

function TMBCSEncoding.Clone: TEncoding;
begin
  Result := TMBCSEncoding.Create(FCodePage);
end;

function TMBCSEncoding.GetMaxByteCount(CharCount: LongInt): LongInt;
begin
  Result := CharCount;
end;

function TMBCSEncoding.GetMaxCharCount(ByteCount: LongInt): LongInt;
begin
  Result := ByteCount;
end;

function TMBCSEncoding.GetPreamble: TBytes;
begin
  case FCodePage of
    CP_UTF8: Result := [$EF, $BB, $BF];
    CP_UTF16: Result := [$FF, $FE];
    CP_UTF16BE: Result := [$FE, $FF];
  else
    Result := nil;
  end;
end;

constructor TUTF7Encoding.Create;
begin
  inherited Create(CP_UTF7);
end;

function TUTF7Encoding.Clone: TEncoding;
begin
  Result := TUTF7Encoding.Create;
end;

function TUTF7Encoding.GetMaxByteCount(CharCount: LongInt): LongInt;
begin
  Result := 3 * CharCount + 2;
end;

constructor TUTF8Encoding.Create;
begin
  Create(CP_UTF8);
  FMaxCharSize := 4;
end;

function TUTF8Encoding.Clone: TEncoding;
begin
  Result := TUTF8Encoding.Create;
end;

function TUTF8Encoding.GetMaxByteCount(CharCount: LongInt): LongInt;
begin
  Result := 3 * CharCount;
end;

function TUnicodeEncoding.GetByteCount(Chars: PUnicodeChar; CharCount: LongInt): LongInt;
begin
  Result := CharCount * SizeOf(UnicodeChar);
end;

function TUnicodeEncoding.GetBytes(Chars: PUnicodeChar; CharCount: LongInt; Bytes: PByte; ByteCount: LongInt): LongInt;
begin
  Result := Lesser(ByteCount, CharCount * SizeOf(UnicodeChar));
  Move(Chars^, Bytes^, Result);
end;

function TUnicodeEncoding.GetCharCount(Bytes: PByte; ByteCount: LongInt): LongInt;
begin
  Result := ByteCount div SizeOf(UnicodeChar);
end;

function TUnicodeEncoding.GetChars(Bytes: PByte; ByteCount: LongInt; Chars: PUnicodeChar; CharCount: LongInt): LongInt;
begin
  Result := Lesser(CharCount, ByteCount div SizeOf(UnicodeChar));
  StrMove(Chars, PUnicodeChar(Bytes), Result);
end;

function TUnicodeEncoding.GetAnsiBytes(Chars: PChar; CharCount: LongInt): TBytes;
begin
  Result := GetBytes(Widened(PByte(Chars), CharCount, CP_ACP));
end;

function TUnicodeEncoding.GetAnsiString(Bytes: PByte; ByteCount: LongInt): string;
begin
  Result := GetString(BytesAt(Bytes, ByteCount));
end;

function TUnicodeEncoding.GetCodePage: Cardinal;
begin
  Result := CP_UTF16;
end;

function TUnicodeEncoding.GetEncodingName: UnicodeString;
begin
  Result := CodePageToCodePageName(CodePage);
end;

constructor TUnicodeEncoding.Create;
begin
  FMaxCharSize := 4;
end;

function TUnicodeEncoding.Clone: TEncoding;
begin
  Result := TUnicodeEncoding.Create;
end;

function TUnicodeEncoding.GetMaxByteCount(CharCount: LongInt): LongInt;
begin
  Result := CharCount * SizeOf(UnicodeChar);
end;

function TUnicodeEncoding.GetMaxCharCount(ByteCount: LongInt): LongInt;
begin
  Result := ByteCount div SizeOf(UnicodeChar);
end;

function TUnicodeEncoding.GetPreamble: TBytes;
begin
  Result := [$FF, $FE];
end;

procedure SwapBytes(Units: PWord; Count: SizeInt);
var
  I: SizeInt;
begin
  for I := 0 to Count - 1 do
    Units[I] := Swap(Units[I]);
end;

function TBigEndianUnicodeEncoding.GetBytes(Chars: PUnicodeChar; CharCount: LongInt; Bytes: PByte;
  ByteCount: LongInt): LongInt;
begin
  Result := inherited GetBytes(Chars, CharCount, Bytes, ByteCount);
  SwapBytes(PWord(Bytes), Result div SizeOf(UnicodeChar));
end;

function TBigEndianUnicodeEncoding.GetChars(Bytes: PByte; ByteCount: LongInt; Chars: PUnicodeChar;
  CharCount: LongInt): LongInt;
begin
  Result := inherited GetChars(Bytes, ByteCount, Chars, CharCount);
  SwapBytes(PWord(Chars), Result);
end;

function TBigEndianUnicodeEncoding.GetCodePage: Cardinal;
begin
  Result := CP_UTF16BE;
end;

function TBigEndianUnicodeEncoding.Clone: TEncoding;
begin
  Result := TBigEndianUnicodeEncoding.Create;
end;

function TBigEndianUnicodeEncoding.GetPreamble: TBytes;
begin
  Result := [$FE, $FF];
end;
