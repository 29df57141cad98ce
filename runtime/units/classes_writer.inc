{ Classes: writing values in the binary format of forms. }

function StoredOfDouble(Value: Double): TStoredExtended;
var
  Bits: QWord absolute Value;
  Exponent, Shift: Integer;
begin
  Exponent := Bits shr 52 and $7FF;
  Result.Mantissa := Bits shl 12 shr 1 or QWord(Ord(Exponent > 0)) shl 63;
  if Exponent = $7FF then
    Exponent := $7FFF
  else if Result.Mantissa <> 0 then
  begin
    { A denormal Double is a normal number in 80 bits. }
    Shift := 63 - BsrQWord(Result.Mantissa);
    Result.Mantissa := Result.Mantissa shl Shift;
    Inc(Exponent, ExponentBiasGap + Ord(Exponent = 0) - Shift);
  end;
  Result.SignAndExponent := Bits shr 63 shl 15 or Exponent;
end;

procedure TBinaryObjectWriter.WriteTagged(Kind: TValueType; const Buffer; Count: LongInt);
begin
  WriteValue(Kind);
  Write(Buffer, Count);
end;

procedure TBinaryObjectWriter.WriteWord(W: Word);
begin
  Write(W, SizeOf(W));
end;

procedure TBinaryObjectWriter.WriteDWord(D: LongWord);
begin
  Write(D, SizeOf(D));
end;

procedure TBinaryObjectWriter.WriteQWord(Q: QWord);
begin
  Write(Q, SizeOf(Q));
end;

procedure TBinaryObjectWriter.WriteValue(Value: TValueType);
begin
  Write(Value, 1);
end;

constructor TBinaryObjectWriter.Create(Stream: TStream; BufSize: Integer);
begin
  if Stream = nil then
    raise EWriteError.Create(SEmptyStreamIllegalWriter);
  FStream := Stream;
  FBufSize := BufSize;
  if BufSize < 1 then
    FBufSize := 1;
  GetMem(FBuffer, FBufSize);
end;

destructor TBinaryObjectWriter.Destroy;
begin
  FlushBuffer;
  FreeMem(FBuffer);
end;

procedure TBinaryObjectWriter.WriteStr(const Value: string);
var
  Short: ShortString;
begin
  Short := Value;
  Write(Short, Length(Short) + 1);
end;

procedure TBinaryObjectWriter.Write(const Buffer; Count: LongInt);
begin
  if Count > FBufSize - FBufPos then
    FlushBuffer;
  if Count > FBufSize then
    FStream.WriteBuffer(Buffer, Count)
  else if Count > 0 then
  begin
    Move(Buffer, PByte(FBuffer)[FBufPos], Count);
    Inc(FBufPos, Count);
  end;
end;

procedure TBinaryObjectWriter.FlushBuffer;
begin
  if FBufPos > 0 then
    FStream.WriteBuffer(FBuffer^, FBufPos);
  FBufPos := 0;
end;

procedure TBinaryObjectWriter.WriteSignature;
begin
  Write(FilerSignature, SizeOf(FilerSignature));
end;

procedure TBinaryObjectWriter.BeginList;
begin
  WriteValue(vaList);
end;

procedure TBinaryObjectWriter.EndList;
begin
  WriteValue(vaNull);
end;

procedure TBinaryObjectWriter.BeginProperty(const PropName: string);
begin
  WriteStr(PropName);
end;

procedure TBinaryObjectWriter.EndProperty;
begin
end;

procedure TBinaryObjectWriter.WriteBinary(const Buffer; Count: LongInt);
begin
  WriteTagged(vaBinary, Count, SizeOf(Count));
  Write(Buffer, Count);
end;

procedure TBinaryObjectWriter.WriteBoolean(Value: Boolean);
begin
  WriteValue(TValueType(Ord(vaFalse) + Ord(Value)));
end;

procedure TBinaryObjectWriter.WriteFloat(const Value: Extended);
var
  Stored: TStoredExtended;
begin
  Stored := StoredOfDouble(Value);
  WriteTagged(vaExtended, Stored, SizeOf(Stored));
end;

procedure TBinaryObjectWriter.WriteSingle(const Value: Single);
begin
  WriteTagged(vaSingle, Value, SizeOf(Value));
end;

procedure TBinaryObjectWriter.WriteDate(const Value: TDateTime);
begin
  WriteTagged(vaDate, Value, SizeOf(Value));
end;

procedure TBinaryObjectWriter.WriteIdent(const Ident: string);
var
  Kind: LongInt;
begin
  if IdentToInt(Ident, Kind, SpecialIdents) then
    WriteValue(TValueType(Kind))
  else
  begin
    WriteValue(vaIdent);
    WriteStr(Ident);
  end;
end;

procedure TBinaryObjectWriter.WriteInteger(Value: Int64);
begin
  if Value = ShortInt(Value) then
    WriteTagged(vaInt8, Value, 1)
  else if Value = SmallInt(Value) then
    WriteTagged(vaInt16, Value, 2)
  else if Value = LongInt(Value) then
    WriteTagged(vaInt32, Value, 4)
  else
    WriteTagged(vaInt64, Value, 8);
end;

procedure TBinaryObjectWriter.WriteString(const Value: string);
var
  Count: LongInt;
begin
  Count := Length(Value);
  if Count <= High(Byte) then
    WriteTagged(vaString, Count, 1)
  else
    WriteTagged(vaLString, Count, 4);
  Write(Pointer(Value)^, Count);
end;

procedure TBinaryObjectWriter.WriteCurrency(const Value: Currency);
begin
  WriteTagged(vaCurrency, Value, SizeOf(Value));
end;

procedure TBinaryObjectWriter.WriteWideChars(Kind: TValueType; const Value: UnicodeString);
begin
  WriteValue(Kind);
  WriteDWord(Length(Value));
  Write(Pointer(Value)^, Length(Value) * SizeOf(WideChar));
end;

procedure TBinaryObjectWriter.WriteWideString(const Value: WideString);
begin
  WriteWideChars(vaWString, Value);
end;

procedure TBinaryObjectWriter.WriteUnicodeString(const Value: UnicodeString);
begin
  WriteWideChars(vaUString, Value);
end;

function TWriter.CreateDriver(Stream: TStream; BufSize: Integer): TAbstractObjectWriter;
begin
  Result := TBinaryObjectWriter.Create(Stream, BufSize);
end;

procedure TWriter.WriteBinary(AWriteData: TStreamProc);
var
  Data: TMemoryStream;
begin
  Data := TMemoryStream.Create;
  try
    AWriteData(Data);
    FDriver.WriteBinary(Data.Memory^, Data.Size);
  finally
    Data.Free;
  end;
end;

constructor TWriter.Create(ADriver: TAbstractObjectWriter);
begin
  FDriver := ADriver;
end;

constructor TWriter.Create(Stream: TStream; BufSize: Integer);
begin
  FDriver := CreateDriver(Stream, BufSize);
  FOwnsDriver := True;
end;

destructor TWriter.Destroy;
begin
  if FOwnsDriver then
    FDriver.Free;
end;

procedure TWriter.FlushBuffer;
begin
  FDriver.FlushBuffer;
end;

procedure TWriter.DefineProperty(const Name: string; ReadData: TReaderProc; AWriteData: TWriterProc; HasData: Boolean);
begin
  if not (HasData and Assigned(AWriteData)) then
    Exit;
  FDriver.BeginProperty(Name);
  AWriteData(Self);
  FDriver.EndProperty;
end;

procedure TWriter.DefineBinaryProperty(const Name: string; ReadData, AWriteData: TStreamProc; HasData: Boolean);
begin
  if not (HasData and Assigned(AWriteData)) then
    Exit;
  FDriver.BeginProperty(Name);
  WriteBinary(AWriteData);
  FDriver.EndProperty;
end;

procedure TWriter.Write(const Buffer; Count: LongInt);
begin
  FDriver.Write(Buffer, Count);
end;

procedure TWriter.WriteSignature;
begin
  FDriver.WriteSignature;
end;

procedure TWriter.WriteListBegin;
begin
  FDriver.BeginList;
end;

procedure TWriter.WriteListEnd;
begin
  FDriver.EndList;
end;

procedure TWriter.WriteBoolean(Value: Boolean);
begin
  FDriver.WriteBoolean(Value);
end;

procedure TWriter.WriteChar(Value: Char);
begin
  WriteString(Value);
end;

procedure TWriter.WriteInteger(Value: LongInt);
begin
  FDriver.WriteInteger(Value);
end;

procedure TWriter.WriteInteger(Value: Int64);
begin
  FDriver.WriteInteger(Value);
end;

procedure TWriter.WriteFloat(const Value: Extended);
begin
  FDriver.WriteFloat(Value);
end;

procedure TWriter.WriteSingle(const Value: Single);
begin
  FDriver.WriteSingle(Value);
end;

procedure TWriter.WriteDate(const Value: TDateTime);
begin
  FDriver.WriteDate(Value);
end;

procedure TWriter.WriteIdent(const Ident: string);
begin
  FDriver.WriteIdent(Ident);
end;

procedure TWriter.WriteString(const Value: string);
begin
  FDriver.WriteString(Value);
end;

procedure TWriter.WriteCurrency(const Value: Currency);
begin
  FDriver.WriteCurrency(Value);
end;

procedure TWriter.WriteWideString(const Value: WideString);
begin
  FDriver.WriteWideString(Value);
end;

procedure TWriter.WriteUnicodeString(const Value: UnicodeString);
begin
  FDriver.WriteUnicodeString(Value);
end;
