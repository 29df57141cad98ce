{ System: a variant's value as each plain type. Where a Target is passed, it is the kind that an error names. }

type
  { The later of two families is mostly the one that an operation on both works in. }
  TVarFamily = (fyText, fyWideText, fyBoolean, fyInteger, fyInt64, fyReal, fyCurrency, fyDate, fyNull, fyEmpty,
    fyOther);

function VarFamily(Kind: TVarType): TVarFamily; inline;
const
  Families: array[varEmpty..varQWord] of TVarFamily = (fyEmpty, fyNull, fyInteger, fyInteger, fyReal, fyReal,
    fyCurrency, fyDate, fyWideText, fyOther, fyOther, fyBoolean, fyOther, fyOther, fyOther, fyOther, fyInteger,
    fyInteger, fyInteger, fyInt64, fyInt64, fyInt64);
begin
  case Kind of
    varEmpty..varQWord: Result := Families[Kind];
    varString: Result := fyText;
    varUString: Result := fyWideText;
  else
    Result := fyOther;
  end;
end;

function VarInteger64(const D: TVarData; Target: TVarType = varInt64): Int64; forward;

function VarText(const D: TVarData; Target: TVarType = varString): AnsiString;
begin
  case VarFamily(D.vType) of
    fyEmpty: Result := '';
    fyNull: Result := ActiveVariantRules.ConvertNull(Target);
    fyText: Result := AnsiString(D.vString);
    fyWideText: Result := AnsiString(UnicodeString(D.vUString));
    fyInteger, fyInt64:
      if D.vType = varQWord then
        Str(D.vQWord, Result)
      else
        Str(VarInteger64(D), Result);
    fyOther: RefuseVariant(vfWrongValue);
  else
    Result := ActiveVariantRules.TextOf(D);
  end;
end;

function VarWideText(const D: TVarData): UnicodeString;
begin
  if VarFamily(D.vType) = fyWideText then
    Result := UnicodeString(D.vUString)
  else
    Result := UnicodeString(VarText(D, varOleStr));
end;

function ParsedVarInteger(const D: TVarData; Target: TVarType): Int64;
var
  Code: LongInt;
begin
  if Target = varQWord then
    Val(VarText(D, Target), QWord(Result), Code)
  else
    Val(VarText(D, Target), Result, Code);
  if Code <> 0 then
    RefuseVariant(vfWrongValue);
end;

function ParsedVarReal(const D: TVarData; Target: TVarType): Double;
begin
  if not ActiveVariantRules.Parse(VarText(D), Target, Result) then
    RefuseVariant(vfWrongValue);
end;

function NullAsInteger(Target: TVarType): Int64;
begin
  ActiveVariantRules.ConvertNull(Target);
  Result := 0;
end;

function VarInteger64(const D: TVarData; Target: TVarType): Int64;
begin
  case D.vType of
    varEmpty: Result := 0;
    varNull: Result := NullAsInteger(Target);
    varShortInt: Result := D.vShortInt;
    varByte: Result := D.vByte;
    varSmallInt: Result := D.vSmallInt;
    varWord: Result := D.vWord;
    varInteger: Result := D.vInteger;
    varLongWord: Result := D.vLongWord;
    varInt64, varQWord: Result := D.vInt64;
    varBoolean: Result := -Ord(D.vWord <> 0);
    varSingle: Result := Round(D.vSingle);
    varDouble, varDate: Result := Round(D.vDouble);
    varCurrency: Result := Round(D.vCurrency);
  else
    Result := ParsedVarInteger(D, Target);
  end;
end;

function VarReal(const D: TVarData; Target: TVarType = varDouble): Double;
begin
  case D.vType of
    varSingle: Result := D.vSingle;
    varDouble, varDate: Result := D.vDouble;
    varCurrency: Result := D.vCurrency;
    varQWord: Result := D.vQWord;
    varString, varOleStr, varUString: Result := ParsedVarReal(D, varDouble);
  else
    Result := VarInteger64(D, Target);
  end;
end;

function VarAmount(const D: TVarData): Currency;
var
  Value: Double;
begin
  if D.vType = varCurrency then
    Exit(D.vCurrency);
  Value := VarReal(D, varCurrency);
  if Abs(Value) > 922337203685477.5 then
    RefuseVariant(vfWrongValue);
  if VarFamily(D.vType) in [fyInteger, fyInt64] then
    Result := VarInteger64(D)
  else
    Result := Value;
end;

function VarMoment(const D: TVarData): TDateTime;
begin
  if VarFamily(D.vType) <= fyWideText then
    Exit(ParsedVarReal(D, varDate));
  Result := VarReal(D, varDate);
  if (D.vType <> varDate) and ((Result <= -693594) or (Result >= 2958466)) then
    RefuseVariant(vfWrongValue);
end;

function VarTruth(const D: TVarData): Boolean;
begin
  if VarFamily(D.vType) <= fyWideText then
    Result := ParsedVarReal(D, varBoolean) <> 0
  else
    Result := VarReal(D, varBoolean) <> 0;
end;

function VariantAsInt64(const V: Variant): Int64;
begin
  Result := VarInteger64(VarValue(V));
end;

function VariantAsQWord(const V: Variant): QWord;
begin
  Result := QWord(VarInteger64(VarValue(V), varQWord));
end;

function VariantAsDouble(const V: Variant): Double;
begin
  Result := VarReal(VarValue(V));
end;

function VariantAsCurrency(const V: Variant): Currency;
begin
  Result := VarAmount(VarValue(V));
end;

function VariantAsDate(const V: Variant): TDateTime;
begin
  Result := VarMoment(VarValue(V));
end;

function VariantAsBoolean(const V: Variant): Boolean;
begin
  Result := VarTruth(VarValue(V));
end;

function VariantAsText(const V: Variant): AnsiString;
begin
  Result := VarText(VarValue(V));
end;

function VariantAsWideText(const V: Variant): UnicodeString;
begin
  Result := VarWideText(VarValue(V));
end;

function VariantAsWideChar(const V: Variant): WideChar;
begin
  if VarFamily(VarValue(V).vType) = fyWideText then
    Result := PWideChar(VariantAsWideText(V))^
  else
    Result := WideChar(Ord(PChar(VariantAsText(V))^));
end;

function VariantAsInterface(const V: Variant): IUnknown;
var
  D: TVarData;
begin
  D := VarValue(V);
  case D.vType of
    varUnknown, varDispatch: Exit(IUnknown(D.vUnknown));
    varEmpty: ;
    varNull: NullAsInteger(varUnknown);
  else
    RefuseVariant(vfWrongKind, D.vType, varUnknown);
  end;
  Result := nil;
end;

procedure VarCast(var Dest: Variant; const Source: Variant; VarType: LongInt);
var
  D, Made: TVarData;
begin
  D := VarValue(Source);
  Made.vInt64 := 0;
  if D.vType = VarType then
    Made := D
  else
    case VarType of
      varEmpty:
        if D.vType = varNull then
          NullAsInteger(varEmpty);
      varNull: ;
      varSmallInt, varInteger, varShortInt..varQWord: Made.vInt64 := VarInteger64(D, VarType);
      varSingle: Made.vSingle := VarReal(D, varSingle);
      varDouble: Made.vDouble := VarReal(D);
      varCurrency: Made.vCurrency := VarAmount(D);
      varDate: Made.vDate := VarMoment(D);
      varBoolean: Made.vInt64 := -Ord(VarTruth(D));
      varString: Dest := VarText(D);
      varOleStr, varUString: Dest := VarWideText(D);
      varUnknown: Dest := VariantAsInterface(Source);
      varDispatch:
        if D.vType <> varEmpty then
          RefuseVariant(vfWrongKind, D.vType, varDispatch);
    else
      RefuseVariant(vfBadKind, D.vType, VarType);
    end;
  if (D.vType = VarType) or OwnsNothing(VarType) or (VarType = varDispatch) then
    StoreVariant(Dest, VarType, Made.vInt64);
end;
