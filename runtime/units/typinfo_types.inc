{ TypInfo: the data of a type, and enumerations and sets as text. }

type
  TMember = record
    Value: Int64;
    Name: PChar;
  end;
  PMember = ^TMember;

  TAlias = record
    Owner: PTypeInfo;
    Name: string;
    Value: LongInt;
  end;

var
  Aliases: array of TAlias;

function GetTypeData(TypeInfo: PTypeInfo): PTypeData;
begin
  Result := Pointer(TypeInfo) + (SizeOf(TTypeInfo) + 7) and not 7;
end;

function TTypeData.GetMinQWordValue: QWord;
begin
  Result := QWord(MinInt64Value);
end;

function TTypeData.GetMaxQWordValue: QWord;
begin
  Result := QWord(MaxInt64Value);
end;

function TTypeData.GetClassType: TClass;
begin
  Result := TClass(FTable);
end;

function TTypeData.GetPropCount: SmallInt;
begin
  Result := FCount;
end;

function TTypeData.GetUnitName: ShortString;
begin
  Result := FUnitName;
end;

function TTypeData.GetGuid: TGuid;
begin
  if FTable = nil then
    Exit(GUID_NULL);
  Result := PGuid(FTable)^;
end;

function TTypeData.GetManagedElement: PTypeInfo;
begin
  Result := nil;
  if FRelated^.Kind in [tkAString, tkUString, tkVariant, tkArray, tkRecord, tkInterface, tkObject, tkDynArray] then
    Result := FRelated;
end;

function TTypeData.GetVarType: LongInt;
const
  OfOrdinals: array[TOrdType] of TVarType = (varShortInt, varByte, varSmallInt, varWord, varInteger, varLongWord,
    varInt64, varQWord);
  OfReals: array[TFloatType] of TVarType = (varSingle, varDouble, varDouble, varInt64, varCurrency);
begin
  case FRelated^.Kind of
    tkInteger, tkInt64, tkQWord, tkEnumeration, tkChar, tkWChar: Result := OfOrdinals[GetTypeData(FRelated)^.OrdType];
    tkFloat: Result := OfReals[GetTypeData(FRelated)^.FloatType];
    tkBool: Result := varBoolean;
    tkAString: Result := varString;
    tkUString: Result := varOleStr;
    tkVariant: Result := varVariant;
    tkInterface: Result := varUnknown;
    tkDynArray: Result := GetTypeData(FRelated)^.VarType;
  else
    Result := -1;
  end;
end;

function TTypeData.GetArrayData: TArrayTypeData;
begin
  Result.Size := FSize;
  Result.ElType := FRelated;
  while Result.ElType^.Kind = tkArray do
    Result.ElType := GetTypeData(Result.ElType)^.FRelated;
  Result.ElCount := 0;
  if FSize > 0 then
    Result.ElCount := FSize div GetTypeData(Result.ElType)^.FSize;
end;

function GetEnumName(TypeInfo: PTypeInfo; Value: LongInt): string;
var
  Members: PMember;
  Count, I: SizeInt;
begin
  case TypeInfo^.Kind of
    tkBool: Exit(BooleanIdents[Value <> 0]);
    tkEnumeration: ;
  else
    Exit(IntToStr(Value));
  end;
  Members := GetTypeData(TypeInfo)^.FMembers;
  Count := GetTypeData(TypeInfo)^.FCount;
  if (Value >= 0) and (Value < Count) and (Members[Value].Value = Value) then
    Exit(Members[Value].Name);
  for I := 0 to Count - 1 do
    if Members[I].Value = Value then
      Exit(Members[I].Name);
  Result := '';
end;

function GetEnumValue(TypeInfo: PTypeInfo; const Name: string): LongInt;
var
  I: SizeInt;
  Truth: Boolean;
begin
  if TypeInfo^.Kind = tkBool then
    for Truth in Boolean do
      if SameText(Name, BooleanIdents[Truth]) then
        Exit(Ord(Truth));
  if TypeInfo^.Kind = tkEnumeration then
    with GetTypeData(TypeInfo)^ do
      for I := 0 to FCount - 1 do
      begin
        Result := PMember(FMembers)[I].Value;
        if (Result >= MinValue) and (Result <= MaxValue) and (StrIComp(PMember(FMembers)[I].Name, PChar(Name)) = 0) then
          Exit;
      end;
  Result := GetEnumeratedAliasValue(TypeInfo, Name);
end;

function GetEnumNameCount(TypeInfo: PTypeInfo): SizeInt;
var
  I: SizeInt;
begin
  if TypeInfo^.Kind <> tkEnumeration then
    Exit(2 * Ord(TypeInfo^.Kind = tkBool));
  Result := 0;
  with GetTypeData(TypeInfo)^ do
    for I := 0 to FCount - 1 do
      with PMember(FMembers)[I] do
        Inc(Result, Ord((Value >= MinValue) and (Value <= MaxValue)));
end;

procedure AddEnumElementAliases(TypeInfo: PTypeInfo; const Names: array of string; StartValue: LongInt);
var
  I, Count: SizeInt;
begin
  if (TypeInfo = nil) or (TypeInfo^.Kind <> tkEnumeration) then
    raise EArgumentException.Create('Type information points to non-enumerated type');
  with GetTypeData(TypeInfo)^ do
    if (Length(Names) = 0) or (StartValue < MinValue) or (StartValue + High(Names) > MaxValue) then
      raise EArgumentException.Create('Invalid number of enumerated values');
  Count := Length(Aliases);
  SetLength(Aliases, Count + Length(Names));
  for I := 0 to High(Names) do
  begin
    Aliases[Count + I].Owner := TypeInfo;
    Aliases[Count + I].Name := Names[I];
    Aliases[Count + I].Value := StartValue + I;
  end;
end;

procedure RemoveEnumElementAliases(TypeInfo: PTypeInfo);
var
  I: SizeInt;
begin
  for I := High(Aliases) downto 0 do
    if Aliases[I].Owner = TypeInfo then
      Delete(Aliases, I, 1);
end;

function GetEnumeratedAliasValue(TypeInfo: PTypeInfo; const Name: string): LongInt;
var
  I: SizeInt;
begin
  for I := 0 to High(Aliases) do
    if (Aliases[I].Owner = TypeInfo) and SameText(Aliases[I].Name, Name) then
      Exit(Aliases[I].Value);
  Result := -1;
end;

function KnownEnumValue(TypeInfo: PTypeInfo; const Name: string): LongInt;
begin
  if TypeInfo^.Kind in [tkEnumeration, tkBool] then
    Result := GetEnumValue(TypeInfo, Name)
  else
    Result := StrToIntDef(Name, -1);
  if Result < 0 then
    raise EPropertyError.Create('Unknown enumeration value: "' + Name + '"');
end;

function BitsToString(TypeInfo: PTypeInfo; Bits: PByte; Size: SizeInt; Brackets: Boolean): string;
var
  Element: PTypeInfo;
  I: SizeInt;
begin
  Element := GetTypeData(TypeInfo)^.CompType;
  Result := '';
  with GetTypeData(Element)^ do
    for I := 0 to 8 * Size - 1 do
      if Odd(Bits[I shr 3] shr (I and 7)) and (I >= MinValue) and (I <= MaxValue) then
        Result := Result + ',' + GetEnumName(Element, I);
  Delete(Result, 1, 1);
  if Brackets then
    Result := '[' + Result + ']';
end;

procedure StringToBits(TypeInfo: PTypeInfo; const Value: string; Bits: PByte; Size: SizeInt);
const
  Separators = ['[', ']', ',', ' '];
var
  Start, Stop, Member: SizeInt;
begin
  FillChar(Bits^, Size, 0);
  Start := 1;
  for Stop := 1 to Length(Value) + 1 do
    if (Stop > Length(Value)) or (Value[Stop] in Separators) then
    begin
      if Stop > Start then
      begin
        Member := KnownEnumValue(GetTypeData(TypeInfo)^.CompType, Copy(Value, Start, Stop - Start));
        if Member < 8 * Size then
          Bits[Member shr 3] := Bits[Member shr 3] or 1 shl (Member and 7);
      end;
      Start := Stop + 1;
    end;
end;

function SetToString(TypeInfo: PTypeInfo; Value: LongInt; Brackets: Boolean): string;
begin
  Result := BitsToString(TypeInfo, @Value, SizeOf(Value), Brackets);
end;

function SetToString(TypeInfo: PTypeInfo; Value: Pointer; Brackets: Boolean): string;
begin
  Result := BitsToString(TypeInfo, Value, GetTypeData(TypeInfo)^.SetSize, Brackets);
end;

function SetToString(PropInfo: PPropInfo; Value: LongInt; Brackets: Boolean): string;
begin
  Result := SetToString(PropInfo^.PropType, Value, Brackets);
end;

function SetToString(PropInfo: PPropInfo; Value: Pointer; Brackets: Boolean): string;
begin
  Result := SetToString(PropInfo^.PropType, Value, Brackets);
end;

function StringToSet(TypeInfo: PTypeInfo; const Value: string): LongInt;
begin
  StringToBits(TypeInfo, Value, @Result, SizeOf(Result));
end;

function StringToSet(PropInfo: PPropInfo; const Value: string): LongInt;
begin
  Result := StringToSet(PropInfo^.PropType, Value);
end;

procedure StringToSet(TypeInfo: PTypeInfo; const Value: string; Target: Pointer);
begin
  StringToBits(TypeInfo, Value, Target, GetTypeData(TypeInfo)^.SetSize);
end;

procedure StringToSet(PropInfo: PPropInfo; const Value: string; Target: Pointer);
begin
  StringToSet(PropInfo^.PropType, Value, Target);
end;
