{ SysUtils: FormatFloat. }

const
  WholeDigit = #0;
  DecimalDigit = #1;
  ExponentField = #2;

type
  { One section of a FormatFloat pattern. }
  TPicture = record
    { The section's text, with the marks above in place of what stands for the number. }
    Layout: string;
    Places, LeastPlaces, Decimals, LeastDecimals, ExponentDigits: LongInt;
    IsGrouped, HasPoint, HasExponent, ShowsPlus: Boolean;
  end;

{ The sections are for positive numbers, negative ones and zero. Fails if the pattern ends before the wanted one. }
function FindSection(const Pattern: string; Wanted: LongInt; out Section: string): Boolean;
var
  C, Quote: Char;
begin
  Section := '';
  Quote := #0;
  for C in Pattern do
  begin
    if C = Quote then
      Quote := #0
    else if (Quote = #0) and (C in ['"', '''']) then
      Quote := C;
    if (Quote = #0) and (C = ';') then
      Dec(Wanted)
    else if Wanted = 0 then
      Section := Section + C;
  end;
  Result := Wanted <= 0;
end;

procedure AddPlaceholder(var Picture: TPicture; IsZero: Boolean);
begin
  with Picture do
    if HasPoint then
    begin
      Layout := Layout + DecimalDigit;
      Inc(Decimals);
      if IsZero then
        LeastDecimals := Decimals;
    end
    else
    begin
      Layout := Layout + WholeDigit;
      Inc(Places);
      Inc(LeastPlaces, Ord(IsZero or (LeastPlaces > 0)));
    end;
end;

{ P is at the sign after an E, and is left at the last of the zeros that follow. }
procedure AddExponent(var Picture: TPicture; var P: PChar);
begin
  with Picture do
  begin
    Layout := Layout + ExponentField;
    HasExponent := True;
    ShowsPlus := P^ = '+';
    while P[1] = '0' do
    begin
      Inc(ExponentDigits, Ord(ExponentDigits < 4));
      Inc(P);
    end;
  end;
end;

function ReadPicture(P: PChar): TPicture;
var
  Quote: Char;
begin
  Result := Default(TPicture);
  Quote := #0;
  with Result do
    while P^ <> #0 do
    begin
      if P^ = Quote then
        Quote := #0
      else if Quote <> #0 then
        Layout := Layout + P^
      else
        case P^ of
          '"', '''': Quote := P^;
          '0', '#': AddPlaceholder(Result, P^ = '0');
          '.': HasPoint := True;
          ',': IsGrouped := True;
        else
          Layout := Layout + P^;
          if (P^ in ['E', 'e']) and (P[1] in ['+', '-']) and (P[2] <> #0) and not HasExponent then
          begin
            Inc(P);
            AddExponent(Result, P);
          end;
        end;
      Inc(P);
    end;
end;

{ The first Count digits, with halves rounded up. A carry out of the first makes one more. }
function RoundedDigits(const Digits: string; Count: LongInt): string;
var
  At: LongInt;
begin
  Result := Copy(Digits + StringOfChar('0', Count - Length(Digits)), 1, Count);
  if (Count < 0) or (Count >= Length(Digits)) or (Digits[Count + 1] < '5') then
    Exit;
  At := Count;
  while (At > 0) and (Result[At] = '9') do
  begin
    Result[At] := '0';
    Dec(At);
  end;
  if At = 0 then
    Result := '1' + Result
  else
    Inc(Result[At]);
end;

procedure SplitForPicture(const Picture: TPicture; Value: Double; Digits: string; var Exponent: LongInt;
  out Whole, Fraction: string);
begin
  with Picture do
  begin
    if HasExponent then
    begin
      Digits := RoundedDigits(Digits, Places + Decimals);
      if Value <> 0 then
        Inc(Exponent, Length(Digits) - Decimals - 2 * Places + 1);
      SetLength(Digits, Places + Decimals);
    end
    else if Value = 0 then
      Digits := ''
    else
      Digits := RoundedDigits(Digits, Exponent + 1 + Decimals);
    Whole := Copy(Digits, 1, Length(Digits) - Decimals);
    Whole := StringOfChar('0', LeastPlaces - Length(Whole)) + Whole;
    Fraction := RightStr(StringOfChar('0', Decimals) + Digits, Decimals);
    { A number too small to show keeps all its decimals. }
    if (Digits <> '') or (Value = 0) then
      Fraction := WithoutFinalZeros(Fraction, LeastDecimals);
  end;
end;

function FillPicture(const Picture: TPicture; Value: Double; const Digits: string; Exponent: LongInt;
  const Settings: TFormatSettings): string;
var
  Whole, Fraction: string;
  PlacesLeft, WholeTaken, DecimalsTaken: LongInt;
  C: Char;

  { Moves digits to the result until only Kept of them are left. }
  procedure TakeWhole(Kept: LongInt);
  begin
    while Length(Whole) - WholeTaken > Kept do
    begin
      Inc(WholeTaken);
      Result := Result + Whole[WholeTaken];
      if Picture.IsGrouped and (Settings.ThousandSeparator <> #0) and (WholeTaken < Length(Whole)) and
        ((Length(Whole) - WholeTaken) mod 3 = 0) then
        Result := Result + Settings.ThousandSeparator;
    end;
  end;

begin
  SplitForPicture(Picture, Value, Digits, Exponent, Whole, Fraction);
  Result := '';
  PlacesLeft := Picture.Places;
  WholeTaken := 0;
  DecimalsTaken := 0;
  for C in Picture.Layout do
    case C of
      WholeDigit:
        begin
          Dec(PlacesLeft);
          TakeWhole(PlacesLeft);
        end;
      DecimalDigit:
        begin
          TakeWhole(0);
          if (DecimalsTaken = 0) and (Fraction <> '') then
            Result := Result + Settings.DecimalSeparator;
          Inc(DecimalsTaken);
          Result := Result + Copy(Fraction, DecimalsTaken, 1);
        end;
      ExponentField:
        Result := Result + BoolToStr(Exponent < 0, '-', StringOfChar('+', Ord(Picture.ShowsPlus))) +
          Padded(Exponent, Picture.ExponentDigits);
    else
      Result := Result + C;
    end;
end;

{ The digits and the exponent are those of the value, as SplitScientific gives them. }
function PictureText(const Pattern: string; Value: Double; const Digits: string; Exponent: LongInt;
  const Settings: TFormatSettings): string;
var
  Section: string;
  Picture: TPicture;
  HasOwnSection: Boolean;
begin
  HasOwnSection := FindSection(Pattern, Ord(Value < 0) + 2 * Ord(Value = 0), Section);
  if not HasOwnSection then
    FindSection(Pattern, 0, Section);
  Picture := ReadPicture(PChar(Section));
  if (Section = '') or not IsFinite(Value) or not Picture.HasExponent and (Abs(Value) >= 1E17) then
    Exit(StyledReal(Value, rkExtended, ffGeneral, 15, 0, Settings));
  Result := FillPicture(Picture, Value, Digits, Exponent, Settings);
  if (Value < 0) and not HasOwnSection then
    Result := '-' + Result;
end;

function FormatFloat(const Pattern: string; Value: Double; const Settings: TFormatSettings): string;
var
  Digits: string;
  Exponent: LongInt;
begin
  Exponent := 0;
  if IsFinite(Value) then
    SplitScientific(Value, rkExtended, 17, Digits, Exponent);
  Result := PictureText(Pattern, Value, Digits, Exponent, Settings);
end;
