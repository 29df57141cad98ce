{ DateUtils: the lengths and the ends of periods. }

function DaysInAYear(const Year: Word): Word;
begin
  Result := DaysPerYear[IsLeapYear(Year)];
end;

function DaysInYear(const Moment: TDateTime): Word;
begin
  Result := DaysInAYear(YearOf(Moment));
end;

function DaysInAMonth(const Year, Month: Word): Word;
begin
  Result := 0;
  if Month in [1..MonthsPerYear] then
    Result := MonthDays[IsLeapYear(Year), Month];
end;

function DaysInMonth(const Moment: TDateTime): Word;
var
  Year, Month, Day: Word;
begin
  DecodeDate(Moment, Year, Month, Day);
  Result := DaysInAMonth(Year, Month);
end;

{ A period has a week for each of its Thursdays. }
function WeeksIn(First: TDateTime; Days: Word): Word;
begin
  Result := (Days + (DayOfTheWeek(First) + 2) mod DaysPerWeek) div DaysPerWeek;
end;

function WeeksInAYear(const Year: Word): Word;
begin
  Result := WeeksIn(StartOfAYear(Year), DaysInAYear(Year));
end;

function WeeksInYear(const Moment: TDateTime): Word;
begin
  Result := WeeksInAYear(YearOf(Moment));
end;

function StartOfAYear(const Year: Word): TDateTime;
begin
  Result := EncodeDate(Year, 1, 1);
end;

function EndOfAYear(const Year: Word): TDateTime;
begin
  Result := EncodeDateTime(Year, 12, 31, 23, 59, 59, 999);
end;

function StartOfAMonth(const Year, Month: Word): TDateTime;
begin
  Result := EncodeDate(Year, Month, 1);
end;

function EndOfAMonth(const Year, Month: Word): TDateTime;
begin
  Result := EncodeDateTime(Year, Month, DaysInAMonth(Year, Month), 23, 59, 59, 999);
end;

function StartOfAWeek(const Year, Week: Word; const WeekDay: Word): TDateTime;
begin
  Result := EncodeDateWeek(Year, Week, WeekDay);
end;

function EndOfAWeek(const Year, Week: Word; const WeekDay: Word): TDateTime;
begin
  Result := EndOfTheDay(EncodeDateWeek(Year, Week, WeekDay));
end;

function StartOfADay(const Year, Month, Day: Word): TDateTime;
begin
  Result := EncodeDate(Year, Month, Day);
end;

function StartOfADay(const Year, DayOfYear: Word): TDateTime;
begin
  Result := StartOfAYear(Year) + DayOfYear - 1;
end;

function EndOfADay(const Year, Month, Day: Word): TDateTime;
begin
  Result := EndOfTheDay(EncodeDate(Year, Month, Day));
end;

function EndOfADay(const Year, DayOfYear: Word): TDateTime;
begin
  Result := EndOfTheDay(StartOfADay(Year, DayOfYear));
end;

function StartOfTheYear(const Moment: TDateTime): TDateTime;
begin
  Result := StartOfAYear(YearOf(Moment));
end;

function StartOfTheMonth(const Moment: TDateTime): TDateTime;
var
  Year, Month, Day: Word;
begin
  DecodeDate(Moment, Year, Month, Day);
  Result := StartOfAMonth(Year, Month);
end;

function EndOfTheYear(const Moment: TDateTime): TDateTime;
begin
  Result := EndOfAYear(YearOf(Moment));
end;

function EndOfTheMonth(const Moment: TDateTime): TDateTime;
var
  Year, Month, Day: Word;
begin
  DecodeDate(Moment, Year, Month, Day);
  Result := EndOfAMonth(Year, Month);
end;

function StartOfTheWeek(const Moment: TDateTime): TDateTime;
begin
  Result := Trunc(Moment) - DayOfTheWeek(Moment) + DayMonday;
end;

function EndOfTheWeek(const Moment: TDateTime): TDateTime;
begin
  Result := EndOfTheDay(StartOfTheWeek(Moment) + DaysPerWeek - 1);
end;

function StartOfTheDay(const Moment: TDateTime): TDateTime;
begin
  Result := Trunc(Moment);
end;

function EndOfTheDay(const Moment: TDateTime): TDateTime;
begin
  Result := ComposeDateTime(DayNumber(Moment), EncodeTime(23, 59, 59, 999));
end;

function Today: TDateTime;
begin
  Result := Date;
end;

function Yesterday: TDateTime;
begin
  Result := Date - 1;
end;

function Tomorrow: TDateTime;
begin
  Result := Date + 1;
end;

function IsToday(const Moment: TDateTime): Boolean;
begin
  Result := IsSameDay(Moment, Date);
end;
