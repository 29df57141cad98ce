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
function TryStrToTime(const S: string; out Value: TDateTime): Boolean;
function StrToTime(const S: string): TDateTime;
function StrToTimeDef(const S: string; Fallback: TDateTime): TDateTime;
function TryStrToDate(const S: string; out Value: TDateTime): Boolean;
function StrToDate(const S: string): TDateTime;
function StrToDateDef(const S: string; Fallback: TDateTime): TDateTime;
function TryStrToDateTime(const S: string; out Value: TDateTime): Boolean;
function StrToDateTime(const S: string): TDateTime;
function StrToDateTimeDef(const S: string; Fallback: TDateTime): TDateTime;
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

{$include sysutils_strings.inc}
{$include sysutils_numbers.inc}
{$include sysutils_pictures.inc}
{$include sysutils_format.inc}
{$include sysutils_dates.inc}
{$include sysutils_files.inc}

initialization
  ErrorsAreExceptions := True;
end.
