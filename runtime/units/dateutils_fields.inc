{ DateUtils: the fields of a moment. }

function DateOf(const Moment: TDateTime): TDateTime;
begin
  Result := Trunc(Moment);
end;

function TimeOf(const Moment: TDateTime): TDateTime;
begin
  Result := Frac(Moment);
end;

function YearOf(const Moment: TDateTime): Word;
var
  Month, Day: Word;
begin
  DecodeDate(Moment, Result, Month, Day);
end;

function MonthOf(const Moment: TDateTime): Word;
var
  Year, Day: Word;
begin
  DecodeDate(Moment, Year, Result, Day);
end;

function DayOf(const Moment: TDateTime): Word;
var
  Year, Month: Word;
begin
  DecodeDate(Moment, Year, Month, Result);
end;

function WeekOf(const Moment: TDateTime): Word;
begin
  Result := WeekOfTheYear(Moment);
end;

function HourOf(const Moment: TDateTime): Word;
begin
  Result := MilliSecondOfTheDay(Moment) div MSecsPerHour;
end;

function MinuteOf(const Moment: TDateTime): Word;
begin
  Result := MilliSecondOfTheDay(Moment) div MSecsPerMinute mod MinsPerHour;
end;

function SecondOf(const Moment: TDateTime): Word;
begin
  Result := MilliSecondOfTheDay(Moment) div MSecsPerSec mod SecsPerMin;
end;

function MilliSecondOf(const Moment: TDateTime): Word;
begin
  Result := MilliSecondOfTheDay(Moment) mod MSecsPerSec;
end;

function IsPM(const Moment: TDateTime): Boolean;
begin
  Result := HourOf(Moment) >= 12;
end;

function IsInLeapYear(const Moment: TDateTime): Boolean;
begin
  Result := IsLeapYear(YearOf(Moment));
end;

function MonthOfTheYear(const Moment: TDateTime): Word;
begin
  Result := MonthOf(Moment);
end;

function WeekOfTheYear(const Moment: TDateTime): Word;
var
  Year: Word;
begin
  Result := WeekOfTheYear(Moment, Year);
end;

function WeekOfTheYear(const Moment: TDateTime; out Year: Word): Word;
var
  WeekDay: Word;
begin
  DecodeDateWeek(Moment, Year, Result, WeekDay);
end;

function WeekOfTheMonth(const Moment: TDateTime): Word;
var
  Year, Month: Word;
begin
  Result := WeekOfTheMonth(Moment, Year, Month);
end;

function WeekOfTheMonth(const Moment: TDateTime; out Year, Month: Word): Word;
var
  WeekDay: Word;
begin
  DecodeDateMonthWeek(Moment, Year, Month, Result, WeekDay);
end;

function DayOfTheYear(const Moment: TDateTime): Word;
var
  Year: Word;
begin
  DecodeDateDay(Moment, Year, Result);
end;

function DayOfTheMonth(const Moment: TDateTime): Word;
begin
  Result := DayOf(Moment);
end;

function DayOfTheWeek(const Moment: TDateTime): Word;
begin
  Result := (DayOfWeek(Moment) + 5) mod DaysPerWeek + 1;
end;

function NthDayOfWeek(const Moment: TDateTime): Word;
begin
  Result := (DayOf(Moment) - 1) div DaysPerWeek + 1;
end;

function HourOfTheYear(const Moment: TDateTime): Word;
begin
  Result := MilliSecondOfTheYear(Moment) div MSecsPerHour;
end;

function HourOfTheMonth(const Moment: TDateTime): Word;
begin
  Result := MilliSecondOfTheMonth(Moment) div MSecsPerHour;
end;

function HourOfTheWeek(const Moment: TDateTime): Word;
begin
  Result := MilliSecondOfTheWeek(Moment) div MSecsPerHour;
end;

function HourOfTheDay(const Moment: TDateTime): Word;
begin
  Result := MilliSecondOfTheDay(Moment) div MSecsPerHour;
end;

function MinuteOfTheYear(const Moment: TDateTime): LongWord;
begin
  Result := MilliSecondOfTheYear(Moment) div MSecsPerMinute;
end;

function MinuteOfTheMonth(const Moment: TDateTime): Word;
begin
  Result := MilliSecondOfTheMonth(Moment) div MSecsPerMinute;
end;

function MinuteOfTheWeek(const Moment: TDateTime): Word;
begin
  Result := MilliSecondOfTheWeek(Moment) div MSecsPerMinute;
end;

function MinuteOfTheDay(const Moment: TDateTime): Word;
begin
  Result := MilliSecondOfTheDay(Moment) div MSecsPerMinute;
end;

function MinuteOfTheHour(const Moment: TDateTime): Word;
begin
  Result := MilliSecondOfTheHour(Moment) div MSecsPerMinute;
end;

function SecondOfTheYear(const Moment: TDateTime): LongWord;
begin
  Result := MilliSecondOfTheYear(Moment) div MSecsPerSec;
end;

function SecondOfTheMonth(const Moment: TDateTime): LongWord;
begin
  Result := MilliSecondOfTheMonth(Moment) div MSecsPerSec;
end;

function SecondOfTheWeek(const Moment: TDateTime): LongWord;
begin
  Result := MilliSecondOfTheWeek(Moment) div MSecsPerSec;
end;

function SecondOfTheDay(const Moment: TDateTime): LongWord;
begin
  Result := MilliSecondOfTheDay(Moment) div MSecsPerSec;
end;

function SecondOfTheHour(const Moment: TDateTime): Word;
begin
  Result := MilliSecondOfTheHour(Moment) div MSecsPerSec;
end;

function SecondOfTheMinute(const Moment: TDateTime): Word;
begin
  Result := MilliSecondOfTheMinute(Moment) div MSecsPerSec;
end;

function MilliSecondOfTheYear(const Moment: TDateTime): Int64;
begin
  Result := (DayOfTheYear(Moment) - 1) * MSecsPerDay + MilliSecondOfTheDay(Moment);
end;

function MilliSecondOfTheMonth(const Moment: TDateTime): LongWord;
begin
  Result := (DayOfTheMonth(Moment) - 1) * MSecsPerDay + MilliSecondOfTheDay(Moment);
end;

function MilliSecondOfTheWeek(const Moment: TDateTime): LongWord;
begin
  Result := (DayOfTheWeek(Moment) - 1) * MSecsPerDay + MilliSecondOfTheDay(Moment);
end;

function MilliSecondOfTheDay(const Moment: TDateTime): LongWord;
begin
  Result := DateTimeToTimeStamp(Moment).Time;
end;

function MilliSecondOfTheHour(const Moment: TDateTime): LongWord;
begin
  Result := MilliSecondOfTheDay(Moment) mod MSecsPerHour;
end;

function MilliSecondOfTheMinute(const Moment: TDateTime): LongWord;
begin
  Result := MilliSecondOfTheDay(Moment) mod MSecsPerMinute;
end;

function MilliSecondOfTheSecond(const Moment: TDateTime): Word;
begin
  Result := MilliSecondOfTheDay(Moment) mod MSecsPerSec;
end;
