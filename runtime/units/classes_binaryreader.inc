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

function TBinaryObjectReader.ReadCurrency: Currency;
begin
  Read(Result, SizeOf(Result));
end;

function TBinaryObjectReader.ReadUnicodeString: UnicodeString;
begin
  Result := '';
  SetLength(Result, ReadInt32);
  Read(Pointer(Result)^, Length(Result) * SizeOf(WideChar));
end;

function TBinaryObjectReader.ReadWideString: WideString;
begin
  Result := ReadUnicodeString;
end;
