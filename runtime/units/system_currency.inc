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
    Result := ' -'[1 + Ord(Amount < 0)] + Digits[1] + '.' + Copy(Digits, 2, Decimals) + 'E' + '+-'[1 + Ord(Exponent < 0)]
      + Chr(Ord('0') + Abs(Exponent) div 10) + Chr(Ord('0') + Abs(Exponent) mod 10);
  end;
  Result := StringOfChar(' ', Width - Length(Result)) + Result;
end;
