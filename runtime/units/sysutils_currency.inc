{ SysUtils: Currency, to and from text. It is a count of ten-thousandths, which a Double would not always hold. }

function FloatToStrF(Value: Currency; Style: TFloatFormat; Precision, Digits: LongInt): string;
begin
  Result := FloatToStrF(Value, Style, Precision, Digits, DefaultFormatSettings);
end;

function FloatToStrF(Value: Currency; Style: TFloatFormat; Precision, Digits: LongInt;
  const Settings: TFormatSettings): string;
var
  Plain: string;
begin
  if (Style = ffGeneral) and ((Precision = -1) or (Precision >= 19)) then
  begin
    Str(Value:0:4, Plain);
    Exit(Styled(Plain.TrimRight(['0']).TrimRight(['.']), ffFixed, Settings));
  end;
  if Style in [ffGeneral, ffExponent] then
    Exit(StyledReal(Value, rkDouble, Style, Precision, Digits, Settings));
  Str(Value:0:DecimalsOfStyle(Style, Digits, Settings), Plain);
  Result := Styled(TrimLeft(Plain), Style, Settings);
end;

function FloatToStr(Value: Currency): string;
begin
  Result := FloatToStr(Value, DefaultFormatSettings);
end;

function FloatToStr(Value: Currency; const Settings: TFormatSettings): string;
begin
  Result := FloatToStrF(Value, ffGeneral, 15, 0, Settings);
end;

function CurrToStr(Value: Currency): string;
begin
  Result := CurrToStr(Value, DefaultFormatSettings);
end;

function CurrToStr(Value: Currency; const Settings: TFormatSettings): string;
begin
  Result := FloatToStrF(Value, ffGeneral, -1, 0, Settings);
end;

function CurrToStrF(Value: Currency; Style: TFloatFormat; Digits: LongInt): string;
begin
  Result := CurrToStrF(Value, Style, Digits, DefaultFormatSettings);
end;

function CurrToStrF(Value: Currency; Style: TFloatFormat; Digits: LongInt; const Settings: TFormatSettings): string;
begin
  Result := FloatToStrF(Value, Style, 19, Digits, Settings);
end;

function FormatCurr(const Pattern: string; Value: Currency): string;
begin
  Result := FormatCurr(Pattern, Value, DefaultFormatSettings);
end;

function FormatCurr(const Pattern: string; Value: Currency; const Settings: TFormatSettings): string;
var
  Digits: string;
begin
  Digits := IntToStr(PInt64(@Value)^).TrimLeft(['-']);
  Result := PictureText(Pattern, Value, Digits + '0', (Length(Digits) - 5) * Ord(Value <> 0), Settings);
end;

function TryStrToCurr(const S: string; out Value: Currency): Boolean;
begin
  Result := TryStrToCurr(S, Value, DefaultFormatSettings);
end;

function TryStrToCurr(const S: string; out Value: Currency; const Settings: TFormatSettings): Boolean;
var
  Numeral: string;
  Error: SizeInt;
begin
  Result := ToNumeral(S, Numeral, Settings);
  if not Result then
    Exit;
  Val(Numeral, Value, Error);
  Result := Error = 0;
end;

function StrToCurr(const S: string): Currency;
begin
  Result := StrToCurr(S, DefaultFormatSettings);
end;

function StrToCurr(const S: string; const Settings: TFormatSettings): Currency;
begin
  if not TryStrToCurr(S, Result, Settings) then
    RaiseConvertError('"' + S + '" is an invalid float');
end;

function StrToCurrDef(const S: string; Fallback: Currency): Currency;
begin
  Result := StrToCurrDef(S, Fallback, DefaultFormatSettings);
end;

function StrToCurrDef(const S: string; Fallback: Currency; const Settings: TFormatSettings): Currency;
begin
  if not TryStrToCurr(S, Result, Settings) then
    Result := Fallback;
end;

function TryFloatToCurr(Value: Extended; var Amount: Currency): Boolean;
begin
  Result := Abs(Value) < 922337203685477.5;
  if Result then
    Amount := Value;
end;

function FloatToCurr(Value: Extended): Currency;
begin
  Result := 0;
  if not TryFloatToCurr(Value, Result) then
    RaiseConvertError('Invalid currency: "' + FloatToStr(Value) + '"');
end;
