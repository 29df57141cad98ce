{ What every file of rows can use: generators of arguments, named Any..., and Show, which prints a value with its type.
  Each case has random numbers of its own, so a run can start at any case. }
unit Arguments;

{$mode objfpc}{$H+}

interface

uses
  SysUtils;

type
  TRow = procedure;
  TChars = set of Char;
  TDoubles = array of Double;
  TSingles = array of Single;
  TLongInts = array of LongInt;
  TInt64s = array of Int64;
  TTexts = array of AnsiString;

{ The command line has the seed, the number of cases for each row, and the first case to run. }
procedure RunCases(const Rows: array of TRow);

function Below(Limit: LongInt): LongInt;
function OneOf(const Choices: array of string): string;
function Pieces(const Choices: array of string; Most: LongInt): string;
{ In one case of three, loses a character, or gains one of the Strays. }
function Damaged(const S: string; const Strays: array of string): string;
function Numeral(Value: Int64): string;
{ Settings unlike the default ones. }
function Continental: TFormatSettings;

function AnyIn(Least, Most: LongInt): LongInt;
function AnyOf(const Choices: array of string): string;
function AnyCharOf(const Choices: string): Char;
function AnyBoolean: Boolean;
function AnyShortInt: ShortInt;
function AnyByte: Byte;
function AnySmallInt: SmallInt;
function AnyWord: Word;
function AnyLongInt: LongInt;
function AnyLongWord: LongWord;
function AnyInt64: Int64;
function AnyQWord: QWord;
function AnyIndex: LongInt;
function AnyFarIndex: Int64;
function AnyChar: Char;
function AnyChars: TChars;
function AnyText: string;
function AnyPart: string;
function AnyPlainText: string;
function AnyPlainPart: string;
function AnyShortText: ShortString;
function AnyShortPart: ShortString;
function AnyTexts: TTexts;
function AnyIntegerText: string;
function AnyRealText: string;
{ A few decimal digits, often ending in 5. }
function AnyDecimal: Double;
function AnyFinite: Double;
{ Too small to be written with an exponent where fixed notation is asked for. }
function AnyBounded: Double;
function AnyDouble: Double;
function AnyDecimalSingle: Single;
function AnySingle: Single;
function AnyDoubles: TDoubles;
function AnySingles: TSingles;
function AnyLongInts: TLongInts;
function AnyInt64s: TInt64s;

procedure Show(X: Boolean); overload;
procedure Show(X: ShortInt); overload;
procedure Show(X: Byte); overload;
procedure Show(X: SmallInt); overload;
procedure Show(X: Word); overload;
procedure Show(X: LongInt); overload;
procedure Show(X: LongWord); overload;
procedure Show(X: Int64); overload;
procedure Show(X: QWord); overload;
procedure Show(X: Char); overload;
procedure Show(const X: ShortString); overload;
procedure Show(const X: AnsiString); overload;
procedure Show(X: PChar); overload;
procedure Show(const X: TChars); overload;
procedure Show(X: Single); overload;
procedure Show(X: Double); overload;
{$ifdef FPC_HAS_TYPE_EXTENDED}
procedure Show(X: Extended); overload;
{$endif}
procedure Show(const X: TDoubles); overload;
procedure Show(const X: TSingles); overload;
procedure Show(const X: TLongInts); overload;
procedure Show(const X: TInt64s); overload;
procedure Show(const X: TTexts); overload;

implementation

var
  State: QWord;

{ SplitMix64 }
function Bits: QWord;
begin
  State := State + QWord($9E3779B97F4A7C15);
  Result := (State xor State shr 30) * QWord($BF58476D1CE4E5B9);
  Result := (Result xor Result shr 27) * QWord($94D049BB133111EB);
  Result := Result xor Result shr 31;
end;

procedure RunCase(Row: TRow);
{$ifdef PASQ}
begin
  Row();
end;
{$else}
var
  C: Char;
begin
  { The flags of an earlier case would choose the class of this one's exception. }
  SysInitFPU;
  try
    Row();
  except
    on Error: Exception do
    begin
      Write(' raises ', Error.ClassName, ': ');
      for C in string(PChar(Error.Message)) do
        if C in [' '..'~'] then
          Write(C);
    end;
  end;
end;
{$endif}

procedure RunCases(const Rows: array of TRow);
var
  Seed, CasesPerRow, Number: LongInt;
  Settings: TFormatSettings;
begin
  Seed := StrToInt(ParamStr(1));
  CasesPerRow := StrToInt(ParamStr(2));
  Settings := DefaultFormatSettings;
  for Number := StrToInt(ParamStr(3)) to Length(Rows) * CasesPerRow - 1 do
  begin
    State := QWord(Seed) shl 32 + QWord(Number);
    State := Bits;
    DefaultFormatSettings := Settings;
    RunCase(Rows[Number div CasesPerRow]);
    WriteLn;
  end;
end;

function Below(Limit: LongInt): LongInt;
begin
  Result := Int64(Bits shr 1) mod Limit;
end;

function OneOf(const Choices: array of string): string;
begin
  Result := Choices[Below(Length(Choices))];
end;

function Pieces(const Choices: array of string; Most: LongInt): string;
var
  I: LongInt;
begin
  Result := '';
  for I := 1 to Below(Most + 1) do
    Result := Result + OneOf(Choices);
end;

function Damaged(const S: string; const Strays: array of string): string;
var
  At: LongInt;
begin
  Result := S;
  At := 1 + Below(Length(S) + 1);
  case Below(9) of
    0: Delete(Result, At, 1);
    1, 2: Insert(OneOf(Strays), Result, At);
  end;
end;

function Numeral(Value: Int64): string;
begin
  Str(Value, Result);
end;

function Continental: TFormatSettings;
begin
  Result := DefaultFormatSettings;
  with Result do
  begin
    DecimalSeparator := ',';
    ThousandSeparator := '.';
    CurrencyDecimals := 3;
    DateSeparator := '.';
    ShortDateFormat := 'yyyy/mm/dd';
    TimeAMString := 'vorm';
    TimePMString := 'nachm';
    LongMonthNames[5] := 'Mai';
    ShortDayNames[1] := 'So';
    TwoDigitYearCenturyWindow := 20;
  end;
end;

function AnyIn(Least, Most: LongInt): LongInt;
begin
  Result := Least + Below(Most - Least + 1);
end;

function AnyOf(const Choices: array of string): string;
begin
  Result := OneOf(Choices);
end;

function AnyCharOf(const Choices: string): Char;
begin
  Result := Choices[1 + Below(Length(Choices))];
end;

function AnyBoolean: Boolean;
begin
  Result := Below(2) = 0;
end;

{ Small, or near the ends of a type of this many bits, or of any length. }
function IntegerOfWidth(Width: LongInt): Int64;
begin
  Result := AnyIn(-2, 2);
  case Below(6) of
    0: ;
    1: Result := AnyIn(-100, 100);
    2: Result := Result + Int64(1) shl (Width - 1);
    3: Result := Result + Int64(1) shl Below(Width);
  else
    Result := Int64(Bits);
    Result := SarInt64(Result, 63 - Below(Width));
  end;
end;

function AnyShortInt: ShortInt;
begin
  Result := ShortInt(IntegerOfWidth(8));
end;

function AnyByte: Byte;
begin
  Result := Byte(IntegerOfWidth(8));
end;

function AnySmallInt: SmallInt;
begin
  Result := SmallInt(IntegerOfWidth(16));
end;

function AnyWord: Word;
begin
  Result := Word(IntegerOfWidth(16));
end;

function AnyLongInt: LongInt;
begin
  Result := LongInt(IntegerOfWidth(32));
end;

function AnyLongWord: LongWord;
begin
  Result := LongWord(IntegerOfWidth(32));
end;

function AnyInt64: Int64;
begin
  Result := Int64(IntegerOfWidth(64));
end;

function AnyQWord: QWord;
begin
  Result := QWord(IntegerOfWidth(64));
end;

function AnyIndex: LongInt;
begin
  Result := AnyIn(-2, 12);
end;

function AnyFarIndex: Int64;
begin
  Result := AnyIndex;
  if Below(4) = 0 then
    Result := AnyInt64 div 2;
end;

function AnyChar: Char;
begin
  Result := AnyCharOf('aaabbAB  ,.zZ_''"'#0#9#200);
  if Below(8) = 0 then
    Result := Chr(Below(256));
end;

function AnyChars: TChars;
var
  I: LongInt;
begin
  Result := [];
  for I := 1 to Below(4) do
    Include(Result, AnyCharOf('abA  ,,.'#0));
end;

function AnyText: string;
begin
  Result := Pieces(['a', 'a', 'b', 'ab', 'A', 'B', 'aB', ' ', ' ', ',', '.', 'z', '_', '''', '"', #0, #9, #200, #232,
    #255], 9);
end;

function AnyPart: string;
begin
  Result := Pieces(['a', 'a', 'a', 'b', 'A', 'B', ' ', ',', '_', #0, #200, #232], 2);
end;

{ Without #0. }
function AnyPlainText: string;
begin
  Result := PChar(AnyText);
end;

function AnyPlainPart: string;
begin
  Result := PChar(AnyPart);
end;

function AnyShortText: ShortString;
begin
  Result := AnyText;
end;

function AnyShortPart: ShortString;
begin
  Result := AnyPart;
end;

function AnyTexts: TTexts;
var
  I: LongInt;
begin
  Result := nil;
  SetLength(Result, Below(7));
  for I := 0 to High(Result) do
    Result[I] := AnyPart;
end;

function AnyIntegerText: string;
var
  Value: Int64;
begin
  Value := AnyInt64;
  case Below(8) of
    0: Result := Pieces(['0', '1', '7', '8', 'F', 'f', 'FFFF', '0000', '80000000'], 5);
    1: Result := OneOf(['127', '128', '255', '256', '32767', '32768', '65535', '65536', '2147483647', '2147483648',
      '4294967295', '4294967296', '9223372036854775807', '9223372036854775808', '9223372036854775809',
      '18446744073709551615', '18446744073709551616', '99999999999999999999', '0', '']);
    2: Result := Pieces(['0', '1', '11111111', '10000000'], 9);
    3: Result := HexStr(Value, 1 shl AnyIn(1, 4));
  else
    Result := Numeral(Value shr AnyIn(1, 63));
  end;
  if Below(3) = 0 then
    Result := OneOf(['$', '$', 'x', 'X', '0x', '0X', '&', '%', '0', '00x']) + Result;
  Result := OneOf(['', '', '', '', '-', '-', '+', ' ', #9, ' -']) + Result;
  Result := Damaged(Result, [' ', #9, #0, '-', '+', '.', 'e', '$', '_', #10]);
  { Free Pascal reads past the end of a text that is all blanks. }
  if Trim(Result) = '' then
    Result := '';
  if Below(100) = 0 then
    Result := StringOfChar(AnyCharOf('0 '), 250) + Result;
end;

function AnyRealText: string;
begin
  Result := OneOf(['', '', '', '', '-', '-', '+', ' ', #9, ' -']);
  if Below(12) = 0 then
    Result := Result + OneOf(['inf', 'Inf', 'INF', 'nan', 'NaN', 'infinity', 'in', 'n', '$10', '0x1'])
  else
  begin
    Result := Result + Pieces(['0', '1', '25', '7', '999', '123456'], 3);
    if AnyBoolean then
      Result := Result + '.' + Pieces(['0', '5', '125', '3', '999', '7654321'], 3);
    if Below(3) = 0 then
    begin
      Result := Result + OneOf(['e', 'E', 'e-', 'E+']);
      Result := Result + OneOf(['', '0', '1', '5', '010']);
    end;
  end;
  Result := Damaged(Result, [' ', #9, #0, '-', '+', '.', ',', 'ee', 'x', #10]);
  if Below(100) = 0 then
    Result := StringOfChar(AnyCharOf('0 '), 250) + Result;
end;

function PowerOfTen(Exponent: LongInt): Double;
var
  I: LongInt;
begin
  Result := 1;
  for I := 1 to Exponent do
    Result := Result * 10;
end;

function AnyDecimal: Double;
begin
  Result := Below(Trunc(PowerOfTen(AnyIn(0, 6))));
  case Below(6) of
    0, 1, 2: Result := Result * 10 + 5;
    3: Result := PowerOfTen(AnyIn(1, 7)) - Trunc(Result) mod 7;
  end;
  Result := Result / PowerOfTen(Below(6));
  if Below(3) = 0 then
    Result := -Result;
end;

function DoubleOfBits(Pattern: QWord): Double;
begin
  Result := PDouble(@Pattern)^;
end;

{ Digits such as 1234999980, which Free Pascal may round up as a half. }
function AnyNearHalf: Double;
begin
  Result := Below(1000) * 10 + 5;
  Result := Result * PowerOfTen(Below(14));
  Result := Result - Below(30);
  Result := Result / PowerOfTen(Below(16));
end;

{ Its last decimal digit is 5, so it may be a tie. }
function AnyBinaryFraction: Double;
begin
  Result := Below(1 shl AnyIn(1, 24));
  Result := Result / (1 shl Below(26));
end;

function AnyFinite: Double;
begin
  Result := AnyDecimal;
  case Below(10) of
    0: Result := AnyIn(-3, 3);
    1: Result := Result * PowerOfTen(Below(22));
    2: Result := Result / PowerOfTen(Below(22));
    6: Result := AnyNearHalf;
    7: Result := AnyBinaryFraction;
    3: Result := DoubleOfBits(Bits and QWord($807FFFFFFFFFFFFF) or QWord(1016) shl 52);
    4: Result := DoubleOfBits(Bits and QWord($81FFFFFFFFFFFFFF) or QWord(1024) shl 52);
    5: Result := DoubleOfBits(Bits mod QWord($7FF0000000000000));
  end;
end;

function AnyBounded: Double;
begin
  repeat
    Result := AnyFinite;
  until Abs(Result) < 1E200;
end;

function AnyDouble: Double;
const
  Edges: array[0..7] of QWord = (0, QWord($8000000000000000), $7FF0000000000000, QWord($FFF0000000000000),
    $7FF8000000000000, 1, $0010000000000000, $7FEFFFFFFFFFFFFF);
begin
  Result := AnyFinite;
  if Below(10) = 0 then
    Result := DoubleOfBits(Edges[Below(Length(Edges))]);
end;

function AnyDecimalSingle: Single;
begin
  Result := AnyDecimal;
end;

function AnySingle: Single;
const
  Edges: array[0..7] of LongWord = (0, $80000000, $7F800000, $FF800000, $7FC00000, 1, $00800000, $7F7FFFFF);
begin
  Result := AnyDecimal;
  case Below(10) of
    0: PLongWord(@Result)^ := Edges[Below(Length(Edges))];
    1: PLongWord(@Result)^ := Below($7F800000);
    2: PLongWord(@Result)^ := $3C000000 + Below($10000000);
    3: Result := AnyNearHalf;
    4: Result := AnyBinaryFraction;
  end;
end;

function AnyDoubles: TDoubles;
var
  I: LongInt;
begin
  Result := nil;
  SetLength(Result, AnyIn(1, 6));
  for I := 0 to High(Result) do
    Result[I] := AnyIn(-4000, 4000) / 16;
end;

function AnySingles: TSingles;
var
  I: LongInt;
begin
  Result := nil;
  SetLength(Result, AnyIn(1, 6));
  for I := 0 to High(Result) do
    Result[I] := AnyIn(-4000, 4000) / 16;
end;

function AnyLongInts: TLongInts;
var
  I: LongInt;
begin
  Result := nil;
  SetLength(Result, AnyIn(1, 6));
  for I := 0 to High(Result) do
    Result[I] := AnyLongInt;
end;

function AnyInt64s: TInt64s;
var
  I: LongInt;
begin
  Result := nil;
  SetLength(Result, AnyIn(1, 6));
  for I := 0 to High(Result) do
    Result[I] := AnyInt64 div 16;
end;

procedure Show(X: Boolean);
begin
  Write(' Boolean:', X);
end;

procedure Show(X: ShortInt);
begin
  Write(' ShortInt:', X);
end;

procedure Show(X: Byte);
begin
  Write(' Byte:', X);
end;

procedure Show(X: SmallInt);
begin
  Write(' SmallInt:', X);
end;

procedure Show(X: Word);
begin
  Write(' Word:', X);
end;

procedure Show(X: LongInt);
begin
  Write(' LongInt:', X);
end;

procedure Show(X: LongWord);
begin
  Write(' LongWord:', X);
end;

procedure Show(X: Int64);
begin
  Write(' Int64:', X);
end;

procedure Show(X: QWord);
begin
  Write(' QWord:', X);
end;

procedure ShowText(const Kind, S: string);
var
  C: Char;
begin
  Write(' ', Kind, '`');
  for C in S do
    if C in [' '..'~'] then
      Write(C)
    else
      Write('\', HexStr(Ord(C), 2));
  Write('`');
end;

procedure Show(X: Char);
begin
  ShowText('Char', X);
end;

procedure Show(const X: ShortString);
begin
  ShowText('Short', X);
end;

procedure Show(const X: AnsiString);
begin
  ShowText('', X);
end;

procedure Show(X: PChar);
begin
  if X = nil then
    Write(' nil')
  else
    ShowText('PChar', X);
end;

procedure Show(const X: TChars);
var
  C: Char;
  Members: string;
begin
  Members := '';
  for C in X do
    Members := Members + C;
  ShowText('Set', Members);
end;

{ As the bits of a Double. Every NaN looks the same. }
procedure ShowReal(const Kind: string; X: Double);
var
  Pattern: QWord absolute X;
begin
  if Pattern shl 1 > QWord($FFE0000000000000) then
    Pattern := $7FF8000000000000;
  Write(' ', Kind, ':', HexStr(Pattern, 16));
end;

procedure Show(X: Single);
begin
  ShowReal('Single', X);
end;

procedure Show(X: Double);
begin
  ShowReal('Double', X);
end;

{$ifdef FPC_HAS_TYPE_EXTENDED}
procedure Show(X: Extended);
const
  TrapsOff = $3F;
var
  Control: Word;
  Narrow: Double;
begin
  Control := Get8087CW;
  Set8087CW(Control or TrapsOff);
  Narrow := X;
  Set8087CW(Control);
  ShowReal('Extended', Narrow);
end;
{$endif}

procedure Show(const X: TDoubles);
var
  Element: Double;
begin
  Write(' [');
  for Element in X do
    Show(Element);
  Write(' ]');
end;

procedure Show(const X: TSingles);
var
  Element: Single;
begin
  Write(' [');
  for Element in X do
    Show(Element);
  Write(' ]');
end;

procedure Show(const X: TLongInts);
var
  Element: LongInt;
begin
  Write(' [');
  for Element in X do
    Show(Element);
  Write(' ]');
end;

procedure Show(const X: TInt64s);
var
  Element: Int64;
begin
  Write(' [');
  for Element in X do
    Show(Element);
  Write(' ]');
end;

procedure Show(const X: TTexts);
var
  Element: string;
begin
  Write(' [');
  for Element in X do
    Show(Element);
  Write(' ]');
end;

end.
