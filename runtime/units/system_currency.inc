{ System: a Currency as Write and Str give it. }

{ Keeps Count digits, with a half going up. Gives whether that has made the number one digit longer. }
function RoundDigits(var Digits: ShortString; Count: SizeInt): Boolean;
var
  I: SizeInt;
begin
  Result := (Count < Length(Digits)) and (Digits[Count + 1] >= '5');
  Digits := Copy(Digits + StringOfChar('0', Count), 1, Count);
  for I := Length(Digits) downto 1 do
    if Result then
    begin
      Result := Digits[I] = '9';
      Digits[I] := Chr(Ord(Digits[I]) + 1 - 10 * Ord(Result));
    end;
  if Result then
    Digits := '1' + Digits;
end;

{ A negative width or number of decimals is one that is not given. }
function CurrencyText(Amount: Currency; Width, Decimals: LongInt): ShortString;
const
  Places = 4;
  NaturalWidth = 25;
  { Of the sign, the first digit, the point and the exponent. }
  Overhead = 7;
var
  Digits: ShortString;
  Exponent: LongInt;
begin
  Str(QWord(Abs(Int64(Amount))), Digits);
  if Decimals >= 0 then
  begin
    Digits := StringOfChar('0', Places + 1 - Length(Digits)) + Digits;
    if Decimals > 200 then
      Decimals := 200;
    RoundDigits(Digits, Length(Digits) - Places + Decimals);
    if Decimals > 0 then
      Insert('.', Digits, Length(Digits) - Decimals + 1);
    Result := Copy('-', 1, Ord(Amount < 0)) + Digits;
  end
  else
  begin
    Decimals := Width - Overhead;
    if Width < 0 then
      Decimals := NaturalWidth - Overhead
    else if Decimals < 1 then
      Decimals := 1
    else if Decimals > 200 then
      Decimals := 200;
    Exponent := Ord(Amount <> 0) * (Length(Digits) - Places - 1);
    Inc(Exponent, Ord(RoundDigits(Digits, Decimals + 1)));
    Result := ' -'[1 + Ord(Amount < 0)] + Digits[1] + '.' + Copy(Digits, 2, Decimals) + 'E'
      + '+-'[1 + Ord(Exponent < 0)]
      + Chr(Ord('0') + Abs(Exponent) div 10) + Chr(Ord('0') + Abs(Exponent) mod 10);
  end;
  Result := StringOfChar(' ', Width - Length(Result)) + Result;
end;

{ Val. It goes by the digits, since a Double has too few. Gives the position of an error, or 0. }
function ValCurrency(const Text: AnsiString; var Amount: Currency): SizeInt;
const
  Places = 4;
  MostDigits = 19;
var
  Approximate: Double;
  Digits: ShortString;
  I, Point, Exponent: SizeInt;
  IsFraction: Boolean;
  Units: QWord;
begin
  Amount := 0;
  Val(Text, Approximate, Result);
  if (Result <> 0) or (Approximate = 0) then
    Exit;
  if not (Abs(Approximate) < 1e15) then
    Exit(Length(Text));
  Digits := '';
  Point := 0;
  IsFraction := False;
  I := 1;
  while (I <= Length(Text)) and not (Text[I] in ['e', 'E']) do
  begin
    IsFraction := IsFraction or (Text[I] = '.');
    if (Text[I] = '0') and (Digits = '') then
      Dec(Point, Ord(IsFraction))
    else if Text[I] in ['0'..'9'] then
    begin
      Digits := Digits + Text[I];
      Inc(Point, Ord(not IsFraction));
    end;
    Inc(I);
  end;
  Val(Copy(Text, I + 1), Exponent, I);
  Inc(Point, Exponent + Places);
  if (Point < 0) or (Point > MostDigits) then
    Exit;
  { A tie goes to the even one. }
  if (Copy(Digits, Point + 1) = '5') and ((Point = 0) or not Odd(Ord(Digits[Point]))) then
    SetLength(Digits, Point);
  RoundDigits(Digits, Point);
  Val('0' + Digits, Units, I);
  if Units > QWord(High(Int64)) + Ord(Approximate < 0) then
    Exit(Length(Text));
  if Approximate < 0 then
    Units := not Units + 1;
  PQWord(@Amount)^ := Units;
end;
