{ Classes: text in streams, and TStringStream. The default encoding is that of strings, so it needs no conversion. }

function RawBytes(const S: RawByteString): TBytes;
begin
  Result := nil;
  SetLength(Result, Length(S));
  Move(Pointer(S)^, Pointer(Result)^, Length(S));
end;

procedure WriteChars(Stream: TStream; const S: string);
begin
  WriteAll(Stream, Pointer(S), Length(S));
end;

procedure WriteBytes(Stream: TStream; const Bytes: TBytes);
begin
  WriteAll(Stream, Pointer(Bytes), Length(Bytes));
end;

procedure WriteEncoded(Stream: TStream; const S: string; Encoding: TEncoding);
begin
  if Encoding = TEncoding.Default then
    WriteChars(Stream, S)
  else if S <> '' then
    WriteBytes(Stream, Encoding.GetAnsiBytes(S));
end;

procedure TStringStream.Adopt(const ABytes: TBytes; AEncoding: TEncoding; AOwnsEncoding: Boolean);
begin
  inherited Create(ABytes);
  FEncoding := AEncoding;
  FOwnsEncoding := AOwnsEncoding and not TEncoding.IsStandardEncoding(AEncoding);
end;

constructor TStringStream.Create(const ABytes: TBytes);
begin
  Adopt(ABytes, TEncoding.Default, False);
end;

constructor TStringStream.Create(const AString: string);
begin
  Adopt(RawBytes(AString), TEncoding.Default, False);
end;

constructor TStringStream.CreateRaw(const AString: RawByteString);
begin
  Adopt(RawBytes(AString), TEncoding.Default, False);
end;

constructor TStringStream.Create(const AString: string; AEncoding: TEncoding; AOwnsEncoding: Boolean);
begin
  Adopt(AEncoding.GetAnsiBytes(AString), AEncoding, AOwnsEncoding);
end;

constructor TStringStream.Create(const AString: string; ACodePage: Integer);
begin
  Create(AString, TEncoding.GetEncoding(ACodePage), True);
end;

constructor TStringStream.Create(const AString: UnicodeString);
begin
  Create(AString, TEncoding.Unicode, False);
end;

constructor TStringStream.Create(const AString: UnicodeString; AEncoding: TEncoding; AOwnsEncoding: Boolean);
begin
  Adopt(AEncoding.GetBytes(AString), AEncoding, AOwnsEncoding);
end;

constructor TStringStream.Create(const AString: UnicodeString; ACodePage: Integer);
begin
  Create(AString, TEncoding.GetEncoding(ACodePage), True);
end;

destructor TStringStream.Destroy;
begin
  if FOwnsEncoding then
    FEncoding.Free;
  inherited;
end;

function TStringStream.TextAt(Start, Count: PtrInt): string;
begin
  if Count <= 0 then
    Result := ''
  else if FEncoding = TEncoding.Default then
    SetString(Result, PChar(FMemory) + Start, Count)
  else
    Result := FEncoding.GetAnsiString(FBytes, Start, Count);
end;

function TStringStream.WideTextAt(Start, Count: PtrInt): UnicodeString;
begin
  if Count <= 0 then
    Exit('');
  Result := FEncoding.GetString(FBytes, Start, Count);
end;

function TStringStream.GetDataString: string;
begin
  Result := TextAt(0, FSize);
end;

function TStringStream.GetUnicodeDataString: UnicodeString;
begin
  Result := WideTextAt(0, FSize);
end;

{ Moves on by as many of Count bytes as there are, and gives their number. }
function TStringStream.Advance(Count: PtrInt): PtrInt;
begin
  if (Count <= 0) or (PtrUInt(FPosition) >= PtrUInt(FSize)) then
    Exit(0);
  Result := Count;
  if Result > FSize - FPosition then
    Result := FSize - FPosition;
  Inc(FPosition, Result);
end;

function TStringStream.ReadAnsiString(Count: LongInt): AnsiString;
begin
  Count := Advance(Count);
  Result := TextAt(FPosition - Count, Count);
end;

function TStringStream.ReadString(Count: LongInt): string;
begin
  Result := ReadAnsiString(Count);
end;

function TStringStream.ReadUnicodeString(Count: LongInt): UnicodeString;
begin
  Count := Advance(Count);
  Result := WideTextAt(FPosition - Count, Count);
end;

procedure TStringStream.WriteAnsiString(const AString: AnsiString);
begin
  WriteEncoded(Self, AString, FEncoding);
end;

procedure TStringStream.WriteString(const AString: string);
begin
  WriteAnsiString(AString);
end;

procedure TStringStream.WriteUnicodeString(const AString: UnicodeString);
begin
  WriteBytes(Self, FEncoding.GetBytes(AString));
end;
