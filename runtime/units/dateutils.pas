{ The calendar: fields, periods, spans, and dates as text. }
unit DateUtils;

{$mode objfpc}{$H+}

interface

uses
  SysUtils, Math;

const
  DaysPerWeek = 7;
  WeeksPerFortnight = 2;
  MonthsPerYear = 12;
  YearsPerDecade = 10;
  YearsPerCentury = 100;
  YearsPerMillennium = 1000;
  DaysPerYear: array[Boolean] of Word = (365, 366);
  ApproxDaysPerMonth: Double = 30.4375;
  ApproxDaysPerYear: Double = 365.25;

  DayMonday = 1; DayTuesday = 2; DayWednesday = 3; DayThursday = 4; DayFriday = 5; DaySaturday = 6; DaySunday = 7;
  MonthJanuary = 1; MonthFebruary = 2; MonthMarch = 3; MonthApril = 4; MonthMay = 5; MonthJune = 6; MonthJuly = 7;
  MonthAugust = 8; MonthSeptember = 9; MonthOctober = 10; MonthNovember = 11; MonthDecember = 12;

  OneHour = 1 / HoursPerDay;
  OneMinute = 1 / MinsPerDay;
  OneSecond = 1 / SecsPerDay;
  OneMillisecond = 1 / MSecsPerDay;

  RecodeLeaveFieldAsIs = High(Word);

{ The fields of a moment }
function DateOf(const Moment: TDateTime): TDateTime;
function TimeOf(const Moment: TDateTime): TDateTime;
function YearOf(const Moment: TDateTime): Word;
function MonthOf(const Moment: TDateTime): Word;
function DayOf(const Moment: TDateTime): Word;
function WeekOf(const Moment: TDateTime): Word;
function HourOf(const Moment: TDateTime): Word;
function MinuteOf(const Moment: TDateTime): Word;
function SecondOf(const Moment: TDateTime): Word;
function MilliSecondOf(const Moment: TDateTime): Word;
function IsPM(const Moment: TDateTime): Boolean;
function IsInLeapYear(const Moment: TDateTime): Boolean;

{ Counts since a longer period began. Months, weeks and days count from 1, and the rest from 0 }
function MonthOfTheYear(const Moment: TDateTime): Word;
function WeekOfTheYear(const Moment: TDateTime): Word;
function WeekOfTheYear(const Moment: TDateTime; out Year: Word): Word;
function WeekOfTheMonth(const Moment: TDateTime): Word;
function WeekOfTheMonth(const Moment: TDateTime; out Year, Month: Word): Word;
function DayOfTheYear(const Moment: TDateTime): Word;
function DayOfTheMonth(const Moment: TDateTime): Word;
function DayOfTheWeek(const Moment: TDateTime): Word;
function NthDayOfWeek(const Moment: TDateTime): Word;
function HourOfTheYear(const Moment: TDateTime): Word;
function HourOfTheMonth(const Moment: TDateTime): Word;
function HourOfTheWeek(const Moment: TDateTime): Word;
function HourOfTheDay(const Moment: TDateTime): Word;
function MinuteOfTheYear(const Moment: TDateTime): LongWord;
function MinuteOfTheMonth(const Moment: TDateTime): Word;
function MinuteOfTheWeek(const Moment: TDateTime): Word;
function MinuteOfTheDay(const Moment: TDateTime): Word;
function MinuteOfTheHour(const Moment: TDateTime): Word;
function SecondOfTheYear(const Moment: TDateTime): LongWord;
function SecondOfTheMonth(const Moment: TDateTime): LongWord;
function SecondOfTheWeek(const Moment: TDateTime): LongWord;
function SecondOfTheDay(const Moment: TDateTime): LongWord;
function SecondOfTheHour(const Moment: TDateTime): Word;
function SecondOfTheMinute(const Moment: TDateTime): Word;
function MilliSecondOfTheYear(const Moment: TDateTime): Int64;
function MilliSecondOfTheMonth(const Moment: TDateTime): LongWord;
function MilliSecondOfTheWeek(const Moment: TDateTime): LongWord;
function MilliSecondOfTheDay(const Moment: TDateTime): LongWord;
function MilliSecondOfTheHour(const Moment: TDateTime): LongWord;
function MilliSecondOfTheMinute(const Moment: TDateTime): LongWord;
function MilliSecondOfTheSecond(const Moment: TDateTime): Word;

{ The lengths of periods }
function DaysInAYear(const Year: Word): Word;
function DaysInYear(const Moment: TDateTime): Word;
function DaysInAMonth(const Year, Month: Word): Word;
function DaysInMonth(const Moment: TDateTime): Word;
function WeeksInAYear(const Year: Word): Word;
function WeeksInYear(const Moment: TDateTime): Word;

{ Their first and last milliseconds }
function StartOfAYear(const Year: Word): TDateTime;
function EndOfAYear(const Year: Word): TDateTime;
function StartOfAMonth(const Year, Month: Word): TDateTime;
function EndOfAMonth(const Year, Month: Word): TDateTime;
function StartOfAWeek(const Year, Week: Word; const WeekDay: Word = DayMonday): TDateTime;
function EndOfAWeek(const Year, Week: Word; const WeekDay: Word = DaySunday): TDateTime;
function StartOfADay(const Year, Month, Day: Word): TDateTime;
function StartOfADay(const Year, DayOfYear: Word): TDateTime;
function EndOfADay(const Year, Month, Day: Word): TDateTime;
function EndOfADay(const Year, DayOfYear: Word): TDateTime;
function StartOfTheYear(const Moment: TDateTime): TDateTime;
function StartOfTheMonth(const Moment: TDateTime): TDateTime;
function EndOfTheYear(const Moment: TDateTime): TDateTime;
function EndOfTheMonth(const Moment: TDateTime): TDateTime;
function StartOfTheWeek(const Moment: TDateTime): TDateTime;
function EndOfTheWeek(const Moment: TDateTime): TDateTime;
function StartOfTheDay(const Moment: TDateTime): TDateTime;
function EndOfTheDay(const Moment: TDateTime): TDateTime;

{ Today }
function Today: TDateTime;
function Yesterday: TDateTime;
function Tomorrow: TDateTime;
function IsToday(const Moment: TDateTime): Boolean;

{ Comparing }
function CompareDateTime(const A, B: TDateTime): TValueRelationship;
function CompareDate(const A, B: TDateTime): TValueRelationship;
function CompareTime(const A, B: TDateTime): TValueRelationship;
function SameDateTime(const A, B: TDateTime): Boolean;
function SameDate(const A, B: TDateTime): Boolean;
function SameTime(const A, B: TDateTime): Boolean;
function IsSameDay(const Moment, Basis: TDateTime): Boolean;
function IsSameMonth(const Moment, Basis: TDateTime): Boolean;
function DateTimeInRange(Moment, First, Last: TDateTime; Inclusive: Boolean = True): Boolean;
function DateInRange(Day, First, Last: TDate; Inclusive: Boolean = True): Boolean;
function TimeInRange(Clock, First, Last: TTime; Inclusive: Boolean = True): Boolean;

{ The time between two moments, in either order }
function YearSpan(const A, B: TDateTime): Double;
function MonthSpan(const A, B: TDateTime): Double;
function WeekSpan(const A, B: TDateTime): Double;
function DaySpan(const A, B: TDateTime): Double;
function HourSpan(const A, B: TDateTime): Double;
function MinuteSpan(const A, B: TDateTime): Double;
function SecondSpan(const A, B: TDateTime): Double;
function MilliSecondSpan(const A, B: TDateTime): Double;
function YearsBetween(const A, B: TDateTime; Exact: Boolean = False): LongInt;
function MonthsBetween(const A, B: TDateTime; Exact: Boolean = False): LongInt;
function WeeksBetween(const A, B: TDateTime): LongInt;
function DaysBetween(const A, B: TDateTime): LongInt;
function HoursBetween(const A, B: TDateTime): Int64;
function MinutesBetween(const A, B: TDateTime): Int64;
function SecondsBetween(const A, B: TDateTime): Int64;
function MilliSecondsBetween(const A, B: TDateTime): Int64;
procedure PeriodBetween(const A, B: TDateTime; out Years, Months, Days: Word);
function WithinPastYears(const A, B: TDateTime; const Count: LongInt): Boolean;
function WithinPastMonths(const A, B: TDateTime; const Count: LongInt): Boolean;
function WithinPastWeeks(const A, B: TDateTime; const Count: LongInt): Boolean;
function WithinPastDays(const A, B: TDateTime; const Count: LongInt): Boolean;
function WithinPastHours(const A, B: TDateTime; const Count: Int64): Boolean;
function WithinPastMinutes(const A, B: TDateTime; const Count: Int64): Boolean;
function WithinPastSeconds(const A, B: TDateTime; const Count: Int64): Boolean;
function WithinPastMilliSeconds(const A, B: TDateTime; const Count: Int64): Boolean;

{ Adding. IncMonth is in SysUtils }
function IncYear(const Moment: TDateTime; const Count: LongInt = 1): TDateTime;
function IncWeek(const Moment: TDateTime; const Count: LongInt = 1): TDateTime;
function IncDay(const Moment: TDateTime; const Count: LongInt = 1): TDateTime;
function IncHour(const Moment: TDateTime; const Count: Int64 = 1): TDateTime;
function IncMinute(const Moment: TDateTime; const Count: Int64 = 1): TDateTime;
function IncSecond(const Moment: TDateTime; const Count: Int64 = 1): TDateTime;
function IncMilliSecond(const Moment: TDateTime; const Count: Int64 = 1): TDateTime;

{ Moments from their fields, and back. Weeks are those of ISO 8601: they start on Monday, and belong to the year and
  the month of their Thursday }
function IsValidDate(const Year, Month, Day: Word): Boolean;
function IsValidTime(const Hour, Minute, Second, MilliSecond: Word): Boolean;
function IsValidDateTime(const Year, Month, Day, Hour, Minute, Second, MilliSecond: Word): Boolean;
function IsValidDateDay(const Year, DayOfYear: Word): Boolean;
function IsValidDateWeek(const Year, Week, WeekDay: Word): Boolean;
function IsValidDateMonthWeek(const Year, Month, Week, WeekDay: Word): Boolean;
function TryEncodeDateTime(const Year, Month, Day, Hour, Minute, Second, MilliSecond: Word;
  out Moment: TDateTime): Boolean;
function TryEncodeDateDay(const Year, DayOfYear: Word; out Moment: TDateTime): Boolean;
function TryEncodeDateWeek(const Year, Week: Word; out Moment: TDateTime; const WeekDay: Word = DayMonday): Boolean;
function TryEncodeDateMonthWeek(const Year, Month, Week, WeekDay: Word; out Moment: TDateTime): Boolean;
function TryEncodeDayOfWeekInMonth(const Year, Month, Nth, WeekDay: Word; out Moment: TDateTime): Boolean;
function TryEncodeTimeInterval(Hour, Minute, Second, MilliSecond: Word; out Moment: TDateTime): Boolean;
function EncodeDateTime(const Year, Month, Day, Hour, Minute, Second, MilliSecond: Word): TDateTime;
function EncodeDateDay(const Year, DayOfYear: Word): TDateTime;
function EncodeDateMonthWeek(const Year, Month, Week, WeekDay: Word): TDateTime;
function EncodeDayOfWeekInMonth(const Year, Month, Nth, WeekDay: Word): TDateTime;
function EncodeDateWeek(const Year, Week: Word; const WeekDay: Word = DayMonday): TDateTime;
function EncodeTimeInterval(Hour, Minute, Second, MilliSecond: Word): TDateTime;
procedure DecodeDateTime(const Moment: TDateTime; out Year, Month, Day, Hour, Minute, Second, MilliSecond: Word);
procedure DecodeDateDay(const Moment: TDateTime; out Year, DayOfYear: Word);
procedure DecodeDateWeek(const Moment: TDateTime; out Year, Week, WeekDay: Word);
procedure DecodeDateMonthWeek(const Moment: TDateTime; out Year, Month, Week, WeekDay: Word);
procedure DecodeDayOfWeekInMonth(const Moment: TDateTime; out Year, Month, Nth, WeekDay: Word);
function PreviousDayOfWeek(WeekDay: Word): Word;

{ Replacing fields. One that is RecodeLeaveFieldAsIs stays }
function TryRecodeDateTime(const Moment: TDateTime; const Year, Month, Day, Hour, Minute, Second, MilliSecond: Word;
  out Changed: TDateTime): Boolean;
function RecodeDateTime(const Moment: TDateTime;
  const Year, Month, Day, Hour, Minute, Second, MilliSecond: Word): TDateTime;
function RecodeYear(const Moment: TDateTime; const Year: Word): TDateTime;
function RecodeMonth(const Moment: TDateTime; const Month: Word): TDateTime;
function RecodeDay(const Moment: TDateTime; const Day: Word): TDateTime;
function RecodeHour(const Moment: TDateTime; const Hour: Word): TDateTime;
function RecodeMinute(const Moment: TDateTime; const Minute: Word): TDateTime;
function RecodeSecond(const Moment: TDateTime; const Second: Word): TDateTime;
function RecodeMilliSecond(const Moment: TDateTime; const MilliSecond: Word): TDateTime;
function RecodeDate(const Moment: TDateTime; const Year, Month, Day: Word): TDateTime;
function RecodeTime(const Moment: TDateTime; const Hour, Minute, Second, MilliSecond: Word): TDateTime;

{ These raise EConvertError }
procedure InvalidDateTimeError(const Year, Month, Day, Hour, Minute, Second, MilliSecond: Word;
  const Basis: TDateTime = 0);
procedure InvalidDateWeekError(const Year, Week, WeekDay: Word);
procedure InvalidDateDayError(const Year, DayOfYear: Word);
procedure InvalidDateMonthWeekError(const Year, Month, Week, WeekDay: Word);
procedure InvalidDayOfWeekInMonthError(const Year, Month, Nth, WeekDay: Word);

{ Other ways to count time }
function DateTimeToJulianDate(const Moment: TDateTime): Double;
function JulianDateToDateTime(const Days: Double): TDateTime;
function TryJulianDateToDateTime(const Days: Double; out Moment: TDateTime): Boolean;
function DateTimeToModifiedJulianDate(const Moment: TDateTime): Double;
function ModifiedJulianDateToDateTime(const Days: Double): TDateTime;
function TryModifiedJulianDateToDateTime(const Days: Double; out Moment: TDateTime): Boolean;
function DateTimeToUnix(const Moment: TDateTime; IsUniversal: Boolean = True): Int64;
function UnixToDateTime(const Seconds: Int64; AsUniversal: Boolean = True): TDateTime;
function UnixTimeStampToMac(const Seconds: Int64): Int64;
function MacTimeStampToUnix(const Seconds: Int64): Int64;
function DateTimeToMac(const Moment: TDateTime): Int64;
function MacToDateTime(const Seconds: Int64): TDateTime;
function DateTimeToDosDateTime(const Moment: TDateTime): LongInt;
function DosDateTimeToDateTime(Bits: LongInt): TDateTime;

{ Time zones. An offset is in minutes east of Greenwich }
function UniversalTimeToLocal(Moment: TDateTime): TDateTime;
function UniversalTimeToLocal(Moment: TDateTime; Offset: LongInt): TDateTime;
function LocalTimeToUniversal(Moment: TDateTime): TDateTime;
function LocalTimeToUniversal(Moment: TDateTime; Offset: LongInt): TDateTime;

{ Reads what FormatDateTime writes with the same pattern. In the pattern, '?' stands for any character }
function ScanDateTime(const Pattern, S: string; Start: LongInt = 1): TDateTime;
function ScanDateTime(const Pattern, S: string; const Settings: TFormatSettings; Start: LongInt = 1): TDateTime;

{ ISO 8601 }
function DateToISO8601(const Moment: TDateTime; IsUniversal: Boolean = True): string;
function TryISO8601ToDate(const S: string; out Moment: TDateTime; AsUniversal: Boolean = True): Boolean;
function ISO8601ToDate(const S: string; AsUniversal: Boolean = True): TDateTime;
function ISO8601ToDateDef(const S: string; Fallback: TDateTime; AsUniversal: Boolean = True): TDateTime;
function ISO8601ToDateDef(const S: string; AsUniversal: Boolean; Fallback: TDateTime): TDateTime;
function TryISOStrToDate(const S: string; out Moment: TDateTime): Boolean;
function TryISOStrToTime(const S: string; out Moment: TDateTime): Boolean;
function TryISOStrToDateTime(const S: string; out Moment: TDateTime): Boolean;
{ The offset is in minutes west of Greenwich. }
function TryISOTZStrToTZOffset(const S: string; out Offset: LongInt): Boolean;

implementation

const
  MSecsPerMinute = SecsPerMin * MSecsPerSec;
  MSecsPerHour = MinsPerHour * MSecsPerMinute;

procedure Refuse(const Message: string; const Arguments: array of const);
begin
  raise EConvertError.CreateFmt(Message, Arguments);
end;

{ As Trunc, but a moment that rounds to midnight belongs to the day that begins. }
function DayNumber(Moment: TDateTime): LongInt;
begin
  Result := DateTimeToTimeStamp(Moment).Date - DateDelta;
end;

{ Before day 0 the time of day counts away from zero. On the linear scale, later is always greater. }
function Linear(Moment: TDateTime): Double;
begin
  Result := Moment;
  if Moment < 0 then
    Result := Int(Moment) - Frac(Moment);
end;

function FromLinear(Days: Double): TDateTime;
begin
  Result := Days;
  if (Days < 0) and (Frac(Days) <> 0) then
    Result := Int(Days) - 2 - Frac(Days);
end;

{$include dateutils_fields.inc}
{$include dateutils_periods.inc}
{$include dateutils_spans.inc}
{$include dateutils_encoding.inc}
{$include dateutils_epochs.inc}
{$include dateutils_scanning.inc}
{$include dateutils_iso.inc}

end.
