{ System: the rules for variants in a program without the unit Variants. Text is that of SysUtils' default settings. }

class procedure TVariantRules.Refuse(Fault: TVariantFault; Kind, Other: TVarType; Operation: TVarOp);
begin
  case Fault of
    vfWrongOperands: RunTimeError(221, 'invalid variant operation');
    vfNotArray: RunTimeError(224, 'the variant is not an array');
    vfIndexCount, vfOutOfBounds: RunTimeError(225, 'the variant has no such element');
  else
    RunTimeError(220, 'invalid variant type cast');
  end;
end;

class function TVariantRules.ConvertNull(Target: TVarType): AnsiString;
begin
  RefuseVariant(vfWrongKind, varNull, Target);
  Result := '';
end;

class function TVariantRules.CompareNull(Operation: TVarOp; Ordered: Boolean): Boolean;
begin
  Result := Ordered;
end;

function WithoutLastZeros(const S: ShortString): ShortString;
begin
  Result := S;
  while Result[Length(Result)] = '0' do
    Dec(Result[0]);
  if Result[Length(Result)] = '.' then
    Dec(Result[0]);
end;

function GeneralRealText(X: Double; Precision: LongInt): ShortString;
var
  Exponent, Code: LongInt;
  Digits: ShortString;
begin
  Str(Abs(X):Precision + 7, Result);
  if Pos('E', Result) = 0 then
  begin
    Str(X:0, Result);
    Exit;
  end;
  Digits := Result[2] + Copy(Result, 4, Precision - 1);
  Val(Copy(Result, Precision + 4), Exponent, Code);
  Result := '';
  if (Exponent < -5) or (Exponent >= Precision) then
  begin
    WriteStr(Result, 'E', Exponent);
    Exponent := 0;
  end;
  Digits := StringOfChar('0', -Exponent) + Digits;
  Insert('.', Digits, 2 + Exponent * Ord(Exponent > 0));
  Result := Copy('-', 1, Ord(X < 0)) + WithoutLastZeros(Digits) + Result;
end;

function MomentText(Moment: TDateTime): ShortString;
const
  DaysFromMarchOfYear0 = 693899;
var
  Day, Century, Year, Month, Second: Int64;
begin
  Day := 4 * (Trunc(Moment) + DaysFromMarchOfYear0) + 3;
  Century := Day div 146097;
  Day := Day mod 146097 or 3;
  Year := 100 * Century + Day div 1461;
  Day := Day mod 1461 div 4 * 5 + 2;
  Month := Day div 153 + 2;
  Inc(Year, Month div 12);
  Result := '';
  if Trunc(Moment) <> 0 then
    WriteStr(Result, Day mod 153 div 5 + 1, '-', Month mod 12 + 1, '-', Year div 10 mod 10, Year mod 10);
  Second := Round(Abs(Frac(Moment)) * 86400000) div 1000 mod 86400;
  if (Frac(Moment) <> 0) or (Result = '') then
    WriteStr(Result, Result + Copy(' ', 1, Length(Result)), Second div 36000, Second div 3600 mod 10, ':',
      Second div 600 mod 6, Second div 60 mod 10, ':', Second div 10 mod 6, Second mod 10);
end;

class function TVariantRules.TextOf(const Value: TVarData): AnsiString;
const
  Truths: array[Boolean] of PChar = ('False', 'True');
begin
  case Value.vType of
    varSingle: Result := GeneralRealText(Value.vSingle, 10);
    varDouble: Result := GeneralRealText(Value.vDouble, 15);
    varCurrency: Result := WithoutLastZeros(CurrencyText(Value.vCurrency, -1, 4));
    varDate: Result := MomentText(Value.vDate);
  else
    Result := Truths[Value.vWord <> 0];
  end;
end;

class function TVariantRules.Parse(const S: AnsiString; Target: TVarType; out Value: Double): Boolean;
var
  Code: LongInt;
begin
  Value := Ord(LowerCase(S) = 'true');
  if (Target = varBoolean) and ((Value <> 0) or (LowerCase(S) = 'false')) then
    Exit(True);
  Val(S, Value, Code);
  Result := (Code = 0) and (S <> '') and (Target <> varDate);
end;
