{ TypInfo: reading and writing a property. Its accessors copy between it and a variable of exactly its type. }

type
  TTransfer = record
    Instance: TObject;
    Variable: Pointer;
  end;
  TAccessor = procedure(Transfer: Pointer);

  { Has room for any value that owns nothing. }
  TPlainValue = record
    case Byte of
      0: (Ordinal: Int64);
      1: (AsSingle: Single);
      2: (AsDouble: Double);
      3: (Amount: Currency);
      4: (Text: ShortString);
  end;

const
  OrdinalKinds = [tkInteger, tkChar, tkEnumeration, tkSet, tkClass, tkWChar, tkBool, tkInt64, tkQWord, tkInterfaceRaw,
    tkProcVar, tkClassRef, tkPointer];

procedure RaiseNoAccessor(PropInfo: PPropInfo; Action: PChar);
begin
  raise EPropertyError.CreateFmt('Cannot %s property "%s".', [Action, PropInfo^.Name]);
end;

procedure RaiseWrongType(PropInfo: PPropInfo);
begin
  raise EPropertyConvertError.Create('Invalid Property Type: ' + PropInfo^.PropType^.Name);
end;

{ An accessor that was given a variable of another kind would damage memory. }
procedure Access(Instance: TObject; PropInfo: PPropInfo; Kinds: TTypeKinds; Accessor, Variable: Pointer; Action: PChar);
var
  Transfer: TTransfer;
begin
  if Accessor = nil then
    RaiseNoAccessor(PropInfo, Action);
  if not (PropInfo^.PropType^.Kind in Kinds) then
    RaiseWrongType(PropInfo);
  Transfer.Instance := Instance;
  Transfer.Variable := Variable;
  TAccessor(Accessor)(@Transfer);
end;

procedure Fetch(Instance: TObject; PropInfo: PPropInfo; Kinds: TTypeKinds; var Variable);
begin
  Access(Instance, PropInfo, Kinds, PropInfo^.GetProc, @Variable, 'read');
end;

procedure Put(Instance: TObject; PropInfo: PPropInfo; Kinds: TTypeKinds; const Variable);
begin
  Access(Instance, PropInfo, Kinds, PropInfo^.SetProc, @Variable, 'write to');
end;

function IsStoredProp(Instance: TObject; PropInfo: PPropInfo): Boolean;
begin
  Result := PropInfo^.StoredProc <> nil;
  if PtrUInt(PropInfo^.StoredProc) > 1 then
    Access(Instance, PropInfo, tkAny, PropInfo^.StoredProc, @Result, 'read');
end;

function DataOf(PropInfo: PPropInfo): PTypeData;
begin
  Result := GetTypeData(PropInfo^.PropType);
end;

{ As in Free Pascal, any value of 32 bits is signed. }
function GetOrdProp(Instance: TObject; PropInfo: PPropInfo): Int64;
var
  Value: TPlainValue;
begin
  if PropInfo^.PropType^.Kind = tkDynArray then
    Exit(PtrInt(GetDynArrayProp(Instance, PropInfo)));
  if PropInfo^.PropType^.Kind = tkInterface then
    Exit(PtrInt(Pointer(GetInterfaceProp(Instance, PropInfo))));
  Value.Ordinal := 0;
  Fetch(Instance, PropInfo, OrdinalKinds, Value);
  case DataOf(PropInfo)^.OrdType of
    otSByte: Result := ShortInt(Value.Ordinal);
    otSWord: Result := SmallInt(Value.Ordinal);
    otSLong, otULong: Result := LongInt(Value.Ordinal);
  else
    Result := Value.Ordinal;
  end;
end;

procedure SetOrdProp(Instance: TObject; PropInfo: PPropInfo; Value: Int64);
var
  Bits: array[0..3] of Int64 = (0, 0, 0, 0);
begin
  Bits[0] := Value;
  Put(Instance, PropInfo, OrdinalKinds + [tkDynArray, tkInterface], Bits);
end;

function GetInt64Prop(Instance: TObject; PropInfo: PPropInfo): Int64;
begin
  Result := GetOrdProp(Instance, PropInfo);
end;

procedure SetInt64Prop(Instance: TObject; PropInfo: PPropInfo; const Value: Int64);
begin
  SetOrdProp(Instance, PropInfo, Value);
end;

function GetEnumProp(Instance: TObject; PropInfo: PPropInfo): string;
begin
  Result := GetEnumName(PropInfo^.PropType, GetOrdProp(Instance, PropInfo));
end;

procedure SetEnumProp(Instance: TObject; PropInfo: PPropInfo; const Value: string);
begin
  SetOrdProp(Instance, PropInfo, KnownEnumValue(PropInfo^.PropType, Value));
end;

function GetSetProp(Instance: TObject; PropInfo: PPropInfo; Brackets: Boolean): string;
var
  Value: TPlainValue;
begin
  Fetch(Instance, PropInfo, [tkSet], Value);
  Result := SetToString(PropInfo, @Value, Brackets);
end;

procedure SetSetProp(Instance: TObject; PropInfo: PPropInfo; const Value: string);
var
  Bits: TPlainValue;
begin
  if PropInfo^.PropType^.Kind = tkSet then
    StringToSet(PropInfo, Value, @Bits);
  Put(Instance, PropInfo, [tkSet], Bits);
end;

function GetStrProp(Instance: TObject; PropInfo: PPropInfo): AnsiString;
var
  Short: ShortString;
begin
  Result := '';
  case PropInfo^.PropType^.Kind of
    tkAString: Fetch(Instance, PropInfo, [tkAString], Result);
    tkUString: Result := AnsiString(GetUnicodeStrProp(Instance, PropInfo));
    tkSString:
      begin
        Fetch(Instance, PropInfo, [tkSString], Short);
        Result := Short;
      end;
  end;
end;

procedure SetStrProp(Instance: TObject; PropInfo: PPropInfo; const Value: AnsiString);
var
  Short: ShortString;
begin
  case PropInfo^.PropType^.Kind of
    tkAString: Put(Instance, PropInfo, [tkAString], Value);
    tkUString: SetUnicodeStrProp(Instance, PropInfo, UnicodeString(Value));
    tkSString:
      begin
        Short := Copy(Value, 1, DataOf(PropInfo)^.MaxLength);
        Put(Instance, PropInfo, [tkSString], Short);
      end;
  end;
end;

function GetRawByteStrProp(Instance: TObject; PropInfo: PPropInfo): RawByteString;
begin
  Result := GetStrProp(Instance, PropInfo);
end;

procedure SetRawByteStrProp(Instance: TObject; PropInfo: PPropInfo; const Value: RawByteString);
begin
  SetStrProp(Instance, PropInfo, Value);
end;

function GetUnicodeStrProp(Instance: TObject; PropInfo: PPropInfo): UnicodeString;
begin
  if PropInfo^.PropType^.Kind = tkUString then
    Fetch(Instance, PropInfo, [tkUString], Result)
  else if (PropInfo^.PropType^.Kind = tkAString) and (DataOf(PropInfo)^.CodePage = CP_UTF8) then
    Result := UTF8Decode(GetStrProp(Instance, PropInfo))
  else
    Result := UnicodeString(GetStrProp(Instance, PropInfo));
end;

procedure SetUnicodeStrProp(Instance: TObject; PropInfo: PPropInfo; const Value: UnicodeString);
begin
  if PropInfo^.PropType^.Kind = tkUString then
    Put(Instance, PropInfo, [tkUString], Value)
  else if (PropInfo^.PropType^.Kind = tkAString) and (DataOf(PropInfo)^.CodePage = CP_UTF8) then
    SetStrProp(Instance, PropInfo, UTF8Encode(Value))
  else
    SetStrProp(Instance, PropInfo, AnsiString(Value));
end;

function GetWideStrProp(Instance: TObject; PropInfo: PPropInfo): WideString;
begin
  Result := GetUnicodeStrProp(Instance, PropInfo);
end;

procedure SetWideStrProp(Instance: TObject; PropInfo: PPropInfo; const Value: WideString);
begin
  SetUnicodeStrProp(Instance, PropInfo, Value);
end;

function GetFloatProp(Instance: TObject; PropInfo: PPropInfo): Extended;
var
  Value: TPlainValue;
begin
  Fetch(Instance, PropInfo, [tkFloat], Value);
  case DataOf(PropInfo)^.FloatType of
    ftSingle: Result := Value.AsSingle;
    ftComp: Result := Value.Ordinal;
    ftCurr: Result := Value.Amount;
  else
    Result := Value.AsDouble;
  end;
end;

procedure SetFloatProp(Instance: TObject; PropInfo: PPropInfo; Value: Extended);
var
  Exact: TPlainValue;
begin
  case DataOf(PropInfo)^.FloatType of
    ftSingle: Exact.AsSingle := Value;
    ftComp: Exact.Ordinal := Round(Value);
    ftCurr: Exact.Amount := Value;
  else
    Exact.AsDouble := Value;
  end;
  Put(Instance, PropInfo, [tkFloat], Exact);
end;

function GetObjectProp(Instance: TObject; PropInfo: PPropInfo; MinClass: TClass): TObject;
begin
  Fetch(Instance, PropInfo, [tkClass], Result);
  if (MinClass <> nil) and not (Result is MinClass) then
    Result := nil;
end;

procedure SetObjectProp(Instance: TObject; PropInfo: PPropInfo; Value: TObject);
begin
  Put(Instance, PropInfo, [tkClass], Value);
end;

function GetMethodProp(Instance: TObject; PropInfo: PPropInfo): TMethod;
begin
  Fetch(Instance, PropInfo, [tkMethod], Result);
end;

procedure SetMethodProp(Instance: TObject; PropInfo: PPropInfo; const Value: TMethod);
begin
  Put(Instance, PropInfo, [tkMethod], Value);
end;

function GetInterfaceProp(Instance: TObject; PropInfo: PPropInfo): IInterface;
begin
  Fetch(Instance, PropInfo, [tkInterface], Result);
end;

procedure SetInterfaceProp(Instance: TObject; PropInfo: PPropInfo; const Value: IInterface);
begin
  Put(Instance, PropInfo, [tkInterface], Value);
end;

function GetRawInterfaceProp(Instance: TObject; PropInfo: PPropInfo): Pointer;
begin
  Fetch(Instance, PropInfo, [tkInterfaceRaw], Result);
end;

procedure SetRawInterfaceProp(Instance: TObject; PropInfo: PPropInfo; const Value: Pointer);
begin
  Put(Instance, PropInfo, [tkInterfaceRaw], Value);
end;

{ The result is borrowed from the instance. An array that the getter has made has no other owner, so it stays. }
function GetDynArrayProp(Instance: TObject; PropInfo: PPropInfo): Pointer;
const
  References = -2;
begin
  Result := nil;
  Fetch(Instance, PropInfo, [tkDynArray], Result);
  if (Result <> nil) and (PSizeInt(Result)[References] > 1) then
    Dec(PSizeInt(Result)[References]);
end;

procedure SetDynArrayProp(Instance: TObject; PropInfo: PPropInfo; const Value: Pointer);
begin
  Put(Instance, PropInfo, [tkDynArray], Value);
end;

function GetVariantProp(Instance: TObject; PropInfo: PPropInfo): Variant;
begin
  Fetch(Instance, PropInfo, [tkVariant], Result);
end;

procedure SetVariantProp(Instance: TObject; PropInfo: PPropInfo; const Value: Variant);
begin
  Put(Instance, PropInfo, [tkVariant], Value);
end;

function GetPropValue(Instance: TObject; PropInfo: PPropInfo; PreferStrings: Boolean): Variant;
var
  Kind: TTypeKind;
begin
  Kind := PropInfo^.PropType^.Kind;
  if PreferStrings and (Kind = tkEnumeration) then
    Exit(GetEnumProp(Instance, PropInfo));
  if PreferStrings and (Kind = tkSet) then
    Exit(GetSetProp(Instance, PropInfo, False));
  case Kind of
    tkInteger, tkChar, tkWChar, tkClass, tkBool, tkEnumeration, tkSet, tkInt64:
      Result := GetOrdProp(Instance, PropInfo);
    tkQWord: Result := QWord(GetOrdProp(Instance, PropInfo));
    tkFloat: Result := GetFloatProp(Instance, PropInfo);
    tkSString, tkAString: Result := GetStrProp(Instance, PropInfo);
    tkUString: Result := GetUnicodeStrProp(Instance, PropInfo);
    tkVariant: Result := GetVariantProp(Instance, PropInfo);
    tkMethod: Result := PropInfo^.PropType^.Name;
  else
    RaiseWrongType(PropInfo);
  end;
end;

procedure SetCheckedOrdProp(Instance: TObject; PropInfo: PPropInfo; Value: Int64);
begin
  with DataOf(PropInfo)^ do
    if (Value < MinInt64Value) or (Value > MaxInt64Value) then
      raise ERangeError.Create('Range error');
  SetOrdProp(Instance, PropInfo, Value);
end;

procedure SetPropValue(Instance: TObject; PropInfo: PPropInfo; const Value: Variant);
var
  IsText: Boolean;
begin
  IsText := (TVarData(Value).vType = varString) or (TVarData(Value).vType = varOleStr);
  case PropInfo^.PropType^.Kind of
    tkInteger, tkChar, tkWChar, tkInt64: SetCheckedOrdProp(Instance, PropInfo, Value);
    tkQWord: SetOrdProp(Instance, PropInfo, Int64(QWord(Value)));
    tkBool:
      if IsText or (TVarData(Value).vType = varBoolean) then
        SetOrdProp(Instance, PropInfo, Ord(Boolean(Value)))
      else
        SetCheckedOrdProp(Instance, PropInfo, Value);
    tkEnumeration:
      if IsText then
        SetEnumProp(Instance, PropInfo, Value)
      else
        SetCheckedOrdProp(Instance, PropInfo, Value);
    tkSet:
      if IsText then
        SetSetProp(Instance, PropInfo, Value)
      else
        SetOrdProp(Instance, PropInfo, Value);
    tkFloat: SetFloatProp(Instance, PropInfo, Value);
    tkSString, tkAString:
      if TVarData(Value).vType = varNull then
        SetStrProp(Instance, PropInfo, '')
      else
        SetStrProp(Instance, PropInfo, Value);
    tkUString:
      if TVarData(Value).vType = varNull then
        SetStrProp(Instance, PropInfo, '')
      else
        SetUnicodeStrProp(Instance, PropInfo, Value);
    tkVariant: SetVariantProp(Instance, PropInfo, Value);
  else
    RaiseWrongType(PropInfo);
  end;
end;
