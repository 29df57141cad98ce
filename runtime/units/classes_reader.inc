{ Classes: reading values in the binary format of forms. Each is a TValueType and then its bytes. }

const
  { These names are stored as a type alone. }
  SpecialIdents: array[0..3] of TIdentMapEntry = ((Value: Ord(vaNil); Name: 'nil'),
    (Value: Ord(vaFalse); Name: 'False'), (Value: Ord(vaTrue); Name: 'True'), (Value: Ord(vaNull); Name: 'Null'));

type
  { The 80 bits of an x87 real, whatever the processor. }
  TStoredExtended = packed record
    Mantissa: QWord;
    SignAndExponent: Word;
  end;

const
  ExponentBiasGap = 16383 - 1023;

function DoubleOfStored(const Stored: TStoredExtended): Double;
var
  Bits: QWord absolute Result;
  Exponent: Integer;
begin
  Exponent := Stored.SignAndExponent and $7FFF - ExponentBiasGap;
  if Stored.SignAndExponent and $7FFF = $7FFF then
    Bits := QWord($7FF) shl 52 or Stored.Mantissa shl 1 shr 12
  else if Exponent >= $7FF then
    Bits := QWord($7FF) shl 52
  else if Exponent > 0 then
    Bits := QWord(Exponent - 1) shl 52 + (Stored.Mantissa shr 10 + 1) shr 1
  else if Exponent > -52 then
    Bits := Stored.Mantissa shr (12 - Exponent)
  else
    Bits := 0;
  Bits := Bits or QWord(Stored.SignAndExponent shr 15) shl 63;
end;

procedure RaiseInvalidValue;
begin
  raise EReadError.Create(SInvalidPropertyValue);
end;

procedure TFiler.SetRoot(ARoot: TComponent);
begin
  FRoot := ARoot;
  FLookupRoot := ARoot;
end;

function TBinaryObjectReader.ReadChars(Count: LongInt): string;
begin
  Result := '';
  SetLength(Result, Count);
  Read(Pointer(Result)^, Count);
end;

function TBinaryObjectReader.ReadWord: Word;
begin
  Read(Result, SizeOf(Result));
end;

function TBinaryObjectReader.ReadDWord: LongWord;
begin
  Read(Result, SizeOf(Result));
end;

function TBinaryObjectReader.ReadQWord: QWord;
begin
  Read(Result, SizeOf(Result));
end;

constructor TBinaryObjectReader.Create(Stream: TStream; BufSize: Integer);
begin
  if Stream = nil then
    raise EReadError.Create(SEmptyStreamIllegalReader);
  FStream := Stream;
  FBufSize := BufSize;
  if BufSize < 1 then
    FBufSize := 1;
  GetMem(FBuffer, FBufSize);
end;

{ What was read ahead is given back to the stream. }
destructor TBinaryObjectReader.Destroy;
begin
  if FBufPos < FBufEnd then
    FStream.Seek(FBufPos - FBufEnd, soCurrent);
  FreeMem(FBuffer);
end;

procedure TBinaryObjectReader.Read(var Buf; Count: LongInt);
var
  Done, Step: LongInt;
begin
  Done := 0;
  while Done < Count do
  begin
    if FBufPos >= FBufEnd then
    begin
      FBufPos := 0;
      FBufEnd := FStream.Read(FBuffer^, FBufSize);
      if FBufEnd <= 0 then
        RaiseReadError;
    end;
    Step := FBufEnd - FBufPos;
    if Step > Count - Done then
      Step := Count - Done;
    Move(PByte(FBuffer)[FBufPos], PByte(@Buf)[Done], Step);
    Inc(FBufPos, Step);
    Inc(Done, Step);
  end;
end;

function TBinaryObjectReader.NextValue: TValueType;
begin
  Result := ReadValue;
  Dec(FBufPos);
end;

function TBinaryObjectReader.ReadValue: TValueType;
begin
  Result := TValueType(Byte(ReadInt8));
end;

procedure TBinaryObjectReader.ReadSignature;
begin
  if ReadChars(4) <> FilerSignature then
    raise EReadError.Create(SInvalidImage);
end;

function TBinaryObjectReader.BeginProperty: string;
begin
  Result := ReadStr;
end;

procedure TBinaryObjectReader.ReadBinary(const DestData: TMemoryStream);
begin
  DestData.Size := ReadDWord;
  Read(DestData.Memory^, DestData.Size);
end;

function TBinaryObjectReader.ReadFloat: Extended;
var
  Stored: TStoredExtended;
begin
  Read(Stored, SizeOf(Stored));
  Result := DoubleOfStored(Stored);
end;

function TBinaryObjectReader.ReadSingle: Single;
begin
  Read(Result, SizeOf(Result));
end;

function TBinaryObjectReader.ReadDate: TDateTime;
begin
  Read(Result, SizeOf(Result));
end;

function TBinaryObjectReader.ReadIdent(ValueType: TValueType): string;
begin
  Result := '';
  if not IntToIdent(Ord(ValueType), Result, SpecialIdents) then
    Result := ReadStr;
end;

function TBinaryObjectReader.ReadInt8: ShortInt;
begin
  Read(Result, SizeOf(Result));
end;

function TBinaryObjectReader.ReadInt16: SmallInt;
begin
  Read(Result, SizeOf(Result));
end;

function TBinaryObjectReader.ReadInt32: LongInt;
begin
  Read(Result, SizeOf(Result));
end;

function TBinaryObjectReader.ReadInt64: Int64;
begin
  Read(Result, SizeOf(Result));
end;

function TBinaryObjectReader.ReadStr: string;
begin
  Result := ReadChars(Byte(ReadInt8));
end;

function TBinaryObjectReader.ReadString(StringType: TValueType): string;
begin
  if StringType = vaString then
    Exit(ReadStr);
  Result := ReadChars(ReadInt32);
end;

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
  Kind := ReadValue;
  if not (Kind in [vaString, vaLString, vaUTF8String]) then
    RaiseInvalidValue;
  Result := FDriver.ReadString(Kind);
end;
