{ SysUtils: numbers to and from text. }

function IntToStr(Value: LongInt): string;
begin
  Str(Value, Result);
end;

function IntToStr(Value: Int64): string;
begin
  Str(Value, Result);
end;

function IntToStr(Value: QWord): string;
begin
  Str(Value, Result);
end;

function UIntToStr(Value: QWord): string;
begin
  Str(Value, Result);
end;

function IntToHex(Value: QWord; Digits: LongInt): string;
begin
  Result := HexStr(Value, 1 + BsrQWord(Value or 1) div 4);
  Result := StringOfChar('0', Digits - Length(Result)) + Result;
end;

function IntToHex(Value: Int64; Digits: LongInt): string;
begin
  Result := IntToHex(QWord(Value), Digits);
end;

function IntToHex(Value: LongInt; Digits: LongInt): string;
begin
  Result := IntToHex(QWord(LongWord(Value)), Digits);
end;

function IntToHex(Value: Byte): string;
begin
  Result := HexStr(Value, 2 * SizeOf(Value));
end;

function IntToHex(Value: Word): string;
begin
  Result := HexStr(Value, 2 * SizeOf(Value));
end;

function IntToHex(Value: LongWord): string;
begin
  Result := HexStr(Value, 2 * SizeOf(Value));
end;

function IntToHex(Value: LongInt): string;
begin
  Result := HexStr(Value, 2 * SizeOf(Value));
end;

function IntToHex(Value: Int64): string;
begin
  Result := HexStr(Value, 2 * SizeOf(Value));
end;

function IntToHex(Value: QWord): string;
begin
  Result := HexStr(Value, 2 * SizeOf(Value));
end;

function TryStrToInt(const S: string; out Value: LongInt): Boolean;
var
  Error: SizeInt;
begin
  Val(S, Value, Error);
  Result := Error = 0;
end;

function StrToInt(const S: string): LongInt;
begin
  if not TryStrToInt(S, Result) then
    Refuse('"' + S + '" is not an integer');
end;

function StrToIntDef(const S: string; Fallback: LongInt): LongInt;
begin
  if not TryStrToInt(S, Result) then
    Result := Fallback;
end;

function TryStrToInt64(const S: string; out Value: Int64): Boolean;
var
  Error: SizeInt;
begin
  Val(S, Value, Error);
  Result := Error = 0;
end;

function StrToInt64(const S: string): Int64;
begin
  if not TryStrToInt64(S, Result) then
    Refuse('"' + S + '" is not an integer');
end;

function StrToInt64Def(const S: string; Fallback: Int64): Int64;
begin
  if not TryStrToInt64(S, Result) then
    Result := Fallback;
end;

function TryStrToQWord(const S: string; out Value: QWord): Boolean;
var
  Error: SizeInt;
begin
  Val(S, Value, Error);
  Result := Error = 0;
end;

function StrToQWord(const S: string): QWord;
begin
  if not TryStrToQWord(S, Result) then
    Refuse('"' + S + '" is not an integer without a sign');
end;

function StrToQWordDef(const S: string; Fallback: QWord): QWord;
begin
  if not TryStrToQWord(S, Result) then
    Result := Fallback;
end;

function TryStrToDWord(const S: string; out Value: DWord): Boolean;
var
  Error: SizeInt;
begin
  Val(S, Value, Error);
  Result := Error = 0;
end;

function StrToDWord(const S: string): DWord;
begin
  if not TryStrToDWord(S, Result) then
    Refuse('"' + S + '" is not an integer without a sign');
end;

function StrToDWordDef(const S: string; Fallback: DWord): DWord;
begin
  if not TryStrToDWord(S, Result) then
    Result := Fallback;
end;

function BoolToStr(Value: Boolean; const IfTrue, IfFalse: string): string;
begin
  if Value then
    Result := IfTrue
  else
    Result := IfFalse;
end;

function BoolToStr(Value: Boolean; AsWord: Boolean): string;
begin
  if AsWord then
    Result := BoolToStr(Value, 'True', 'False')
  else
    Result := BoolToStr(Value, '-1', '0');
end;

function TryStrToBool(const S: string; out Value: Boolean): Boolean;
var
  Number: Double;
begin
  Result := TryStrToFloat(S, Number);
  Value := SameText(S, 'True') or (Result and (Number <> 0));
  Result := Result or Value or SameText(S, 'False');
end;

function StrToBool(const S: string): Boolean;
begin
  if not TryStrToBool(S, Result) then
    Refuse('"' + S + '" is not a Boolean');
end;

function StrToBoolDef(const S: string; Fallback: Boolean): Boolean;
begin
  if not TryStrToBool(S, Result) then
    Result := Fallback;
end;

function TryStrToFloat(const S: string; out Value: Double): Boolean;
var
  Error: SizeInt;
begin
  Val(StringReplace(Trim(S), DecimalSeparator, '.', []), Value, Error);
  Result := (Error = 0) and ((DecimalSeparator = '.') or (Pos('.', S) = 0));
end;

function StrToFloat(const S: string): Double;
begin
  if not TryStrToFloat(S, Result) then
    Refuse('"' + S + '" is not a number');
end;

function StrToFloatDef(const S: string; Fallback: Double): Double;
begin
  if not TryStrToFloat(S, Result) then
    Result := Fallback;
end;

function TryStrToFloat(const S: string; out Value: Single): Boolean;
var
  Wide: Double;
begin
  Result := TryStrToFloat(S, Wide);
  Value := Wide;
end;

function Padded(Value: Int64; Count: SizeInt): string;
begin
  Result := IntToStr(Abs(Value));
  Result := StringOfChar('0', Count - Length(Result)) + Result;
end;

function Grouped(const Digits: string): string;
var
  I: SizeInt;
begin
  Result := Digits;
  if ThousandSeparator <> #0 then
    for I := 1 to (Length(Digits) - 1) div 3 do
      Insert(ThousandSeparator, Result, Length(Digits) - 3 * I + 1);
end;

function WithoutFinalZeros(const Digits: string; Least: SizeInt): string;
begin
  Result := Digits;
  while (Length(Result) > Least) and (Result[Length(Result)] = '0') do
    SetLength(Result, Length(Result) - 1);
end;

function Joined(const Whole, Fraction: string): string;
begin
  Result := Whole;
  if Fraction <> '' then
    Result := Result + DecimalSeparator + Fraction;
end;

{ The magnitude is D.DDD times ten to the Exponent. }
procedure SplitScientific(Value: Double; Precision: LongInt; out Digits: string; out Exponent: LongInt);
var
  Mark: SizeInt;
begin
  Str(Abs(Value):Precision + 7, Digits);
  Digits := Trim(Digits);
  Mark := Pos('E', Digits);
  Exponent := StrToInt(Copy(Digits, Mark + 1, 5));
  Digits := Digits[1] + Copy(Digits, 3, Mark - 3);
end;

procedure SplitFixed(Value: Double; Decimals: LongInt; out Whole, Fraction: string);
var
  Point: SizeInt;
begin
  Str(Abs(Value):0:Decimals, Whole);
  Point := Pos('.', Whole + '.');
  Fraction := Copy(Whole, Point + 1, Length(Whole));
  SetLength(Whole, Point - 1);
end;

function GeneralText(Value: Double; Precision, ExponentDigits: LongInt): string;
var
  Digits: string;
  Exponent: LongInt;
begin
  SplitScientific(Value, Precision, Digits, Exponent);
  if (Exponent >= Precision) or (Exponent < -5) then
    Exit(Joined(Digits[1], WithoutFinalZeros(Copy(Digits, 2, 20), 0)) + BoolToStr(Exponent < 0, 'E-', 'E') +
      Padded(Exponent, ExponentDigits));
  Digits := StringOfChar('0', -Exponent) + Digits;
  if Exponent < 0 then
    Exponent := 0;
  Result := Joined(Copy(Digits, 1, Exponent + 1), WithoutFinalZeros(Copy(Digits, Exponent + 2, 30), 0));
end;

function ExponentText(Value: Double; Precision, ExponentDigits: LongInt): string;
var
  Digits: string;
  Exponent: LongInt;
begin
  SplitScientific(Value, Precision, Digits, Exponent);
  Result := Joined(Digits[1], Copy(Digits, 2, 20));
  if (Exponent <> 0) or (ExponentDigits > 0) then
    Result := Result + BoolToStr(Exponent < 0, 'E-', 'E+') + Padded(Exponent, ExponentDigits);
end;

function FixedText(Value: Double; Decimals: LongInt; IsGrouped: Boolean): string;
var
  Whole, Fraction: string;
begin
  if Decimals < 0 then
    Decimals := 2;
  if Decimals > 18 then
    Decimals := 18;
  SplitFixed(Value, Decimals, Whole, Fraction);
  if IsGrouped then
    Whole := Grouped(Whole);
  Result := Joined(Whole, Fraction);
end;

{ A number that has been rounded to zero has no sign. }
function Signed(Value: Double; const Magnitude: string): string;
begin
  Result := Magnitude;
  if (Value < 0) and (LastDelimiter('123456789', Magnitude) > 0) then
    Result := '-' + Result;
end;

function FloatToStrF(Value: Double; Style: TFloatFormat; Precision, Digits: LongInt): string;
begin
  if Value - Value <> 0 then
  begin
    Str(Value:0, Result);
    Exit;
  end;
  if (Precision < 0) or (Precision > 17) then
    Precision := 17;
  case Style of
    ffGeneral: Result := GeneralText(Value, Precision, 0);
    ffExponent: Result := ExponentText(Value, Precision, Digits);
    ffFixed, ffNumber: Result := FixedText(Value, Digits, Style = ffNumber);
    ffCurrency: Result := FixedText(Value, Digits, True) + '$';
  end;
  Result := Signed(Value, Result);
end;

function FloatToStr(Value: Double): string;
begin
  Result := FloatToStrF(Value, ffGeneral, 15, 0);
end;

function FloatToStr(Value: Single): string;
begin
  Result := FloatToStrF(Value, ffGeneral, 10, 0);
end;

function FloatToStr(Value: Int64): string;
begin
  Result := FloatToStrF(Value, ffGeneral, 15, 0);
end;
