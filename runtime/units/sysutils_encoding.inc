{ SysUtils: what all encodings share. }

procedure RefuseEncoding(const Pattern: string; Value: LongInt);
begin
  raise EEncodingError.CreateFmt(Pattern, [Value]);
end;

{ Count elements from Index, which counts from First, must be among Size. }
procedure CheckSource(Index, First, Count, Size: SizeInt);
begin
  if (Index < First) or (Index - First > Size) then
    RefuseEncoding('character index out of bounds [%d]', Index);
  if (Count < 0) or (Index - First + Count > Size) then
    RefuseEncoding('invalid count [%d]', Count);
end;

procedure CheckTarget(Index, Size, Count: SizeInt);
begin
  if (Size = 0) and (Count > 0) then
    RefuseEncoding('invalid destination array', 0);
  if (Index < 0) or (Index > Size) then
    RefuseEncoding('invalid destination index [%d]', Index);
end;

var
  StandardEncodings: array[0..7] of TEncoding;

class function TEncoding.GetStandard(Which: LongInt): TEncoding;
begin
  if StandardEncodings[Which] = nil then
    case Which of
      0, 1, 2: StandardEncodings[Which] := TMBCSEncoding.Create;
      3: StandardEncodings[Which] := TMBCSEncoding.Create(CP_ASCII);
      4: StandardEncodings[Which] := TUTF7Encoding.Create;
      5: StandardEncodings[Which] := TUTF8Encoding.Create;
      6: StandardEncodings[Which] := TUnicodeEncoding.Create;
      7: StandardEncodings[Which] := TBigEndianUnicodeEncoding.Create;
    end;
  Result := StandardEncodings[Which];
end;

class function TEncoding.IsStandardEncoding(Encoding: TEncoding): Boolean;
var
  Standard: TEncoding;
begin
  for Standard in StandardEncodings do
    if (Standard = Encoding) and (Encoding <> nil) then
      Exit(True);
  Result := False;
end;

class function TEncoding.GetEncoding(CodePage: LongInt): TEncoding;
begin
  case CodePage of
    CP_UTF16: Result := TUnicodeEncoding.Create;
    CP_UTF16BE: Result := TBigEndianUnicodeEncoding.Create;
    CP_UTF7: Result := TUTF7Encoding.Create;
    CP_UTF8: Result := TUTF8Encoding.Create;
  else
    Result := TMBCSEncoding.Create(CodePage);
  end;
end;

class function TEncoding.GetEncoding(const EncodingName: UnicodeString): TEncoding;
var
  Page: TSystemCodePage;
begin
  Page := CodePageNameToCodePage(EncodingName);
  if Page = CP_NONE then
    raise EEncodingError.CreateFmt('%s is not a valid code page name', [EncodingName]);
  Result := TMBCSEncoding.Create(Page);
end;

{ The length of the encoding's preamble if the bytes start with it, or else 0. }
function PreambleIn(const Buffer: TBytes; Encoding: TEncoding): LongInt;
var
  Preamble: TBytes;
begin
  Preamble := Encoding.GetPreamble;
  Result := Length(Preamble);
  if (Result > Length(Buffer)) or not CompareMem(Pointer(Buffer), Pointer(Preamble), Result) then
    Result := 0;
end;

class function TEncoding.GetBufferEncoding(const Buffer: TBytes; var Encoding: TEncoding): LongInt;
begin
  Result := GetBufferEncoding(Buffer, Encoding, Default);
end;

class function TEncoding.GetBufferEncoding(const Buffer: TBytes; var Encoding: TEncoding;
  DefaultEncoding: TEncoding): LongInt;
begin
  if Encoding = nil then
    if PreambleIn(Buffer, UTF8) > 0 then
      Encoding := UTF8
    else if PreambleIn(Buffer, Unicode) > 0 then
      Encoding := Unicode
    else if PreambleIn(Buffer, BigEndianUnicode) > 0 then
      Encoding := BigEndianUnicode
    else
    begin
      Encoding := DefaultEncoding;
      Exit(0);
    end;
  Result := PreambleIn(Buffer, Encoding);
end;

class function TEncoding.Convert(Source, Target: TEncoding; const Bytes: TBytes): TBytes;
begin
  Result := Target.GetBytes(Source.GetChars(Bytes));
end;

class function TEncoding.Convert(Source, Target: TEncoding; const Bytes: TBytes; StartIndex, Count: LongInt): TBytes;
begin
  Result := Target.GetBytes(Source.GetChars(Bytes, StartIndex, Count));
end;

function TEncoding.Clone: TEncoding;
begin
  Result := nil;
end;

function TEncoding.GetByteCount(const Chars: TUnicodeCharArray): LongInt;
begin
  Result := GetByteCount(PUnicodeChar(Chars), Length(Chars));
end;

function TEncoding.GetByteCount(const Chars: TUnicodeCharArray; CharIndex, CharCount: LongInt): LongInt;
begin
  Result := Length(GetBytes(Chars, CharIndex, CharCount));
end;

function TEncoding.GetByteCount(const S: UnicodeString): LongInt;
begin
  Result := GetByteCount(PUnicodeChar(S), Length(S));
end;

function TEncoding.GetByteCount(const S: UnicodeString; CharIndex, CharCount: LongInt): LongInt;
begin
  CheckSource(CharIndex, 1, CharCount, Length(S));
  Result := GetByteCount(PUnicodeChar(S) + CharIndex - 1, CharCount);
end;

function TEncoding.Encoded(Chars: PUnicodeChar; Count: LongInt): TBytes;
begin
  Result := nil;
  SetLength(Result, GetByteCount(Chars, Count));
  GetBytes(Chars, Count, PByte(Result), Length(Result));
end;

function TEncoding.GetBytes(const Chars: TUnicodeCharArray): TBytes;
begin
  Result := Encoded(PUnicodeChar(Chars), Length(Chars));
end;

function TEncoding.GetBytes(const Chars: TUnicodeCharArray; CharIndex, CharCount: LongInt): TBytes;
begin
  CheckSource(CharIndex, 0, CharCount, Length(Chars));
  Result := Encoded(PUnicodeChar(Chars) + CharIndex, CharCount);
end;

function TEncoding.GetBytes(const Chars: TUnicodeCharArray; CharIndex, CharCount: LongInt; const Bytes: TBytes;
  ByteIndex: LongInt): LongInt;
begin
  CheckTarget(ByteIndex, Length(Bytes), CharCount);
  CheckSource(CharIndex, 0, CharCount, Length(Chars));
  Result := GetBytes(PUnicodeChar(Chars) + CharIndex, CharCount, PByte(Bytes) + ByteIndex, Length(Bytes) - ByteIndex);
end;

function TEncoding.GetBytes(const S: UnicodeString): TBytes;
begin
  Result := Encoded(PUnicodeChar(S), Length(S));
end;

function TEncoding.GetBytes(const S: UnicodeString; CharIndex, CharCount: LongInt; const Bytes: TBytes;
  ByteIndex: LongInt): LongInt;
begin
  CheckTarget(ByteIndex, Length(Bytes), CharCount);
  CheckSource(CharIndex, 1, CharCount, Length(S));
  Result := GetBytes(PUnicodeChar(S) + CharIndex - 1, CharCount, PByte(Bytes) + ByteIndex, Length(Bytes) - ByteIndex);
end;

function TEncoding.GetCharCount(const Bytes: TBytes): LongInt;
begin
  Result := GetCharCount(Bytes, 0, Length(Bytes));
end;

function TEncoding.GetCharCount(const Bytes: TBytes; ByteIndex, ByteCount: LongInt): LongInt;
begin
  CheckSource(ByteIndex, 0, ByteCount, Length(Bytes));
  Result := GetCharCount(PByte(Bytes) + ByteIndex, ByteCount);
end;

function TEncoding.GetChars(const Bytes: TBytes): TUnicodeCharArray;
begin
  Result := GetChars(Bytes, 0, Length(Bytes));
end;

function TEncoding.GetChars(const Bytes: TBytes; ByteIndex, ByteCount: LongInt): TUnicodeCharArray;
begin
  Result := nil;
  SetLength(Result, GetCharCount(Bytes, ByteIndex, ByteCount));
  GetChars(PByte(Bytes) + ByteIndex, ByteCount, PUnicodeChar(Result), Length(Result));
end;

function TEncoding.GetChars(const Bytes: TBytes; ByteIndex, ByteCount: LongInt; const Chars: TUnicodeCharArray;
  CharIndex: LongInt): LongInt;
begin
  CheckTarget(CharIndex, Length(Chars), ByteCount);
  CheckSource(ByteIndex, 0, ByteCount, Length(Bytes));
  Result := GetChars(PByte(Bytes) + ByteIndex, ByteCount, PUnicodeChar(Chars) + CharIndex, Length(Chars) - CharIndex);
end;

function TEncoding.GetString(const Bytes: TBytes): UnicodeString;
begin
  Result := GetString(Bytes, 0, Length(Bytes));
end;

function TEncoding.GetString(const Bytes: TBytes; ByteIndex, ByteCount: LongInt): UnicodeString;
begin
  Result := '';
  SetLength(Result, GetCharCount(Bytes, ByteIndex, ByteCount));
  GetChars(PByte(Bytes) + ByteIndex, ByteCount, Pointer(Result), Length(Result));
end;

function TEncoding.GetAnsiBytes(const S: string): TBytes;
begin
  Result := GetAnsiBytes(PChar(S), Length(S));
end;

function TEncoding.GetAnsiBytes(const S: string; CharIndex, CharCount: LongInt): TBytes;
begin
  CheckSource(CharIndex, 1, CharCount, Length(S));
  Result := GetAnsiBytes(PChar(S) + CharIndex - 1, CharCount);
end;

function TEncoding.GetAnsiString(const Bytes: TBytes): string;
begin
  Result := GetAnsiString(PByte(Bytes), Length(Bytes));
end;

function TEncoding.GetAnsiString(const Bytes: TBytes; ByteIndex, ByteCount: LongInt): string;
begin
  CheckSource(ByteIndex, 0, ByteCount, Length(Bytes));
  Result := GetAnsiString(PByte(Bytes) + ByteIndex, ByteCount);
end;
