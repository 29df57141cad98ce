{ Classes: TReader, which checks the type of each value that its driver reads. }

function TReader.Claims(const Name: string): Boolean;
begin
  Result := SameText(Name, FPropName);
  if Result then
    FPropName := '';
end;

function TReader.CreateDriver(Stream: TStream; BufSize: Integer): TAbstractObjectReader;
begin
  Result := TBinaryObjectReader.Create(Stream, BufSize);
end;

procedure TReader.ReadProperty(AInstance: TPersistent);
begin
  FPropName := FDriver.BeginProperty;
  AInstance.DefineProperties(Self);
  if FPropName <> '' then
    raise EReadError.CreateFmt(SUnknownProperty, [FPropName]);
end;

constructor TReader.Create(Stream: TStream; BufSize: Integer);
begin
  FDriver := CreateDriver(Stream, BufSize);
end;

destructor TReader.Destroy;
begin
  FDriver.Free;
end;

{ Nothing waits to be written. }
procedure TReader.FlushBuffer;
begin
end;

procedure TReader.DefineProperty(const Name: string; AReadData: TReaderProc; WriteData: TWriterProc; HasData: Boolean);
begin
  if Assigned(AReadData) and Claims(Name) then
    AReadData(Self);
end;

procedure TReader.DefineBinaryProperty(const Name: string; AReadData, WriteData: TStreamProc; HasData: Boolean);
var
  Data: TMemoryStream;
begin
  if not (Assigned(AReadData) and Claims(Name)) then
    Exit;
  CheckValue(vaBinary);
  Data := TMemoryStream.Create;
  try
    FDriver.ReadBinary(Data);
    AReadData(Data);
  finally
    Data.Free;
  end;
end;

procedure TReader.Read(var Buf; Count: LongInt);
begin
  FDriver.Read(Buf, Count);
end;

function TReader.NextValue: TValueType;
begin
  Result := FDriver.NextValue;
end;

function TReader.ReadValue: TValueType;
begin
  Result := FDriver.ReadValue;
end;

procedure TReader.CheckValue(Value: TValueType);
begin
  if NextValue <> Value then
    RaiseInvalidValue;
  ReadValue;
end;

function TReader.EndOfList: Boolean;
begin
  Result := NextValue = vaNull;
end;

procedure TReader.ReadListBegin;
begin
  CheckValue(vaList);
end;

procedure TReader.ReadListEnd;
begin
  CheckValue(vaNull);
end;

procedure TReader.ReadSignature;
begin
  FDriver.ReadSignature;
end;

function TReader.ReadBoolean: Boolean;
var
  Kind: TValueType;
begin
  Kind := ReadValue;
  if not (Kind in [vaFalse, vaTrue]) then
    RaiseInvalidValue;
  Result := Kind = vaTrue;
end;

function TReader.ReadChar: Char;
var
  S: string;
begin
  S := ReadString;
  if Length(S) <> 1 then
    RaiseInvalidValue;
  Result := S[1];
end;

function TReader.ReadInteger: LongInt;
begin
  Result := 0;
  case ReadValue of
    vaInt8: Result := FDriver.ReadInt8;
    vaInt16: Result := FDriver.ReadInt16;
    vaInt32: Result := FDriver.ReadInt32;
  else
    RaiseInvalidValue;
  end;
end;

function TReader.ReadInt64: Int64;
begin
  if NextValue <> vaInt64 then
    Exit(ReadInteger);
  ReadValue;
  Result := FDriver.ReadInt64;
end;

function TReader.ReadFloat: Extended;
begin
  if NextValue <> vaExtended then
    Exit(ReadInt64);
  ReadValue;
  Result := FDriver.ReadFloat;
end;

function TReader.ReadSingle: Single;
begin
  if NextValue <> vaSingle then
    Exit(ReadInteger);
  ReadValue;
  Result := FDriver.ReadSingle;
end;

function TReader.ReadDate: TDateTime;
begin
  if NextValue <> vaDate then
    Exit(ReadInteger);
  ReadValue;
  Result := FDriver.ReadDate;
end;

function TReader.ReadIdent: string;
var
  Kind: TValueType;
begin
  Kind := ReadValue;
  if not (Kind in [vaIdent, vaNil, vaFalse, vaTrue, vaNull]) then
    RaiseInvalidValue;
  Result := FDriver.ReadIdent(Kind);
end;

function TReader.ReadString: string;
var
  Kind: TValueType;
begin
  if NextValue in [vaWString, vaUString] then
    Exit(string(ReadUnicodeString));
  Kind := ReadValue;
  if not (Kind in [vaString, vaLString, vaUTF8String]) then
    RaiseInvalidValue;
  Result := FDriver.ReadString(Kind);
end;

function TReader.ReadUnicodeString: UnicodeString;
begin
  if NextValue = vaUTF8String then
    Exit(UTF8Decode(ReadString));
  if not (NextValue in [vaWString, vaUString]) then
    Exit(UnicodeString(ReadString));
  ReadValue;
  Result := FDriver.ReadUnicodeString;
end;

function TReader.ReadWideString: WideString;
begin
  Result := ReadUnicodeString;
end;

function TReader.ReadCurrency: Currency;
begin
  if NextValue <> vaCurrency then
    Exit(ReadInteger);
  ReadValue;
  Result := FDriver.ReadCurrency;
end;
