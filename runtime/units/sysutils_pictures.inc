{ SysUtils: FormatFloat. }

{ One section of a FormatFloat pattern. }
type
  TPicture = record
    { The pattern's text, with #0 for each digit of the whole part, #1 for the point, #2 for each decimal and #3 for
      the exponent. }
    Layout: string;
    Places, LeastPlaces, Decimals, LeastDecimals, ExponentDigits: LongInt;
    IsGrouped, HasExponent, ShowsPlus: Boolean;
  end;

procedure AddPlaceholder(var Picture: TPicture; IsZero: Boolean);
begin
  with Picture do
    if HasExponent then
      Inc(ExponentDigits)
    else if Pos(#1, Layout) > 0 then
    begin
      Layout := Layout + #2;
      Inc(Decimals);
      if IsZero then
        LeastDecimals := Decimals;
    end
    else
    begin
      Layout := Layout + #0;
      Inc(Places);
      Inc(LeastPlaces, Ord(IsZero or (LeastPlaces > 0)));
    end;
end;

{ Reads the section with the given number, counting from 0. }
function ReadPicture(const Pattern: string; Section: LongInt): TPicture;
var
  I: SizeInt;
  Quote: Char;
begin
  Result := Default(TPicture);
  Quote := #0;
  for I := 1 to Length(Pattern) do
    with Result do
      if Pattern[I] = Quote then
        Quote := #0
      else if (Quote = #0) and (Pattern[I] in ['"', '''']) then
        Quote := Pattern[I]
      else if (Quote = #0) and (Pattern[I] = ';') then
        Dec(Section)
      else if Section <> 0 then
        Continue
      else if Quote <> #0 then
        Layout := Layout + Pattern[I]
      else if Pattern[I] in ['0', '#'] then
        AddPlaceholder(Result, Pattern[I] = '0')
      else if Pattern[I] = '.' then
        Layout := Layout + #1
      else if Pattern[I] = ',' then
        IsGrouped := True
      else if (Pattern[I] in ['+', '-']) and (I > 1) and (UpCase(Pattern[I - 1]) = 'E') then
      begin
        Layout := Layout + #3;
        HasExponent := True;
        ShowsPlus := Pattern[I] = '+';
      end
      else
        Layout := Layout + Pattern[I];
end;

procedure SplitForPicture(const Picture: TPicture; Value: Double; out Whole, Fraction: string; out Exponent: LongInt);
begin
  Exponent := 0;
  with Picture do
  begin
    if HasExponent then
    begin
      SplitScientific(Value, Places + Decimals, Whole, Exponent);
      Fraction := Copy(Whole + StringOfChar('0', Decimals), Places + 1, Decimals);
      Whole := Copy(Whole, 1, Places);
      Dec(Exponent, (Places - 1) * Ord(Value <> 0));
    end
    else
      SplitFixed(Value, Decimals, Whole, Fraction);
    if Whole = '0' then
      Whole := '';
    Whole := StringOfChar('0', LeastPlaces - Length(Whole)) + Whole;
    Fraction := WithoutFinalZeros(Fraction, LeastDecimals);
  end;
end;

function FillPicture(const Picture: TPicture; Value: Double): string;
var
  Whole, Fraction: string;
  Exponent, PlacesLeft: LongInt;
  C: Char;

  { Moves digits to the result until only Kept of them are left. }
  procedure TakeWhole(Kept: LongInt);
  begin
    while Length(Whole) > Kept do
    begin
      Result := Result + Whole[1];
      Delete(Whole, 1, 1);
      if Picture.IsGrouped and (Whole <> '') and (Length(Whole) mod 3 = 0) then
        Result := Result + ThousandSeparator;
    end;
  end;

begin
  SplitForPicture(Picture, Value, Whole, Fraction, Exponent);
  Result := '';
  PlacesLeft := Picture.Places;
  for C in Picture.Layout do
    case C of
      #0:
        begin
          Dec(PlacesLeft);
          TakeWhole(PlacesLeft);
        end;
      #1:
        begin
          TakeWhole(0);
          if Fraction <> '' then
            Result := Result + DecimalSeparator;
        end;
      #2:
        begin
          Result := Result + Copy(Fraction, 1, 1);
          Delete(Fraction, 1, 1);
        end;
      #3:
        Result := Result + BoolToStr(Exponent < 0, '-', StringOfChar('+', Ord(Picture.ShowsPlus))) +
          Padded(Exponent, Picture.ExponentDigits);
    else
      Result := Result + C;
    end;
end;

function FormatFloat(const Pattern: string; Value: Double): string;
var
  Picture: TPicture;
begin
  if (Pattern = '') or (Value - Value <> 0) then
    Exit(FloatToStr(Value));
  Picture := ReadPicture(Pattern, Ord(Value < 0) + 2 * Ord(Value = 0));
  if Picture.Layout <> '' then
    Result := FillPicture(Picture, Value)
  else
    Result := StringOfChar('-', Ord(Value < 0)) + FillPicture(ReadPicture(Pattern, 0), Value);
end;
