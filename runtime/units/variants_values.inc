{ Variants: what a variant holds, and its conversions and comparisons. }

function Unassigned: Variant;
begin
  Result := System.Unassigned;
end;

function Null: Variant;
begin
  Result := System.Null;
end;

function VarType(const V: Variant): TVarType;
begin
  Result := TVarData(V).vType;
end;

function FindVarData(const V: Variant): PVarData;
begin
  Result := @V;
  while Result^.vType = varVariant or varByRef do
    Result := Result^.vPointer;
end;

function VarTypeDeRef(const V: Variant): TVarType;
begin
  Result := FindVarData(V)^.vType and not varByRef;
end;

function VarTypeDeRef(const V: TVarData): TVarType;
begin
  Result := VarTypeDeRef(PVariant(@V)^);
end;

function VarTypeAsText(const AType: TVarType): string;
const
  Names: array[varEmpty..varQWord] of string = ('Empty', 'Null', 'Smallint', 'Integer', 'Single', 'Double', 'Currency',
    'Date', 'OleStr', 'Dispatch', 'Error', 'Boolean', 'Variant', 'Unknown', 'Decimal', '???', 'ShortInt', 'Byte',
    'Word', 'DWord', 'Int64', 'QWord');
begin
  case AType and varTypeMask of
    varEmpty..varQWord: Result := Names[AType and varTypeMask];
    varString: Result := 'String';
    varAny: Result := 'Any';
  else
    Result := '$' + HexStr(AType and varTypeMask, 4);
  end;
  if AType and varArray <> 0 then
    Result := 'Array of ' + Result;
  if AType and varByRef <> 0 then
    Result := 'Ref to ' + Result;
end;

function VarIsType(const V: Variant; AVarType: TVarType): Boolean;
begin
  Result := VarType(V) and varTypeMask = AVarType;
end;

function VarIsType(const V: Variant; const AVarTypes: array of TVarType): Boolean;
var
  Kind: TVarType;
begin
  for Kind in AVarTypes do
    if VarIsType(V, Kind) then
      Exit(True);
  Result := False;
end;

function VarIsByRef(const V: Variant): Boolean;
begin
  Result := VarType(V) and varByRef <> 0;
end;

function VarIsEmpty(const V: Variant): Boolean;
begin
  Result := VarType(V) = varEmpty;
end;

function VarIsNull(const V: Variant): Boolean;
begin
  Result := VarType(V) = varNull;
end;

function VarIsClear(const V: Variant): Boolean;
begin
  Result := VarIsType(V, varEmpty) or VarIsType(V, [varDispatch, varUnknown]) and (TVarData(V).vUnknown = nil);
end;

function VarIsCustom(const V: Variant): Boolean;
begin
  Result := VarType(V) >= $10F;
end;

function VarIsOrdinal(const V: Variant): Boolean;
begin
  Result := VarType(V) and varTypeMask in OrdinalVarTypes;
end;

function VarIsFloat(const V: Variant): Boolean;
begin
  Result := VarType(V) and varTypeMask in FloatVarTypes;
end;

function VarIsNumeric(const V: Variant): Boolean;
begin
  Result := VarIsOrdinal(V) or VarIsFloat(V);
end;

function VarIsStr(const V: Variant): Boolean;
begin
  Result := VarIsType(V, [varOleStr, varString, varUString]);
end;

function VarIsBool(const V: Variant): Boolean;
begin
  Result := VarIsType(V, varBoolean);
end;

function VarIsEmptyParam(const V: Variant): Boolean;
begin
  Result := VarIsError(V) and (TVarData(V).vError = VAR_PARAMNOTFOUND);
end;

function VarIsError(const V: Variant): Boolean;
begin
  Result := VarType(V) = varError;
end;

function VarIsError(const V: Variant; out AResult: HResult): Boolean;
begin
  Result := VarIsError(V);
  if Result then
    AResult := TVarData(V).vError;
end;

function VarSupports(const V: Variant; const IID: TGuid; out Intf): Boolean;
begin
  Result := (VarTypeDeRef(V) in [varUnknown, varDispatch]) and Supports(IUnknown(V), IID, Intf);
end;

function VarSupports(const V: Variant; const IID: TGuid): Boolean;
var
  Found: IUnknown;
begin
  Result := VarSupports(V, IID, Found);
end;

procedure VarCheckEmpty(const V: Variant);
begin
  if VarIsEmpty(V) then
    raise EVariantError.Create('Variant is empty');
end;

procedure VarClear(var V: Variant);
begin
  V := Unassigned;
end;

procedure VarClear(var V: OleVariant);
begin
  V := Unassigned;
end;

procedure VarCopyNoInd(var Dest: Variant; const Source: Variant);
begin
  VarCast(Dest, Source, VarTypeDeRef(Source));
end;

procedure SetClearVarToEmptyParam(var V: TVarData);
begin
  PVariant(@V)^ := VarAsError(VAR_PARAMNOTFOUND);
end;

function VarAsType(const V: Variant; AVarType: TVarType): Variant;
begin
  VarCast(Result, V, AVarType);
end;

function VarAsError(AResult: HResult): Variant;
begin
  Result := LongInt(AResult);
  TVarData(Result).vType := varError;
end;

function VarToStr(const V: Variant): string;
begin
  Result := VarToStrDef(V, '');
end;

function VarToStrDef(const V: Variant; const ADefault: string): string;
begin
  if VarIsNull(V) then
    Result := ADefault
  else
    Result := V;
end;

function VarToWideStr(const V: Variant): WideString;
begin
  Result := VarToWideStrDef(V, '');
end;

function VarToWideStrDef(const V: Variant; const ADefault: WideString): WideString;
begin
  if VarIsNull(V) then
    Result := ADefault
  else
    Result := V;
end;

function VarToUnicodeStr(const V: Variant): UnicodeString;
begin
  Result := VarToUnicodeStrDef(V, '');
end;

function VarToUnicodeStrDef(const V: Variant; const ADefault: UnicodeString): UnicodeString;
begin
  if VarIsNull(V) then
    Result := ADefault
  else
    Result := V;
end;

function VarToDateTime(const V: Variant): TDateTime;
begin
  if VarIsNull(V) then
    RaiseWrongValue;
  Result := V;
end;

function VarFromDateTime(const DateTime: TDateTime): Variant;
begin
  Result := DateTime;
end;

function HasNoValue(const V: Variant): Boolean;
begin
  Result := FindVarData(V)^.vType in [varEmpty, varNull];
end;

function VarSameValue(const A, B: Variant): Boolean;
begin
  if HasNoValue(A) or HasNoValue(B) then
    Result := FindVarData(A)^.vType = FindVarData(B)^.vType
  else
    Result := A = B;
end;

function VarCompareValue(const A, B: Variant): TVariantRelationship;
begin
  if VarSameValue(A, B) then
    Result := vrEqual
  else if HasNoValue(A) or HasNoValue(B) then
    Result := vrNotEqual
  else if A > B then
    Result := vrGreaterThan
  else
    Result := vrLessThan;
end;

function VarInRange(const AValue, AMin, AMax: Variant): Boolean;
begin
  Result := (AValue >= AMin) and (AValue <= AMax);
end;

function VarEnsureRange(const AValue, AMin, AMax: Variant): Variant;
begin
  if AValue > AMax then
    Result := AMax
  else if AValue < AMin then
    Result := AMin
  else
    Result := AValue;
end;
