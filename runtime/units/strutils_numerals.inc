{ StrUtils: numerals in other bases, and Roman ones. }

function Dec2Numb(Value: LongInt; Width, Base: Byte): string;
const
  Symbols = '0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ';
begin
  Result := '';
  if Value < 0 then
    Exit;
  repeat
    Result := Symbols[Value mod Base + 1] + Result;
    Value := Value div Base;
  until Value = 0;
  Result := AddChar('0', Result, Width);
end;

{ Nothing is refused: any character counts by its distance from 0, or from A. }
function Numb2Dec(const S: string; Base: Byte): LongInt;
var
  C: Char;
begin
  Result := 0;
  for C in S do
    if C < '@' then
      Result := Result * Base + Ord(C) - Ord('0')
    else
      Result := Result * Base + Ord(UpCase(C)) - Ord('A') + 10;
end;

function Hex2Dec(const S: string): LongInt;
begin
  Result := StrToInt(IfThen(Pos('$', S) = 0, '$') + S);
end;

function IntToBin(Value, Digits, GroupSize: LongInt): string;
var
  Group: LongInt;
begin
  if Digits > 32 then
    Digits := 32;
  Result := IntToBin(Value, Digits);
  if GroupSize > 0 then
    for Group := 1 to (Digits - 1) div GroupSize do
      Insert(' ', Result, Digits - Group * GroupSize + 1);
end;

function IntToBin(Value, Digits: LongInt): string;
begin
  Result := IntToBin(Int64(LongWord(Value)), Digits);
end;

function IntToBin(Value: Int64; Digits: LongInt): string;
begin
  Result := RightStr(AddChar('0', BinStr(Value, 64), Digits), Digits);
end;

const
  RomanValues: array[1..13] of LongInt = (1000, 900, 500, 400, 100, 90, 50, 40, 10, 9, 5, 4, 1);
  RomanSymbols: array[1..13] of string = ('M', 'CM', 'D', 'CD', 'C', 'XC', 'L', 'XL', 'X', 'IX', 'V', 'IV', 'I');

function IntToRoman(Value: LongInt): string;
var
  I: LongInt;
begin
  Result := '';
  for I := Low(RomanValues) to High(RomanValues) do
  begin
    Result := Result + DupeString(RomanSymbols[I], Value div RomanValues[I]);
    Value := Value mod RomanValues[I];
  end;
end;

{ Takes up to Most of a symbol from the front, and adds their worth. }
function TakeRoman(var Rest: string; Symbol, Most: LongInt; var Value: LongInt): Boolean;
begin
  Result := False;
  while (Most > 0) and StartsStr(RomanSymbols[Symbol], Rest) do
  begin
    Inc(Value, RomanValues[Symbol]);
    Delete(Rest, 1, Length(RomanSymbols[Symbol]));
    Dec(Most);
    Result := True;
  end;
end;

{ Thousands, and then for each lower power of ten a nine, a five or a four, and some ones. }
function TryOrderlyRoman(Rest: string; MostThousands, MostOnes: LongInt; out Value: LongInt): Boolean;
var
  Place, Nine: LongInt;
  IsPair: Boolean;
begin
  Value := 0;
  TakeRoman(Rest, 1, MostThousands, Value);
  for Place := 0 to 2 do
  begin
    Nine := 2 + 4 * Place;
    IsPair := TakeRoman(Rest, Nine, 1, Value) or TakeRoman(Rest, Nine + 2, 1, Value);
    if not IsPair then
      TakeRoman(Rest, Nine + 1, 1, Value);
    if not IsPair or (Place < 2) then
      TakeRoman(Rest, Nine + 3, MostOnes, Value);
  end;
  Result := Rest = '';
end;

function RomanWorth(C: Char): LongInt;
var
  I: LongInt;
begin
  for I := Low(RomanValues) to High(RomanValues) do
    if RomanSymbols[I] = C then
      Exit(RomanValues[I]);
  Result := 0;
end;

{ Letters in any order, each taken away from a greater one that follows it, and perhaps a minus sign first. }
function TryLooseRoman(const S: string; out Value: LongInt): Boolean;
var
  At, Worth: LongInt;
begin
  Value := 0;
  At := 1 + Ord(StartsStr('-', S));
  Result := S <> '-';
  while Result and (At <= Length(S)) do
  begin
    Worth := RomanWorth(S[At]);
    Result := Worth > 0;
    Inc(At);
    if (At <= Length(S)) and (RomanWorth(S[At]) > Worth) then
    begin
      Worth := RomanWorth(S[At]) - Worth;
      Inc(At);
    end;
    Inc(Value, Worth);
  end;
  if StartsStr('-', S) then
    Value := -Value;
end;

function TryRomanToInt(const S: string; out Value: LongInt; Strictness: TRomanConversionStrictness): Boolean;
begin
  case Strictness of
    rcsStrict: Result := TryOrderlyRoman(UpperCase(S), 3, 3, Value);
    rcsRelaxed: Result := TryOrderlyRoman(UpperCase(S), High(LongInt), 4, Value);
  else
    Result := TryLooseRoman(UpperCase(S), Value);
  end;
end;

function RomanToInt(const S: string; Strictness: TRomanConversionStrictness): LongInt;
begin
  if not TryRomanToInt(S, Result, Strictness) then
    RaiseConvertError(S + ' is not a valid Roman numeral');
end;

function RomanToIntDef(const S: string; Fallback: LongInt; Strictness: TRomanConversionStrictness): LongInt;
begin
  if not TryRomanToInt(S, Result, Strictness) then
    Result := Fallback;
end;

function Hex2Dec64(const S: string): Int64;
begin
  Result := StrToInt64(IfThen(Pos('$', S) = 0, '$') + S);
end;

function Numb2USA(const S: string): string;
var
  Group: SizeInt;
begin
  Result := S;
  for Group := 1 to (Length(S) - 1) div 3 do
    Insert(',', Result, Length(S) - 3 * Group + 1);
end;
