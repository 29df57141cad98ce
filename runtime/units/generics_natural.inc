{ Generics.Defaults: the order, the equality and the hash that each kind of type has by default. }

type
  { A type's kind does not tell these apart, so the choice of an overload does. }
  TEncoding = (Plain, Signed, Floating);

function EncodingOf(const Value): TEncoding; overload; inline;
begin
  Result := Plain;
end;

function EncodingOf(Value: Byte): TEncoding; overload; inline;
begin
  Result := Plain;
end;

function EncodingOf(Value: Word): TEncoding; overload; inline;
begin
  Result := Plain;
end;

function EncodingOf(Value: LongWord): TEncoding; overload; inline;
begin
  Result := Plain;
end;

function EncodingOf(Value: ShortInt): TEncoding; overload; inline;
begin
  Result := Signed;
end;

function EncodingOf(Value: SmallInt): TEncoding; overload; inline;
begin
  Result := Signed;
end;

function EncodingOf(Value: LongInt): TEncoding; overload; inline;
begin
  Result := Signed;
end;

function EncodingOf(Value: Currency): TEncoding; overload; inline;
begin
  Result := Signed;
end;

function EncodingOf(Value: Comp): TEncoding; overload; inline;
begin
  Result := Signed;
end;

function EncodingOf(Value: Single): TEncoding; overload; inline;
begin
  Result := Floating;
end;

function EncodingOf(Value: Double): TEncoding; overload; inline;
begin
  Result := Floating;
end;

function EncodingOf(Value: Extended): TEncoding; overload; inline;
begin
  Result := Floating;
end;

function OrderOfIntegers(Left, Right: Int64): Integer; inline;
begin
  Result := Ord(Left > Right) - Ord(Left < Right);
end;

function OrderOfReals(Left, Right: Double): Integer; inline;
begin
  Result := Ord(Left > Right) - Ord(Left < Right);
end;

function RealAt(Value: Pointer; Size: SizeInt): Double; inline;
begin
  if Size = SizeOf(Single) then
    Result := PSingle(Value)^
  else
    Result := PDouble(Value)^;
end;

function OrderOfSigned(Left, Right: Pointer; Size: SizeInt): Integer; inline;
begin
  case Size of
    1: Result := PShortInt(Left)^ - PShortInt(Right)^;
    2: Result := PSmallInt(Left)^ - PSmallInt(Right)^;
    4: Result := OrderOfIntegers(PLongInt(Left)^, PLongInt(Right)^);
  else
    Result := OrderOfIntegers(PInt64(Left)^, PInt64(Right)^);
  end;
end;

function OrderOfUnsigned(Left, Right: Pointer; Size: SizeInt): Integer; inline;
begin
  case Size of
    1: Result := PByte(Left)^ - PByte(Right)^;
    2: Result := PWord(Left)^ - PWord(Right)^;
    4: Result := OrderOfIntegers(PLongWord(Left)^, PLongWord(Right)^);
    8: Result := Ord(PQWord(Left)^ > PQWord(Right)^) - Ord(PQWord(Left)^ < PQWord(Right)^);
  else
    Result := BinaryCompare(Left, Right, Size);
  end;
end;

function BinaryCompare(const Left, Right: Pointer; Size: PtrUInt): Integer;
var
  I: SizeInt;
begin
  for I := 0 to SizeInt(Size) - 1 do
    if PByte(Left)[I] <> PByte(Right)[I] then
      Exit(PByte(Left)[I] - PByte(Right)[I]);
  Result := 0;
end;

function OrderOfTexts(const Left, Right: RawByteString): Integer; overload;
begin
  Result := OrderOfIntegers(CompareStr(Left, Right), 0);
end;

function OrderOfTexts(const Left, Right: UnicodeString): Integer; overload;
begin
  Result := Ord(Left > Right) - Ord(Left < Right);
end;

function OrderOfShortTexts(const Left, Right: ShortString): Integer;
begin
  Result := Ord(Left > Right) - Ord(Left < Right);
end;

function ElementSize(ArrayType: Pointer): SizeInt;
begin
  Result := GetTypeData(ArrayType)^.elSize;
end;

function OrderOfArrays(Left, Right: Pointer; SizeOfElement: SizeInt): Integer;
var
  Surplus, Shared: SizeInt;
begin
  Surplus := DynArraySize(Left) - DynArraySize(Right);
  Shared := DynArraySize(Left);
  if Surplus > 0 then
    Dec(Shared, Surplus);
  Result := BinaryCompare(Left, Right, Shared * SizeOfElement);
  if Result = 0 then
    Result := Surplus;
end;

class function TNatural<T>.Compare(constref Left, Right: T): Integer;
begin
  case GetTypeKind(T) of
    tkInteger:
      if EncodingOf(Left) = Signed then
        Result := OrderOfSigned(@Left, @Right, SizeOf(T))
      else
        Result := OrderOfUnsigned(@Left, @Right, SizeOf(T));
    tkInt64: Result := OrderOfSigned(@Left, @Right, SizeOf(T));
    tkFloat:
      if EncodingOf(Left) = Signed then
        Result := OrderOfSigned(@Left, @Right, SizeOf(T))
      else
        Result := OrderOfReals(RealAt(@Left, SizeOf(T)), RealAt(@Right, SizeOf(T)));
    tkAString: Result := OrderOfTexts(PRawByteString(@Left)^, PRawByteString(@Right)^);
    tkUString, tkWString: Result := OrderOfTexts(PUnicodeString(@Left)^, PUnicodeString(@Right)^);
    tkSString: Result := OrderOfShortTexts(PShortString(@Left)^, PShortString(@Right)^);
    tkDynArray: Result := OrderOfArrays(PPointer(@Left)^, PPointer(@Right)^, ElementSize(TypeInfo(T)));
  else
    Result := OrderOfUnsigned(@Left, @Right, SizeOf(T));
  end;
end;

class function TNatural<T>.Same(constref Left, Right: T): Boolean;
begin
  case GetTypeKind(T) of
    tkAString: Result := PRawByteString(@Left)^ = PRawByteString(@Right)^;
    tkUString, tkWString: Result := PUnicodeString(@Left)^ = PUnicodeString(@Right)^;
    tkSString, tkFloat, tkDynArray: Result := Compare(Left, Right) = 0;
  else
    case SizeOf(T) of
      4: Result := PLongWord(@Left)^ = PLongWord(@Right)^;
      8: Result := PQWord(@Left)^ = PQWord(@Right)^;
    else
      Result := OrderOfUnsigned(@Left, @Right, SizeOf(T)) = 0;
    end;
  end;
end;

function HashOfBytes(Data: Pointer; Size: SizeInt): UInt32; inline;
begin
  case Size of
    4: Result := not RemainderOf(not PUInt32(Data)^, 0);
    8: Result := not WithEightBytes(High(UInt32), Data);
  else
    Result := Crc32C(Data, Size);
  end;
end;

class function TNatural<T>.Hash(constref Value: T): UInt32;
begin
  case GetTypeKind(T) of
    tkAString: Result := Crc32C(PPointer(@Value)^, Length(PRawByteString(@Value)^));
    tkUString, tkWString: Result := Crc32C(PPointer(@Value)^, Length(PUnicodeString(@Value)^) * SizeOf(WideChar));
    tkSString: Result := Crc32C(PByte(@Value) + 1, PByte(@Value)^);
    tkDynArray: Result := Crc32C(PPointer(@Value)^, DynArraySize(PPointer(@Value)^) * ElementSize(TypeInfo(T)));
  else
    { The two zeros are equal, but their bytes are not. }
    if (GetTypeKind(T) = tkFloat) and (EncodingOf(Value) = Floating) and (RealAt(@Value, SizeOf(T)) = 0) then
      Result := 0
    else
      Result := HashOfBytes(@Value, SizeOf(T));
  end;
end;
