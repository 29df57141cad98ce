{ Variants: gives System's routines the exceptions, the rules for Null, and SysUtils' format settings. }

type
  TFullRules = class(TVariantRules)
    class procedure Refuse(Fault: TVariantFault; Kind, Other: TVarType; Operation: TVarOp); override;
    class function ConvertNull(Target: TVarType): AnsiString; override;
    class function CompareNull(Operation: TVarOp; Ordered: Boolean): Boolean; override;
    class function TextOf(const Value: TVarData): AnsiString; override;
    class function Parse(const S: AnsiString; Target: TVarType; out Value: Double): Boolean; override;
  end;

class procedure TFullRules.Refuse(Fault: TVariantFault; Kind, Other: TVarType; Operation: TVarOp);
begin
  case Fault of
    vfWrongKind: VarCastError(Kind, Other);
    vfWrongValue: RaiseWrongValue;
    vfWrongOperands:
      if Operation in [opNegate, opNot] then
        VarInvalidOp(Kind, Operation)
      else
        VarInvalidOp(Kind, Other, Operation);
    vfBadKind:
      if Kind = varNull then
        VarCastError(Kind, Other)
      else
        VarBadTypeError;
    vfNotArray: VarInvalidArgError(Kind);
    vfIndexCount: VarInvalidArgError;
    vfOutOfBounds: VarBadIndexError;
  end;
end;

class function TFullRules.ConvertNull(Target: TVarType): AnsiString;
begin
  if NullStrictConvert then
    VarCastError(varNull, Target);
  Result := NullAsStringValue;
end;

class function TFullRules.CompareNull(Operation: TVarOp; Ordered: Boolean): Boolean;
var
  Rule: TNullCompareRule;
begin
  Rule := NullMagnitudeRule;
  if Operation = opCmpEq then
    Rule := NullEqualityRule;
  if Rule = ncrError then
    VarInvalidNullOp;
  Result := Ordered and (Rule = ncrLoose);
end;

class function TFullRules.TextOf(const Value: TVarData): AnsiString;
begin
  case Value.vType of
    varSingle: Result := FloatToStr(Value.vSingle);
    varDouble: Result := FloatToStr(Value.vDouble);
    varCurrency: Result := CurrToStr(Value.vCurrency);
    varDate:
      if Trunc(Value.vDate) = 0 then
        Result := TimeToStr(Value.vDate)
      else
        Result := DateTimeToStr(Value.vDate);
  else
    Result := BoolToStr(Value.vBoolean, True);
  end;
end;

class function TFullRules.Parse(const S: AnsiString; Target: TVarType; out Value: Double): Boolean;
var
  Truth: Boolean = False;
begin
  if Target = varBoolean then
  begin
    Result := TryStrToBool(S, Truth);
    Value := Ord(Truth);
  end
  else if Target = varDate then
    Result := TryStrToDateTime(S, TDateTime(Value))
  else if ThousandSeparator = DecimalSeparator then
    Result := TryStrToFloat(S, Value)
  else
    Result := TryStrToFloat(StringReplace(S, ThousandSeparator, '', [rfReplaceAll]), Value);
end;

{ The compiler gives System's routine of this name a call of this one. }
function ActiveVariantRules: TVariantRulesClass;
begin
  Result := TFullRules;
end;
