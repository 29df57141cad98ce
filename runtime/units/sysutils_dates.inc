{ SysUtils: dates and times. }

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
  if Result then
    Moment := (((Hour * 60 + Minute) * 60 + Second) * 1000 + Millisecond) / MSecsPerDay;
end;

function EncodeDate(Year, Month, Day: Word): TDateTime;
begin
  if not TryEncodeDate(Year, Month, Day, Result) then
    RaiseConvertError(Format('%d-%d-%d is not a valid date specification', [Year, Month, Day]));
end;

function EncodeTime(Hour, Minute, Second, Millisecond: Word): TDateTime;
begin
  if not TryEncodeTime(Hour, Minute, Second, Millisecond, Result) then
    RaiseConvertError(Format('%d:%d:%d.%d is not a valid time specification', [Hour, Minute, Second, Millisecond]));
end;

function DateTimeToTimeStamp(Moment: TDateTime): TTimeStamp;
var
  Milliseconds: Int64;
begin
  Milliseconds := Trunc(Abs(Moment) * MSecsPerDay + 0.5);
  Result.Time := Milliseconds mod MSecsPerDay;
  if Moment < 0 then
    Milliseconds := -Milliseconds;
  Result.Date := DateDelta + Milliseconds div MSecsPerDay;
end;

{ Before day 0 the time still counts away from zero: -1.25 is six in the morning. }
function ComposeDateTime(Day, Clock: TDateTime): TDateTime;
begin
  if Day < 0 then
    Result := Int(Day) - Abs(Frac(Clock))
  else
    Result := Int(Day) + Abs(Frac(Clock));
end;

procedure ReplaceTime(var Moment: TDateTime; Clock: TDateTime);
begin
  Moment := ComposeDateTime(Moment, Clock);
end;

procedure ReplaceDate(var Moment: TDateTime; Day: TDateTime);
begin
  Moment := ComposeDateTime(Day, Moment);
end;

function TimeStampToDateTime(const Stamp: TTimeStamp): TDateTime;
begin
  Result := ComposeDateTime(Stamp.Date - DateDelta, Stamp.Time / MSecsPerDay);
end;

function TimeStampToMSecs(const Stamp: TTimeStamp): Comp;
begin
  Result := Int64(Stamp.Date) * MSecsPerDay + Stamp.Time;
end;

function MSecsToTimeStamp(Milliseconds: Comp): TTimeStamp;
begin
  Result.Date := Milliseconds div MSecsPerDay;
  Result.Time := Milliseconds mod MSecsPerDay;
end;

procedure DecodeDate(Moment: TDateTime; out Year, Month, Day: Word);
var
  Days: LongInt;
begin
  Year := 0;
  Month := 0;
  Day := 0;
  if Moment <= -DateDelta then
    Exit;
  Days := DaysBeforeYear(10000) - 1;
  if Moment < Days then
    Days := DateTimeToTimeStamp(Moment).Date - DateDelta;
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
  Count := DateTimeToTimeStamp(Moment).Time;
  Hour := Count div 3600000;
  Minute := Count div 60000 mod 60;
  Second := Count div 1000 mod 60;
  Millisecond := Count mod 1000;
end;

function DayOfWeek(Moment: TDateTime): LongInt;
begin
  Result := ((Trunc(Moment) + DateDelta) mod 7 + 7) mod 7 + 1;
end;

procedure DateTimeToSystemTime(Moment: TDateTime; out Parts: TSystemTime);
begin
  DecodeDate(Moment, Parts.Year, Parts.Month, Parts.Day);
  DecodeTime(Moment, Parts.Hour, Parts.Minute, Parts.Second, Parts.Millisecond);
  Parts.DayOfWeek := DayOfWeek(Moment) - 1;
end;

function SystemTimeToDateTime(const Parts: TSystemTime): TDateTime;
var
  Day, Clock: TDateTime;
begin
  if not TryEncodeDate(Parts.Year, Parts.Month, Parts.Day, Day) then
    Day := 0;
  if not TryEncodeTime(Parts.Hour, Parts.Minute, Parts.Second, Parts.Millisecond, Clock) then
    Clock := 0;
  Result := ComposeDateTime(Day, Clock);
end;

{ Beyond the years 1 to 9999, the date is 0. }
function IncMonth(Moment: TDateTime; Months: LongInt): TDateTime;
var
  Year, Month, Day: Word;
begin
  DecodeDate(Moment, Year, Month, Day);
  Inc(Months, Year * 12 + Month - 1);
  Result := 0;
  if (Months >= 12) and (Months < 10000 * 12) then
  begin
    Year := Months div 12;
    Month := Months mod 12 + 1;
    if Day > MonthDays[IsLeapYear(Year), Month] then
      Day := MonthDays[IsLeapYear(Year), Month];
    Result := EncodeDate(Year, Month, Day);
  end;
  Result := ComposeDateTime(Result, Moment);
end;

function DecodeDateFully(Moment: TDateTime; out Year, Month, Day, WeekDay: Word): Boolean;
begin
  DecodeDate(Moment, Year, Month, Day);
  WeekDay := DayOfWeek(Moment);
  Result := IsLeapYear(Year);
end;

procedure IncAMonth(var Year, Month, Day: Word; Months: LongInt);
begin
  Inc(Months, Year * 12 + Month - 1);
  Year := Months div 12;
  Month := Months mod 12 + 1;
  Day := Lesser(Day, MonthDays[IsLeapYear(Year), Month]);
end;

function FloatToDateTime(Value: Double): TDateTime;
begin
  if (Value < MinDateTime) or (Value > MaxDateTime) then
    RaiseConvertError(Format('%f is not a valid date/time value.', [Value]));
  Result := Value;
end;

procedure GetLocalTime(var Parts: TSystemTime);
begin
  DateTimeToSystemTime(Now, Parts);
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

function SysClock(Target: PInt64): Int64; cdecl; external 'c' name 'time';
function SysCalendar(constref Seconds: Int64; Parts: Pointer): Pointer; cdecl; external 'c' name 'localtime_r';

function GetLocalTimeOffset: LongInt;
var
  Parts: record
    Fields: array[0..8] of LongInt;
    SecondsEast: Int64;
    Zone: PChar;
  end;
begin
  Parts.SecondsEast := 0;
  SysCalendar(SysClock(nil), @Parts);
  Result := -Parts.SecondsEast div SecsPerMin;
end;

{ As in Free Pascal, today's offset serves for every date. }
function FileDateToDateTime(FileDate: LongInt): TDateTime;
var
  Seconds, InDay: Int64;
begin
  Seconds := Int64(FileDate) - GetLocalTimeOffset * SecsPerMin + UnixDateDelta * SecsPerDay;
  InDay := Seconds mod SecsPerDay;
  Result := Seconds div SecsPerDay + InDay * MSecsPerSec / MSecsPerDay;
end;

function DateTimeToFileDate(Moment: TDateTime): LongInt;
var
  Stamp: TTimeStamp;
begin
  Stamp := DateTimeToTimeStamp(Moment);
  Result := (Stamp.Date - DateDelta - UnixDateDelta) * SecsPerDay + Stamp.Time div MSecsPerSec +
    GetLocalTimeOffset * SecsPerMin;
end;
