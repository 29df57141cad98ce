{ Strings, numbers as text, dates, and file names. }
unit SysUtils;

{$mode objfpc}{$H+}

interface

type
  TBytes = array of Byte;
  TStringArray = array of string;
  TSysCharSet = set of Char;
  TByteArray = array[0..32767] of Byte;
  PByteArray = ^TByteArray;
  TFileName = string;
  TReplaceFlags = set of (rfReplaceAll, rfIgnoreCase);
  TFloatFormat = (ffGeneral, ffExponent, ffFixed, ffNumber, ffCurrency);

  TFormatSettings = record
    DecimalSeparator, ThousandSeparator, DateSeparator, TimeSeparator: Char;
    ShortDateFormat, LongDateFormat, ShortTimeFormat, LongTimeFormat: string;
  end;

const
  EmptyStr = '';
  PathDelim = '/';

  HoursPerDay = 24;
  MinsPerHour = 60;
  SecsPerMin = 60;
  MSecsPerSec = 1000;
  MinsPerDay = HoursPerDay * MinsPerHour;
  SecsPerDay = MinsPerDay * SecsPerMin;
  MSecsPerDay = SecsPerDay * MSecsPerSec;
  { Days from the start of year 1 to day 1 of TDateTime, and from its day 0 to 1970. }
  DateDelta = 693594;
  UnixDateDelta = 25569;

  MonthDays: array[Boolean, 1..12] of Word =
    ((31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31), (31, 29, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31));
  LongMonthNames: array[1..12] of string = ('January', 'February', 'March', 'April', 'May', 'June', 'July', 'August',
    'September', 'October', 'November', 'December');
  LongDayNames: array[1..7] of string = ('Sunday', 'Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday');

var
  DefaultFormatSettings: TFormatSettings = (
    DecimalSeparator: '.'; ThousandSeparator: ','; DateSeparator: '-'; TimeSeparator: ':';
    ShortDateFormat: 'd/m/y'; LongDateFormat: 'dd" "mmmm" "yyyy'; ShortTimeFormat: 'hh:nn'; LongTimeFormat: 'hh:nn:ss');
  FormatSettings: TFormatSettings absolute DefaultFormatSettings;
  DecimalSeparator: Char absolute DefaultFormatSettings.DecimalSeparator;
  ThousandSeparator: Char absolute DefaultFormatSettings.ThousandSeparator;
  DateSeparator: Char absolute DefaultFormatSettings.DateSeparator;
  TimeSeparator: Char absolute DefaultFormatSettings.TimeSeparator;
  ShortDateFormat: string absolute DefaultFormatSettings.ShortDateFormat;
  LongDateFormat: string absolute DefaultFormatSettings.LongDateFormat;
  ShortTimeFormat: string absolute DefaultFormatSettings.ShortTimeFormat;
  LongTimeFormat: string absolute DefaultFormatSettings.LongTimeFormat;

{ Strings }
function UpperCase(const S: string): string;
function AnsiUpperCase(const S: string): string;
function AnsiLowerCase(const S: string): string;
function CompareStr(const A, B: string): LongInt;
function CompareText(const A, B: string): LongInt;
function AnsiCompareStr(const A, B: string): LongInt;
function AnsiCompareText(const A, B: string): LongInt;
function SameStr(const A, B: string): Boolean;
function SameText(const A, B: string): Boolean;
function AnsiSameStr(const A, B: string): Boolean;
function AnsiSameText(const A, B: string): Boolean;
function AnsiPos(const Part, S: string): SizeInt;
function TrimLeft(const S: string): string;
function TrimRight(const S: string): string;
function Trim(const S: string): string;
function LeftStr(const S: string; Count: SizeInt): string;
function RightStr(const S: string; Count: SizeInt): string;
procedure AppendStr(var S: string; const Tail: string);
function StringReplace(const S, Old, Replacement: string; Flags: TReplaceFlags): string;
function AnsiQuotedStr(const S: string; Quote: Char): string;
function QuotedStr(const S: string): string;
function CharInSet(C: Char; const Chars: TSysCharSet): Boolean;
function IsDelimiter(const Delimiters, S: string; Index: SizeInt): Boolean;
function LastDelimiter(const Delimiters, S: string): SizeInt;
function CompareMem(A, B: Pointer; Count: PtrUInt): Boolean;

{ Strings that end with a zero }
function StrPas(P: PChar): string;
function StrEnd(P: PChar): PChar;
function StrCopy(Target, Source: PChar): PChar;
function StrLCopy(Target, Source: PChar; Most: SizeInt): PChar;
function StrPCopy(Target: PChar; const Source: string): PChar;
function StrPLCopy(Target: PChar; const Source: string; Most: SizeInt): PChar;
function StrCat(Target, Source: PChar): PChar;
function StrLComp(A, B: PChar; Most: SizeInt): SizeInt;
function StrComp(A, B: PChar): SizeInt;
function StrIComp(A, B: PChar): SizeInt;
function StrScan(P: PChar; C: Char): PChar;
function StrPos(P, Part: PChar): PChar;
function StrUpper(P: PChar): PChar;
function StrLower(P: PChar): PChar;
function StrAlloc(Size: LongWord): PChar;
function StrNew(P: PChar): PChar;
procedure StrDispose(P: PChar);

{ Integers and Booleans, to and from text }
function IntToStr(Value: LongInt): string;
function IntToStr(Value: Int64): string;
function IntToStr(Value: QWord): string;
function UIntToStr(Value: QWord): string;
function IntToHex(Value: QWord; Digits: LongInt): string;
function IntToHex(Value: Int64; Digits: LongInt): string;
function IntToHex(Value: LongInt; Digits: LongInt): string;
function IntToHex(Value: Byte): string;
function IntToHex(Value: Word): string;
function IntToHex(Value: LongWord): string;
function IntToHex(Value: LongInt): string;
function IntToHex(Value: Int64): string;
function IntToHex(Value: QWord): string;
function TryStrToInt(const S: string; out Value: LongInt): Boolean;
function StrToInt(const S: string): LongInt;
function StrToIntDef(const S: string; Fallback: LongInt): LongInt;
function TryStrToInt64(const S: string; out Value: Int64): Boolean;
function StrToInt64(const S: string): Int64;
function StrToInt64Def(const S: string; Fallback: Int64): Int64;
function TryStrToQWord(const S: string; out Value: QWord): Boolean;
function StrToQWord(const S: string): QWord;
function StrToQWordDef(const S: string; Fallback: QWord): QWord;
function TryStrToDWord(const S: string; out Value: DWord): Boolean;
function StrToDWord(const S: string): DWord;
function StrToDWordDef(const S: string; Fallback: DWord): DWord;
function BoolToStr(Value: Boolean; const IfTrue, IfFalse: string): string;
function BoolToStr(Value: Boolean; AsWord: Boolean = False): string;
function TryStrToBool(const S: string; out Value: Boolean): Boolean;
function StrToBool(const S: string): Boolean;
function StrToBoolDef(const S: string; Fallback: Boolean): Boolean;

{ Reals, to and from text }
function TryStrToFloat(const S: string; out Value: Double): Boolean;
function StrToFloat(const S: string): Double;
function StrToFloatDef(const S: string; Fallback: Double): Double;
function TryStrToFloat(const S: string; out Value: Single): Boolean;
function FloatToStrF(Value: Double; Style: TFloatFormat; Precision, Digits: LongInt): string;
function FloatToStr(Value: Double): string;
function FloatToStr(Value: Single): string;
function FloatToStr(Value: Int64): string;
function FormatFloat(const Pattern: string; Value: Double): string;

{ Format and SScanf }
function Format(const Pattern: string; const Arguments: array of const): string;
function SScanf(const S, Pattern: string; const Targets: array of Pointer): LongInt;

{ Dates and times. A TDateTime counts days from 30 December 1899 }
function IsLeapYear(Year: Word): Boolean;
function TryEncodeDate(Year, Month, Day: Word; out Moment: TDateTime): Boolean;
function TryEncodeTime(Hour, Minute, Second, Millisecond: Word; out Moment: TDateTime): Boolean;
function EncodeDate(Year, Month, Day: Word): TDateTime;
function EncodeTime(Hour, Minute, Second, Millisecond: Word): TDateTime;
procedure DecodeDate(Moment: TDateTime; out Year, Month, Day: Word);
procedure DecodeTime(Moment: TDateTime; out Hour, Minute, Second, Millisecond: Word);
function DayOfWeek(Moment: TDateTime): LongInt;
function IncMonth(Moment: TDateTime; Months: LongInt = 1): TDateTime;
function Now: TDateTime;
function Date: TDateTime;
function Time: TDateTime;
function CurrentYear: Word;
function FormatDateTime(const Pattern: string; Moment: TDateTime): string;
function DateToStr(Moment: TDateTime): string;
function TimeToStr(Moment: TDateTime): string;
function DateTimeToStr(Moment: TDateTime): string;
function GetTickCount64: QWord; external name 'pasq_ticks';
function GetTickCount: LongWord; external name 'pasq_ticks';
procedure Sleep(Milliseconds: LongWord); external name 'pasq_sleep';

{ Files and their names }
function FileExists(const Path: string): Boolean;
function DirectoryExists(const Path: string): Boolean;
function DeleteFile(const Path: string): Boolean;
function CreateDir(const Path: string): Boolean;
function RemoveDir(const Path: string): Boolean;
function SetCurrentDir(const Path: string): Boolean;
function RenameFile(const Source, Target: string): Boolean;
function GetCurrentDir: string;
function ExtractFilePath(const Path: string): string;
function ExtractFileDir(const Path: string): string;
function ExtractFileName(const Path: string): string;
function ExtractFileExt(const Path: string): string;
function ChangeFileExt(const Path, Extension: string): string;
function ExcludeTrailingPathDelimiter(const Path: string): string;
function IncludeTrailingPathDelimiter(const Path: string): string;
function GetEnvironmentVariable(const Name: string): string;

implementation

procedure Stop(Code: SizeInt; Message: Pointer; Count: SizeInt); external name 'pasq_fail';
function LocalTime: Int64; external name 'pasq_local_time';
function Environment(Name: PChar): PChar; external name 'pasq_environment';
function PathKind(Path: PChar): LongInt; external name 'pasq_path_kind';
function RemoveFile(Path: PChar): LongInt; external name 'pasq_remove_file';
function RenamePath(Source, Target: PChar): LongInt; external name 'pasq_rename_path';
function MakeDirectory(Path: PChar): LongInt; external name 'pasq_make_directory';
function RemoveDirectory(Path: PChar): LongInt; external name 'pasq_remove_directory';
function ChangeDirectory(Path: PChar): LongInt; external name 'pasq_change_directory';

var
  ErrorsAreExceptions: Boolean; external name 'pasq_errors_are_exceptions';

{ Stands for an exception, which nothing could handle. }
procedure Refuse(const Message: string);
begin
  Stop(217, Pointer(Message), Length(Message));
end;

function UpperCase(const S: string): string;
begin
  Result := UpCase(S);
end;

function AnsiUpperCase(const S: string): string;
begin
  Result := UpCase(S);
end;

function AnsiLowerCase(const S: string): string;
begin
  Result := LowerCase(S);
end;

function CompareStr(const A, B: string): LongInt;
var
  I: SizeInt;
begin
  for I := 1 to Length(A) do
    if (I <= Length(B)) and (A[I] <> B[I]) then
      Exit(Ord(A[I]) - Ord(B[I]));
  Result := Length(A) - Length(B);
end;

function CompareText(const A, B: string): LongInt;
begin
  Result := CompareStr(UpCase(A), UpCase(B));
end;

function AnsiCompareStr(const A, B: string): LongInt;
begin
  Result := StrComp(PChar(A), PChar(B));
end;

function AnsiCompareText(const A, B: string): LongInt;
begin
  Result := AnsiCompareStr(LowerCase(A), LowerCase(B));
end;

function SameStr(const A, B: string): Boolean;
begin
  Result := A = B;
end;

function SameText(const A, B: string): Boolean;
begin
  Result := CompareText(A, B) = 0;
end;

function AnsiSameStr(const A, B: string): Boolean;
begin
  Result := A = B;
end;

function AnsiSameText(const A, B: string): Boolean;
begin
  Result := CompareText(A, B) = 0;
end;

function AnsiPos(const Part, S: string): SizeInt;
begin
  Result := Pos(Part, S);
end;

function TrimLeft(const S: string): string;
var
  First: SizeInt;
begin
  First := 1;
  while (First <= Length(S)) and (S[First] <= ' ') do
    Inc(First);
  Result := Copy(S, First, Length(S));
end;

function TrimRight(const S: string): string;
var
  Last: SizeInt;
begin
  Last := Length(S);
  while (Last > 0) and (S[Last] <= ' ') do
    Dec(Last);
  Result := Copy(S, 1, Last);
end;

function Trim(const S: string): string;
begin
  Result := TrimLeft(TrimRight(S));
end;

function LeftStr(const S: string; Count: SizeInt): string;
begin
  Result := Copy(S, 1, Count);
end;

function RightStr(const S: string; Count: SizeInt): string;
begin
  Result := Copy(S, Length(S) - Count + 1, Count);
end;

procedure AppendStr(var S: string; const Tail: string);
begin
  S := S + Tail;
end;

function StringReplace(const S, Old, Replacement: string; Flags: TReplaceFlags): string;
var
  Searched, Pattern: string;
  Next, Found: SizeInt;
begin
  Searched := S;
  Pattern := Old;
  if rfIgnoreCase in Flags then
  begin
    Searched := UpCase(S);
    Pattern := UpCase(Old);
  end;
  Result := '';
  Next := 1;
  repeat
    Found := Pos(Pattern, Searched, Next);
    if Found = 0 then
      Break;
    Result := Result + Copy(S, Next, Found - Next) + Replacement;
    Next := Found + Length(Old);
  until not (rfReplaceAll in Flags);
  Result := Result + Copy(S, Next, Length(S));
end;

function AnsiQuotedStr(const S: string; Quote: Char): string;
begin
  Result := Quote + StringReplace(S, Quote, StringOfChar(Quote, 2), [rfReplaceAll]) + Quote;
end;

function QuotedStr(const S: string): string;
begin
  Result := AnsiQuotedStr(S, '''');
end;

function CharInSet(C: Char; const Chars: TSysCharSet): Boolean;
begin
  Result := C in Chars;
end;

function IsDelimiter(const Delimiters, S: string; Index: SizeInt): Boolean;
begin
  Result := (Index > 0) and (Index <= Length(S)) and (Pos(S[Index], Delimiters) > 0);
end;

function LastDelimiter(const Delimiters, S: string): SizeInt;
begin
  Result := Length(S);
  while (Result > 0) and not IsDelimiter(Delimiters, S, Result) do
    Dec(Result);
end;

function CompareMem(A, B: Pointer; Count: PtrUInt): Boolean;
begin
  Result := CompareByte(A^, B^, Count) = 0;
end;

function StrPas(P: PChar): string;
begin
  Result := P;
end;

function StrEnd(P: PChar): PChar;
begin
  Result := P + StrLen(P);
end;

function StrCopy(Target, Source: PChar): PChar;
begin
  Result := StrLCopy(Target, Source, High(SizeInt));
end;

function StrLCopy(Target, Source: PChar; Most: SizeInt): PChar;
var
  Count: SizeInt;
begin
  Count := 0;
  while (Count < Most) and (Source[Count] <> #0) do
    Inc(Count);
  Move(Source^, Target^, Count);
  Target[Count] := #0;
  Result := Target;
end;

function StrPCopy(Target: PChar; const Source: string): PChar;
begin
  Result := StrCopy(Target, PChar(Source));
end;

function StrPLCopy(Target: PChar; const Source: string; Most: SizeInt): PChar;
begin
  Result := StrLCopy(Target, PChar(Source), Most);
end;

function StrCat(Target, Source: PChar): PChar;
begin
  StrCopy(StrEnd(Target), Source);
  Result := Target;
end;

function StrLComp(A, B: PChar; Most: SizeInt): SizeInt;
var
  I: SizeInt;
begin
  for I := 0 to Most - 1 do
    if (A[I] <> B[I]) or (A[I] = #0) then
      Exit(Ord(A[I]) - Ord(B[I]));
  Result := 0;
end;

function StrComp(A, B: PChar): SizeInt;
begin
  Result := StrLComp(A, B, High(SizeInt));
end;

function StrIComp(A, B: PChar): SizeInt;
begin
  Result := AnsiCompareStr(UpperCase(A), UpperCase(B));
end;

function StrScan(P: PChar; C: Char): PChar;
begin
  Result := P;
  while not (Result^ in [C, #0]) do
    Inc(Result);
  if Result^ <> C then
    Result := nil;
end;

function StrPos(P, Part: PChar): PChar;
var
  Found: SizeInt;
begin
  Found := Pos(StrPas(Part), StrPas(P));
  if Found = 0 then
    Exit(nil);
  Result := P + (Found - 1);
end;

function StrUpper(P: PChar): PChar;
begin
  Result := StrPCopy(P, UpperCase(P));
end;

function StrLower(P: PChar): PChar;
begin
  Result := StrPCopy(P, AnsiLowerCase(P));
end;

function StrAlloc(Size: LongWord): PChar;
begin
  Result := AllocMem(Size);
end;

function StrNew(P: PChar): PChar;
begin
  if StrLen(P) = 0 then
    Exit(nil);
  Result := StrCopy(StrAlloc(StrLen(P) + 1), P);
end;

procedure StrDispose(P: PChar);
begin
  FreeMem(P);
end;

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
    Result := Signed(Value, FillPicture(ReadPicture(Pattern, 0), Value));
end;

procedure RefuseArgument(const Pattern: string);
begin
  Refuse('the arguments do not match the format "' + Pattern + '"');
end;

function IntegerArgument(const Pattern: string; const Argument: TVarRec): Int64;
begin
  Result := 0;
  case Argument.VType of
    vtInteger: Result := Argument.VInteger;
    vtInt64, vtQWord: Result := Argument.VInt64^;
  else
    RefuseArgument(Pattern);
  end;
end;

function IntegerText(const Pattern: string; Kind: Char; const Argument: TVarRec; Precision: LongInt): string;
var
  Value: Int64;
begin
  Value := IntegerArgument(Pattern, Argument);
  if (Kind <> 'D') and (Argument.VType = vtInteger) then
    Value := LongWord(Value);
  if Kind = 'X' then
    Result := IntToHex(Value, 1)
  else if (Kind = 'U') or (Argument.VType = vtQWord) then
    Result := IntToStr(QWord(Value))
  else
    Result := IntToStr(Value);
  Insert(StringOfChar('0', Precision - Length(Result) + Ord(Result[1] = '-')), Result, 1 + Ord(Result[1] = '-'));
end;

function StringText(const Pattern: string; const Argument: TVarRec; Precision: LongInt): string;
begin
  Result := '';
  case Argument.VType of
    vtChar: Result := Argument.VChar;
    vtString: Result := Argument.VString^;
    vtPChar: Result := Argument.VPChar;
    vtAnsiString: Result := AnsiString(Argument.VAnsiString);
  else
    RefuseArgument(Pattern);
  end;
  if Precision >= 0 then
    Result := Copy(Result, 1, Precision);
end;

function ArgumentText(const Pattern: string; Kind: Char; const Argument: TVarRec; Precision: LongInt): string;
const
  Styles: array[1..5] of TFloatFormat = (ffGeneral, ffExponent, ffFixed, ffNumber, ffCurrency);
begin
  Result := '';
  if Kind in ['D', 'U', 'X'] then
    Result := IntegerText(Pattern, Kind, Argument, Precision)
  else if Kind = 'S' then
    Result := StringText(Pattern, Argument, Precision)
  else if (Kind = 'P') and (Argument.VType = vtPointer) then
    Result := HexStr(Argument.VPointer)
  else if (Kind = 'E') and (Argument.VType = vtExtended) then
    Result := FloatToStrF(Argument.VExtended^, ffExponent, Precision, 3)
  else if (Pos(Kind, 'GEFNM') > 0) and (Argument.VType = vtExtended) then
    Result := FloatToStrF(Argument.VExtended^, Styles[Pos(Kind, 'GEFNM')], Precision, Precision)
  else
    RefuseArgument(Pattern);
end;

function Format(const Pattern: string; const Arguments: array of const): string;
var
  P: PChar;
  Next: SizeInt;

  function Accept(C: Char): Boolean;
  begin
    Result := P^ = C;
    Inc(P, Ord(Result));
  end;

  function NextArgument: TVarRec;
  begin
    if Next > High(Arguments) then
      RefuseArgument(Pattern);
    Result := Arguments[Next];
    Inc(Next);
  end;

  function Number: LongInt;
  begin
    if Accept('*') then
      Exit(IntegerArgument(Pattern, NextArgument));
    Result := 0;
    while P^ in ['0'..'9'] do
    begin
      Result := Result * 10 + Ord(P^) - Ord('0');
      Inc(P);
    end;
  end;

  { What follows a percent sign: [index:][-][width][.precision]kind }
  function Field: string;
  var
    IsLeft: Boolean;
    Width, Precision: LongInt;
  begin
    repeat
      IsLeft := Accept('-');
      Width := Number;
      if P^ = ':' then
        Next := Abs(Width);
    until not Accept(':');
    Precision := -1;
    if Accept('.') then
      Precision := Number;
    Result := ArgumentText(Pattern, UpCase(P^), NextArgument, Precision);
    Inc(P);
    Insert(StringOfChar(' ', Abs(Width) - Length(Result)), Result, 1 + Length(Result) * Ord(IsLeft or (Width < 0)));
  end;

begin
  Result := '';
  Next := 0;
  P := PChar(Pattern);
  while P < PChar(Pattern) + Length(Pattern) do
    if not Accept('%') or (P^ = '%') then
    begin
      Result := Result + P^;
      Inc(P);
    end
    else
      Result := Result + Field;
end;

{ Steps over blanks, and then takes the run of characters that are Wanted. }
function Scan(var P: PChar; const Wanted: TSysCharSet): string;
begin
  while P^ = ' ' do
    Inc(P);
  Result := '';
  while P^ in Wanted do
  begin
    Result := Result + P^;
    Inc(P);
  end;
end;

function ScanValue(var P: PChar; Kind: Char; Target: Pointer): Boolean;
var
  Token: string;
begin
  case Kind of
    'c': SetString(Token, P, Ord(P^ <> #0));
    'd': Token := Scan(P, ['0'..'9', '+', '-']);
    'f': Token := Scan(P, ['0'..'9', '+', '-', '.', 'e', 'E']);
    's': Token := Scan(P, [#1..#255] - [' ']);
  end;
  Result := Token <> '';
  if Result then
    case Kind of
      'c': PChar(Target)^ := P^;
      'd': PLongInt(Target)^ := StrToInt(Token);
      'f': PDouble(Target)^ := StrToFloat(Token);
      's': PAnsiString(Target)^ := Token;
    end;
  Inc(P, Ord(Result and (Kind = 'c')));
end;

function SScanf(const S, Pattern: string; const Targets: array of Pointer): LongInt;
var
  P, Expected: PChar;
begin
  Result := 0;
  P := PChar(S);
  Expected := PChar(Pattern);
  while (Expected^ <> #0) and (Result <= High(Targets)) do
  begin
    if Expected^ = '%' then
    begin
      Inc(Expected);
      if not ScanValue(P, Expected^, Targets[Result]) then
        Exit;
      Inc(Result);
    end
    else if Expected^ <> ' ' then
    begin
      while not (P^ in [Expected^, #0]) do
        Inc(P);
      Inc(P, Ord(P^ <> #0));
    end;
    Inc(Expected);
  end;
end;

function IsLeapYear(Year: Word): Boolean;
begin
  Result := (Year mod 4 = 0) and ((Year mod 100 <> 0) or (Year mod 400 = 0));
end;

function DaysBeforeYear(Year: LongInt): LongInt;
begin
  Dec(Year);
  Result := Year * 365 + Year div 4 - Year div 100 + Year div 400 - DateDelta + 1;
end;

function TryEncodeDate(Year, Month, Day: Word; out Moment: TDateTime): Boolean;
var
  Earlier: LongInt;
begin
  Result := (Year >= 1) and (Year <= 9999) and (Month in [1..12]) and (Day in [1..MonthDays[IsLeapYear(Year), Month]]);
  if not Result then
    Exit;
  Moment := DaysBeforeYear(Year) + Day - 1;
  for Earlier := 1 to Month - 1 do
    Moment := Moment + MonthDays[IsLeapYear(Year), Earlier];
end;

function TryEncodeTime(Hour, Minute, Second, Millisecond: Word; out Moment: TDateTime): Boolean;
begin
  Result := (Hour < 24) and (Minute < 60) and (Second < 60) and (Millisecond < 1000);
  Moment := (((Hour * 60 + Minute) * 60 + Second) * 1000 + Millisecond) / MSecsPerDay;
end;

function EncodeDate(Year, Month, Day: Word): TDateTime;
begin
  if not TryEncodeDate(Year, Month, Day, Result) then
    Refuse(Format('%d-%d-%d is not a date', [Year, Month, Day]));
end;

function EncodeTime(Hour, Minute, Second, Millisecond: Word): TDateTime;
begin
  if not TryEncodeTime(Hour, Minute, Second, Millisecond, Result) then
    Refuse(Format('%d:%d:%d.%d is not a time', [Hour, Minute, Second, Millisecond]));
end;

{ The day of the moment, once that is rounded to a millisecond. }
function DayNumber(Moment: TDateTime): LongInt;
begin
  Result := Round(Moment * MSecsPerDay) div MSecsPerDay;
end;

procedure DecodeDate(Moment: TDateTime; out Year, Month, Day: Word);
var
  Days: LongInt;
begin
  Days := DayNumber(Moment);
  Year := (Days + DateDelta) div 366 + 1;
  while DaysBeforeYear(Year + 1) <= Days do
    Inc(Year);
  Day := Days - DaysBeforeYear(Year) + 1;
  Month := 1;
  while (Month < 12) and (Day > MonthDays[IsLeapYear(Year), Month]) do
  begin
    Dec(Day, MonthDays[IsLeapYear(Year), Month]);
    Inc(Month);
  end;
end;

procedure DecodeTime(Moment: TDateTime; out Hour, Minute, Second, Millisecond: Word);
var
  Count: LongInt;
begin
  Count := Round(Abs(Moment) * MSecsPerDay) mod MSecsPerDay;
  Hour := Count div 3600000;
  Minute := Count div 60000 mod 60;
  Second := Count div 1000 mod 60;
  Millisecond := Count mod 1000;
end;

function DayOfWeek(Moment: TDateTime): LongInt;
begin
  Result := (DayNumber(Moment) + DateDelta) mod 7 + 1;
end;

function IncMonth(Moment: TDateTime; Months: LongInt): TDateTime;
var
  Year, Month, Day: Word;
begin
  DecodeDate(Moment, Year, Month, Day);
  Inc(Months, Year * 12 + Month - 1);
  Year := Months div 12;
  Month := Months mod 12 + 1;
  if Day > MonthDays[IsLeapYear(Year), Month] then
    Day := MonthDays[IsLeapYear(Year), Month];
  Result := EncodeDate(Year, Month, Day) + Frac(Moment);
end;

function Now: TDateTime;
begin
  Result := UnixDateDelta + LocalTime / MSecsPerDay;
end;

function Date: TDateTime;
begin
  Result := Int(Now);
end;

function Time: TDateTime;
begin
  Result := Frac(Now);
end;

function CurrentYear: Word;
var
  Month, Day: Word;
begin
  DecodeDate(Now, Result, Month, Day);
end;

{ The text for a run of Count letters of a FormatDateTime pattern. }
function DateField(Letter: Char; Count: SizeInt; Moment: TDateTime): string;
var
  Year, Month, Day: Word;
begin
  DecodeDate(Moment, Year, Month, Day);
  case Letter of
    'Y': Result := BoolToStr(Count > 2, Padded(Year, 4), Padded(Year mod 100, 2));
    'M':
      case Count of
        1, 2: Result := Padded(Month, Count);
        3: Result := Copy(LongMonthNames[Month], 1, 3);
      else
        Result := LongMonthNames[Month];
      end;
  else
    case Count of
      1, 2: Result := Padded(Day, Count);
      3: Result := Copy(LongDayNames[DayOfWeek(Moment)], 1, 3);
      4: Result := LongDayNames[DayOfWeek(Moment)];
      5: Result := DateToStr(Moment);
    else
      Result := FormatDateTime(LongDateFormat, Moment);
    end;
  end;
end;

function TimeField(Letter: Char; Count: SizeInt; Moment: TDateTime; HasTwelveHours: Boolean): string;
var
  Hour, Minute, Second, Millisecond: Word;
begin
  DecodeTime(Moment, Hour, Minute, Second, Millisecond);
  if HasTwelveHours then
    Hour := (Hour + 11) mod 12 + 1;
  case Letter of
    'H': Result := Padded(Hour, 1 + Ord(Count > 1));
    'N': Result := Padded(Minute, 1 + Ord(Count > 1));
    'S': Result := Padded(Second, 1 + Ord(Count > 1));
    'Z': Result := Padded(Millisecond, 1 + 2 * Ord(Count > 1));
  else
    Result := FormatDateTime(BoolToStr(Count > 1, LongTimeFormat, ShortTimeFormat), Moment);
  end;
end;

function FormatDateTime(const Pattern: string; Moment: TDateTime): string;
var
  Letters: string;
  At, Count: SizeInt;
  Previous: Char;

  function LetterField: string;
  var
    Letter: Char;
  begin
    Letter := Letters[At];
    while Copy(Letters, At + Count, 1) = Letter do
      Inc(Count);
    if (Letter = 'M') and (Previous = 'H') then
      Letter := 'N';
    Previous := Letter;
    if Letter in ['Y', 'M', 'D'] then
      Result := DateField(Letter, Count, Moment)
    else
      Result := TimeField(Letter, Count, Moment, Pos('AM/PM', Letters) + Pos('A/P', Letters) > 0);
  end;

  function OtherField: string;
  begin
    Result := Pattern[At];
    case Letters[At] of
      '/': Result := DateSeparator;
      ':': Result := TimeSeparator;
      'C': Result := DateTimeToStr(Moment);
      '"', '''':
        begin
          Count := Pos(Pattern[At], Pattern + Pattern[At], At + 1) - At + 1;
          Result := Copy(Pattern, At + 1, Count - 2);
        end;
      'A':
        if (Pos('AM/PM', Letters, At) = At) or (Pos('A/P', Letters, At) = At) then
        begin
          Count := 3 + 2 * Ord(Letters[At + 1] = 'M');
          Result := Copy(Pattern, At + (Count div 2 + 1) * Ord(Abs(Frac(Moment)) >= 0.5), Count div 2);
        end;
    end;
  end;

begin
  if Pattern = '' then
    Exit(DateTimeToStr(Moment));
  Result := '';
  Letters := UpCase(Pattern);
  Previous := ' ';
  At := 1;
  while At <= Length(Pattern) do
  begin
    Count := 1;
    if Letters[At] in ['Y', 'M', 'D', 'H', 'N', 'S', 'Z', 'T'] then
      Result := Result + LetterField
    else
      Result := Result + OtherField;
    Inc(At, Count);
  end;
end;

function DateToStr(Moment: TDateTime): string;
begin
  Result := FormatDateTime(ShortDateFormat, Moment);
end;

function TimeToStr(Moment: TDateTime): string;
begin
  Result := FormatDateTime(LongTimeFormat, Moment);
end;

function DateTimeToStr(Moment: TDateTime): string;
begin
  Result := DateToStr(Moment);
  if Frac(Moment) <> 0 then
    Result := Result + ' ' + TimeToStr(Moment);
end;

function FileExists(const Path: string): Boolean;
begin
  Result := PathKind(PChar(Path)) = 1;
end;

function DirectoryExists(const Path: string): Boolean;
begin
  Result := PathKind(PChar(Path)) = 2;
end;

function DeleteFile(const Path: string): Boolean;
begin
  Result := RemoveFile(PChar(Path)) = 0;
end;

function CreateDir(const Path: string): Boolean;
begin
  Result := MakeDirectory(PChar(Path)) = 0;
end;

function RemoveDir(const Path: string): Boolean;
begin
  Result := RemoveDirectory(PChar(Path)) = 0;
end;

function SetCurrentDir(const Path: string): Boolean;
begin
  Result := ChangeDirectory(PChar(Path)) = 0;
end;

function RenameFile(const Source, Target: string): Boolean;
begin
  Result := RenamePath(PChar(Source), PChar(Target)) = 0;
end;

function GetCurrentDir: string;
begin
  GetDir(0, Result);
end;

function ExtractFilePath(const Path: string): string;
begin
  Result := Copy(Path, 1, LastDelimiter('/\', Path));
end;

function ExtractFileDir(const Path: string): string;
begin
  Result := ExtractFilePath(Path);
  if Length(Result) > 1 then
    Result := ExcludeTrailingPathDelimiter(Result);
end;

function ExtractFileName(const Path: string): string;
begin
  Result := Copy(Path, LastDelimiter('/\', Path) + 1, Length(Path));
end;

function ExtractFileExt(const Path: string): string;
var
  Point: SizeInt;
begin
  Result := ExtractFileName(Path);
  Point := LastDelimiter('.', Result);
  Result := Copy(Result, Point, Length(Result) * Ord(Point > 1));
end;

function ChangeFileExt(const Path, Extension: string): string;
begin
  Result := Copy(Path, 1, Length(Path) - Length(ExtractFileExt(Path))) + Extension;
end;

function ExcludeTrailingPathDelimiter(const Path: string): string;
begin
  Result := Copy(Path, 1, Length(Path) - Ord(IsDelimiter('/\', Path, Length(Path))));
end;

function IncludeTrailingPathDelimiter(const Path: string): string;
begin
  Result := Path;
  if not IsDelimiter('/\', Path, Length(Path)) then
    Result := Result + PathDelim;
end;

function GetEnvironmentVariable(const Name: string): string;
begin
  Result := Environment(PChar(Name));
end;

initialization
  ErrorsAreExceptions := True;
end.
