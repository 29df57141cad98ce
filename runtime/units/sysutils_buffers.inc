{ SysUtils: numbers and patterns, to and from buffers. }

{ Stores as much of the text as there is room for, with no zero after it. }
function Stored(const Text: string; var Buffer; Room: SizeInt): SizeInt;
begin
  Result := Lesser(Length(Text), Room);
  Move(Pointer(Text)^, Buffer, Result);
end;

function BufferText(const Buffer; Count: SizeInt): string;
begin
  SetString(Result, @Buffer, Count);
end;

procedure FmtStr(var S: string; const Pattern: string; const Arguments: array of const);
begin
  S := Format(Pattern, Arguments);
end;

procedure FmtStr(var S: string; const Pattern: string; const Arguments: array of const;
  const Settings: TFormatSettings);
begin
  S := Format(Pattern, Arguments, Settings);
end;

function FormatBuf(var Buffer; Room: LongWord; const Pattern; Count: LongWord;
  const Arguments: array of const): LongWord;
begin
  Result := Stored(Format(BufferText(Pattern, Count), Arguments), Buffer, Room);
end;

function FormatBuf(var Buffer; Room: LongWord; const Pattern; Count: LongWord; const Arguments: array of const;
  const Settings: TFormatSettings): LongWord;
begin
  Result := Stored(Format(BufferText(Pattern, Count), Arguments, Settings), Buffer, Room);
end;

function StrFmt(Buffer, Pattern: PChar; const Arguments: array of const): PChar;
begin
  Result := StrPCopy(Buffer, Format(Pattern, Arguments));
end;

function StrFmt(Buffer, Pattern: PChar; const Arguments: array of const; const Settings: TFormatSettings): PChar;
begin
  Result := StrPCopy(Buffer, Format(Pattern, Arguments, Settings));
end;

function StrLFmt(Buffer: PChar; Most: LongWord; Pattern: PChar; const Arguments: array of const): PChar;
begin
  Result := StrPLCopy(Buffer, Format(Pattern, Arguments), Most);
end;

function StrLFmt(Buffer: PChar; Most: LongWord; Pattern: PChar; const Arguments: array of const;
  const Settings: TFormatSettings): PChar;
begin
  Result := StrPLCopy(Buffer, Format(Pattern, Arguments, Settings), Most);
end;

function FloatToText(Buffer: PChar; Value: Double; Style: TFloatFormat; Precision, Digits: LongInt): LongInt;
begin
  Result := FloatToText(Buffer, Value, Style, Precision, Digits, DefaultFormatSettings);
end;

function FloatToText(Buffer: PChar; Value: Double; Style: TFloatFormat; Precision, Digits: LongInt;
  const Settings: TFormatSettings): LongInt;
begin
  Result := Stored(StyledReal(Value, rkExtended, Style, Precision, Digits, Settings), Buffer^, MaxLongint);
end;

function FloatToTextFmt(Buffer: PChar; Value: Double; Pattern: PChar): LongInt;
begin
  Result := Stored(FormatFloat(Pattern, Value), Buffer^, MaxLongint);
end;

function FloatToTextFmt(Buffer: PChar; Value: Double; Pattern: PChar; const Settings: TFormatSettings): LongInt;
begin
  Result := Stored(FormatFloat(Pattern, Value, Settings), Buffer^, MaxLongint);
end;

function TextToFloat(Buffer: PChar; out Value: Double): Boolean;
begin
  Result := TryStrToFloat(Buffer, Value);
end;

function TextToFloat(Buffer: PChar; out Value: Double; const Settings: TFormatSettings): Boolean;
begin
  Result := TryStrToFloat(Buffer, Value, Settings);
end;

function TextToFloat(Buffer: PChar; out Value; Kind: TFloatValue): Boolean;
begin
  Result := TextToFloat(Buffer, Value, Kind, DefaultFormatSettings);
end;

function TextToFloat(Buffer: PChar; out Value; Kind: TFloatValue; const Settings: TFormatSettings): Boolean;
var
  Number: Double;
begin
  if Kind = fvCurrency then
    Exit(TryStrToCurr(Buffer, Currency(Value), Settings));
  Result := TryStrToFloat(Buffer, Number, Settings);
  if Result then
    case Kind of
      fvSingle: Single(Value) := Number;
      fvComp: Int64(Value) := Round(Number);
    else
      Double(Value) := Number;
    end;
end;

procedure SplitDecimal(out Parts: TFloatRec; Value: Double; Kind: TRealKind; Precision, Decimals: LongInt);
const
  Significant: array[TRealKind] of LongInt = (10, 16, 17);
var
  Digits, Rounded: string;
  Count: LongInt;
begin
  Parts := Default(TFloatRec);
  Parts.Negative := Value < 0;
  if not IsFinite(Value) then
  begin
    Parts.Exponent := High(SmallInt);
    Dec(Parts.Exponent, $FFFF * Ord(Value <> Value));
    Exit;
  end;
  SplitScientific(Value, Kind, Significant[Kind], Digits, Parts.Exponent);
  Inc(Parts.Exponent, Ord(Value <> 0));
  Count := Lesser(Lesser(Precision, Int64(Parts.Exponent) + Decimals), Length(Digits));
  Rounded := RoundedDigits(Digits, Count);
  Inc(Parts.Exponent, Ord((Count >= 0) and (Length(Rounded) > Count)));
  StrPCopy(Parts.Digits, WithoutFinalZeros(Rounded, 0));
end;

procedure FloatToDecimal(out Parts: TFloatRec; Value: Double; Precision, Decimals: LongInt);
begin
  SplitDecimal(Parts, Value, rkExtended, Precision, Decimals);
end;

procedure FloatToDecimal(out Parts: TFloatRec; const Value; Kind: TFloatValue; Precision, Decimals: LongInt);
begin
  case Kind of
    fvSingle: SplitDecimal(Parts, Single(Value), rkSingle, Precision, Decimals);
    fvComp: SplitDecimal(Parts, Int64(Value), rkExtended, Precision, Decimals);
    fvCurrency: SplitDecimal(Parts, Int64(Value) / 10000, rkDouble, Precision, Decimals);
    fvExtended: SplitDecimal(Parts, Double(Value), rkExtended, Precision, Decimals);
  else
    SplitDecimal(Parts, Double(Value), rkDouble, Precision, Decimals);
  end;
end;
