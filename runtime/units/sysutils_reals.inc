{ SysUtils: reals to and from text. }

{ The text as Val takes it. Fails if it has a separator that it may not have. }
function ToNumeral(const S: string; out Numeral: string; const Settings: TFormatSettings): Boolean;
var
  Point: SizeInt;
begin
  Numeral := PChar(S);
  with Settings do
  begin
    if (DecimalSeparator <> '.') and (Pos('.', Numeral) > 0) or
      (DecimalSeparator <> ThousandSeparator) and (Pos(ThousandSeparator, Numeral) > 0) then
      Exit(False);
    Point := Pos(DecimalSeparator, Numeral);
  end;
  if Point > 0 then
    Numeral[Point] := '.';
  Numeral := Trim(Numeral);
  Result := True;
end;

function TryStrToFloat(const S: string; out Value: Double; const Settings: TFormatSettings): Boolean;
var
  Numeral: string;
  Error: SizeInt;
begin
  if not ToNumeral(S, Numeral, Settings) then
    Exit(False);
  Val(Numeral, Value, Error);
  Result := Error = 0;
end;

function TryStrToFloat(const S: string; out Value: Single; const Settings: TFormatSettings): Boolean;
var
  Wide: Double;
begin
  Result := TryStrToFloat(S, Wide, Settings);
  if Result then
    Value := Wide;
end;

function StrToFloat(const S: string; const Settings: TFormatSettings): Double;
begin
  if not TryStrToFloat(S, Result, Settings) then
    RaiseConvertError('"' + S + '" is an invalid float');
end;

function StrToFloatDef(const S: string; Fallback: Double; const Settings: TFormatSettings): Double;
begin
  if not TryStrToFloat(S, Result, Settings) then
    Result := Fallback;
end;

type
  { The type that Free Pascal holds a number in decides how many digits it has before they are rounded to fit. }
  TRealKind = (rkSingle, rkDouble, rkExtended);

function IsFinite(Value: Double): Boolean;
begin
  Result := Value - Value = 0;
end;

{ As Str gives it, but without blanks. }
function RealText(Value: Double; Kind: TRealKind; Width, Decimals: LongInt): string;
var
  Text: ShortString;
begin
  case Kind of
    rkSingle: Str(Single(Value):Width:Decimals, Text);
    rkDouble: Str(Value:Width:Decimals, Text);
  else
    StrExtended(Text, Value, Width, Decimals);
  end;
  Result := Text;
  if Text[1] = ' ' then
    Result := TrimLeft(Result);
end;

{ The magnitude is D.DDD times ten to the Exponent. There are at least two digits. }
procedure SplitScientific(Value: Double; Kind: TRealKind; Precision: LongInt; out Digits: string;
  out Exponent: LongInt);
const
  OtherCharacters: array[TRealKind] of LongInt = (6, 7, 8);
var
  Mark: SizeInt;
begin
  Digits := RealText(Abs(Value), Kind, Precision + OtherCharacters[Kind], -1);
  Mark := Pos('E', Digits);
  Exponent := StrToInt(Copy(Digits, Mark + 1, 5));
  Digits := Digits[1] + Copy(Digits, 3, Mark - 3);
end;

function WithoutFinalZeros(const Digits: string; Least: SizeInt): string;
var
  Count: SizeInt;
begin
  Count := Length(Digits);
  while (Count > Least) and (Digits[Count] = '0') do
    Dec(Count);
  Result := Copy(Digits, 1, Count);
end;

function Joined(const Whole, Fraction: string; const Settings: TFormatSettings): string;
begin
  Result := Whole;
  if Fraction <> '' then
    Result := Result + Settings.DecimalSeparator + Fraction;
end;

function GeneralText(Value: Double; Kind: TRealKind; Precision: LongInt; const Settings: TFormatSettings): string;
var
  Digits: string;
  Exponent: LongInt;
begin
  SplitScientific(Value, Kind, Precision, Digits, Exponent);
  if (Exponent >= Length(Digits)) or (Exponent < -5) then
    Exit(Joined(Digits[1], WithoutFinalZeros(Copy(Digits, 2, 20), 0), Settings) + 'E' + IntToStr(Exponent));
  Digits := StringOfChar('0', -Exponent) + Digits;
  if Exponent < 0 then
    Exponent := 0;
  Result := Joined(Copy(Digits, 1, Exponent + 1), WithoutFinalZeros(Copy(Digits, Exponent + 2, 30), 0), Settings);
end;

function ExponentText(Value: Double; Kind: TRealKind; Precision, ExponentDigits: LongInt;
  const Settings: TFormatSettings): string;
var
  Digits: string;
  Exponent: LongInt;
begin
  SplitScientific(Value, Kind, Precision, Digits, Exponent);
  Result := Joined(Digits[1], Copy(Digits, 2, 20), Settings);
  if ExponentDigits > 4 then
    ExponentDigits := 4;
  if (Exponent <> 0) or (ExponentDigits > 0) then
    Result := Result + BoolToStr(Exponent < 0, 'E-', 'E+') + Padded(Exponent, ExponentDigits);
end;

function DecimalsOfStyle(Style: TFloatFormat; Digits: LongInt; const Settings: TFormatSettings): LongInt;
begin
  Result := Digits;
  if (Digits = -1) and (Style = ffCurrency) then
    Result := Settings.CurrencyDecimals
  else if Digits = -1 then
    Result := 2
  else if Digits > 17 then
    Result := 18 - Ord(Style = ffNumber);
end;

function WithCurrency(const Amount: string; IsNegative: Boolean; const Settings: TFormatSettings): string;
const
  Positive: array[0..3] of string = ('$1', '1$', '$ 1', '1 $');
  Negative: array[0..15] of string = ('($1)', '-$1', '$-1', '$1-', '(1$)', '-1$', '1-$', '1$-', '-1 $', '-$ 1', '1 $-',
    '$ 1-', '$ -1', '1- $', '($ 1)', '(1 $)');
var
  Layout: string;
  C: Char;
begin
  Layout := '1';
  if IsNegative and (Settings.NegCurrFormat <= High(Negative)) then
    Layout := Negative[Settings.NegCurrFormat]
  else if not IsNegative and (Settings.CurrencyFormat <= High(Positive)) then
    Layout := Positive[Settings.CurrencyFormat];
  Result := '';
  for C in Layout do
    case C of
      '1': Result := Result + Amount;
      '$': Result := Result + Settings.CurrencyString;
    else
      Result := Result + C;
    end;
end;

{ Gives a number in fixed notation the separators and the sign of a style. }
function Styled(const Plain: string; Style: TFloatFormat; const Settings: TFormatSettings): string;
var
  IsNegative: Boolean;
  Point, Group: SizeInt;
begin
  IsNegative := Plain[1] = '-';
  Result := Copy(Plain, 1 + Ord(IsNegative), Length(Plain));
  Point := Pos('.', Result);
  { What has been rounded to zero has no sign, unless it is an amount without decimals. }
  if IsNegative and (LastDelimiter('123456789I', Result) = 0) then
    IsNegative := (Style = ffCurrency) and (Point = 0);
  if Point > 0 then
    Result[Point] := Settings.DecimalSeparator
  else
    Point := Length(Result) + 1;
  if (Style <> ffFixed) and (Settings.ThousandSeparator <> #0) then
    for Group := 1 to (Point - 2) div 3 do
      Insert(Settings.ThousandSeparator, Result, Point - 3 * Group);
  if Style = ffCurrency then
    Result := WithCurrency(Result, IsNegative, Settings)
  else if IsNegative then
    Result := '-' + Result;
end;

function StyledReal(Value: Double; Kind: TRealKind; Style: TFloatFormat; Precision, Digits: LongInt;
  const Settings: TFormatSettings): string;
begin
  if Style in [ffFixed, ffNumber, ffCurrency] then
    Exit(Styled(RealText(Value, Kind, 0, DecimalsOfStyle(Style, Digits, Settings)), Style, Settings));
  if not IsFinite(Value) then
    Exit(RealText(Value, Kind, 0, 0));
  if (Precision = -1) or (Precision > 17) then
    Precision := 17;
  if Style = ffGeneral then
    Result := GeneralText(Value, Kind, Precision, Settings)
  else
    Result := ExponentText(Value, Kind, Precision, Digits, Settings);
  if Value < 0 then
    Result := '-' + Result;
end;

function FloatToStrF(Value: Double; Style: TFloatFormat; Precision, Digits: LongInt;
  const Settings: TFormatSettings): string;
begin
  Result := StyledReal(Value, rkDouble, Style, Precision, Digits, Settings);
end;

function FloatToStrF(Value: Single; Style: TFloatFormat; Precision, Digits: LongInt;
  const Settings: TFormatSettings): string;
begin
  Result := StyledReal(Value, rkSingle, Style, Precision, Digits, Settings);
end;

{ In fixed notation it keeps all its digits, of which a Double would lose some. }
function FloatToStrF(Value: Int64; Style: TFloatFormat; Precision, Digits: LongInt;
  const Settings: TFormatSettings): string;
begin
  if Style in [ffGeneral, ffExponent] then
    Exit(StyledReal(Value, rkExtended, Style, Precision, Digits, Settings));
  Digits := DecimalsOfStyle(Style, Digits, Settings);
  Result := Styled(IntToStr(Value) + Copy('.', 1, Digits) + StringOfChar('0', Digits), Style, Settings);
end;

function FloatToStr(Value: Double; const Settings: TFormatSettings): string;
begin
  Result := FloatToStrF(Value, ffGeneral, 15, 0, Settings);
end;

function FloatToStr(Value: Single; const Settings: TFormatSettings): string;
begin
  Result := FloatToStrF(Value, ffGeneral, 15, 0, Settings);
end;

function FloatToStr(Value: Int64; const Settings: TFormatSettings): string;
begin
  Result := FloatToStrF(Value, ffGeneral, 15, 0, Settings);
end;
