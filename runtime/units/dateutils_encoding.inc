{ DateUtils: moments from their fields, and back. }

function IsValidDate(const Year, Month, Day: Word): Boolean;
begin
  Result := InRange(Year, 1, 9999) and InRange(Day, 1, DaysInAMonth(Year, Month));
end;

function IsValidTime(const Hour, Minute, Second, MilliSecond: Word): Boolean;
begin
  Result := (Hour < 24) and (Minute < 60) and (Second < 60) and (MilliSecond < 1000)
    or (Hour = 24) and (Minute or Second or MilliSecond = 0);
end;

function IsValidDateTime(const Year, Month, Day, Hour, Minute, Second, MilliSecond: Word): Boolean;
begin
  Result := IsValidDate(Year, Month, Day) and IsValidTime(Hour, Minute, Second, MilliSecond);
end;

function IsValidDateDay(const Year, DayOfYear: Word): Boolean;
begin
  Result := InRange(Year, 1, 9999) and InRange(DayOfYear, 1, DaysInAYear(Year));
end;

function IsValidDateWeek(const Year, Week, WeekDay: Word): Boolean;
begin
  Result := InRange(Year, 1, 9999) and (WeekDay in [1..7]) and InRange(Week, 1, WeeksInAYear(Year));
end;

function IsValidDateMonthWeek(const Year, Month, Week, WeekDay: Word): Boolean;
begin
  Result := IsValidDate(Year, Month, 1) and (Week in [1..5]) and (WeekDay in [1..7]);
end;

function TryEncodeDateTime(const Year, Month, Day, Hour, Minute, Second, MilliSecond: Word;
  out Moment: TDateTime): Boolean;
var
  Clock: TDateTime;
begin
  Result := TryEncodeDate(Year, Month, Day, Moment) and TryEncodeTime(Hour, Minute, Second, MilliSecond, Clock);
  if Result then
    Moment := ComposeDateTime(Moment, Clock);
end;

function TryEncodeDateDay(const Year, DayOfYear: Word; out Moment: TDateTime): Boolean;
begin
  Result := InRange(DayOfYear, 1, DaysInAYear(Year));
  if Result then
    Moment := StartOfADay(Year, DayOfYear);
end;

{ The fourth day of a year or a month is always in its first week. }
function DayInWeeksFrom(First: TDateTime; Week, WeekDay: Word): TDateTime;
begin
  Result := StartOfTheWeek(First + 3) + (Week - 1) * DaysPerWeek + WeekDay - 1;
end;

function TryEncodeDateWeek(const Year, Week: Word; out Moment: TDateTime; const WeekDay: Word): Boolean;
begin
  Result := IsValidDateWeek(Year, Week, WeekDay);
  if Result then
    Moment := DayInWeeksFrom(StartOfAYear(Year), Week, WeekDay);
end;

function TryEncodeDateMonthWeek(const Year, Month, Week, WeekDay: Word; out Moment: TDateTime): Boolean;
begin
  Result := IsValidDateMonthWeek(Year, Month, Week, WeekDay);
  if Result then
    Moment := DayInWeeksFrom(StartOfAMonth(Year, Month), Week, WeekDay);
end;

function TryEncodeDayOfWeekInMonth(const Year, Month, Nth, WeekDay: Word; out Moment: TDateTime): Boolean;
var
  First: LongInt;
begin
  First := WeekDay - DayOfTheWeek(StartOfAMonth(Year, Month)) + 1;
  if First < 1 then
    Inc(First, DaysPerWeek);
  Result := TryEncodeDate(Year, Month, Word(First + (Nth - 1) * DaysPerWeek), Moment);
end;

function TryEncodeTimeInterval(Hour, Minute, Second, MilliSecond: Word; out Moment: TDateTime): Boolean;
begin
  Result := (Minute < 60) and (Second < 60) and (MilliSecond < 1000);
  if Result then
    Moment := (((Hour * 60 + Minute) * 60 + Second) * 1000 + MilliSecond) / MSecsPerDay;
end;

function EncodeDateTime(const Year, Month, Day, Hour, Minute, Second, MilliSecond: Word): TDateTime;
begin
  if not TryEncodeDateTime(Year, Month, Day, Hour, Minute, Second, MilliSecond, Result) then
    InvalidDateTimeError(Year, Month, Day, Hour, Minute, Second, MilliSecond);
end;

function EncodeDateDay(const Year, DayOfYear: Word): TDateTime;
begin
  if not TryEncodeDateDay(Year, DayOfYear, Result) then
    InvalidDateDayError(Year, DayOfYear);
end;

function EncodeDateMonthWeek(const Year, Month, Week, WeekDay: Word): TDateTime;
begin
  if not TryEncodeDateMonthWeek(Year, Month, Week, WeekDay, Result) then
    InvalidDateMonthWeekError(Year, Month, Week, WeekDay);
end;

function EncodeDayOfWeekInMonth(const Year, Month, Nth, WeekDay: Word): TDateTime;
begin
  if not TryEncodeDayOfWeekInMonth(Year, Month, Nth, WeekDay, Result) then
    InvalidDayOfWeekInMonthError(Year, Month, Nth, WeekDay);
end;

function EncodeDateWeek(const Year, Week: Word; const WeekDay: Word): TDateTime;
begin
  if not TryEncodeDateWeek(Year, Week, Result, WeekDay) then
    InvalidDateWeekError(Year, Week, WeekDay);
end;

function EncodeTimeInterval(Hour, Minute, Second, MilliSecond: Word): TDateTime;
begin
  if not TryEncodeTimeInterval(Hour, Minute, Second, MilliSecond, Result) then
    Refuse('%d:%d:%d.%d is not a valid time specification', [Hour, Minute, Second, MilliSecond]);
end;

procedure DecodeDateTime(const Moment: TDateTime; out Year, Month, Day, Hour, Minute, Second, MilliSecond: Word);
begin
  DecodeDate(Moment, Year, Month, Day);
  DecodeTime(Moment, Hour, Minute, Second, MilliSecond);
end;

procedure DecodeDateDay(const Moment: TDateTime; out Year, DayOfYear: Word);
var
  Month, Earlier: Word;
begin
  DecodeDate(Moment, Year, Month, DayOfYear);
  for Earlier := 2 to Month do
    Inc(DayOfYear, DaysInAMonth(Year, Earlier - 1));
end;

function ThursdayOf(Moment: TDateTime): TDateTime;
begin
  Result := StartOfTheWeek(DayNumber(Moment)) + DayThursday - DayMonday;
end;

procedure DecodeDateWeek(const Moment: TDateTime; out Year, Week, WeekDay: Word);
var
  Day: Word;
begin
  DecodeDateDay(ThursdayOf(Moment), Year, Day);
  Week := (Day + 6) div DaysPerWeek;
  WeekDay := DayOfTheWeek(Moment);
end;

procedure DecodeDateMonthWeek(const Moment: TDateTime; out Year, Month, Week, WeekDay: Word);
var
  Day: Word;
begin
  DecodeDate(ThursdayOf(Moment), Year, Month, Day);
  Week := (Day + 6) div DaysPerWeek;
  WeekDay := DayOfTheWeek(Moment);
end;

procedure DecodeDayOfWeekInMonth(const Moment: TDateTime; out Year, Month, Nth, WeekDay: Word);
var
  Day: Word;
begin
  DecodeDate(Moment, Year, Month, Day);
  Nth := (Day + 6) div DaysPerWeek;
  WeekDay := DayOfTheWeek(Moment);
end;

function PreviousDayOfWeek(WeekDay: Word): Word;
begin
  if not (WeekDay in [1..7]) then
    Refuse('%d is not a valid day of the week', [WeekDay]);
  Result := (WeekDay + 5) mod DaysPerWeek + 1;
end;

type
  TFields = array[0..6] of Word;

function Recoded(Moment: TDateTime; const Wanted: array of Word): TFields;
var
  I: LongInt;
begin
  DecodeDateTime(Moment, Result[0], Result[1], Result[2], Result[3], Result[4], Result[5], Result[6]);
  for I := 0 to High(Result) do
    if Wanted[I] <> RecodeLeaveFieldAsIs then
      Result[I] := Wanted[I];
end;

function Recode(Moment: TDateTime; First: LongInt; const Values: array of Word): TDateTime;
var
  F: TFields;
begin
  FillWord(F, Length(F), RecodeLeaveFieldAsIs);
  Move(Values[0], F[First], Length(Values) * SizeOf(Word));
  Result := RecodeDateTime(Moment, F[0], F[1], F[2], F[3], F[4], F[5], F[6]);
end;

function TryRecodeDateTime(const Moment: TDateTime; const Year, Month, Day, Hour, Minute, Second, MilliSecond: Word;
  out Changed: TDateTime): Boolean;
var
  F: TFields;
begin
  F := Recoded(Moment, [Year, Month, Day, Hour, Minute, Second, MilliSecond]);
  Result := TryEncodeDateTime(F[0], F[1], F[2], F[3], F[4], F[5], F[6], Changed);
end;

function RecodeDateTime(const Moment: TDateTime;
  const Year, Month, Day, Hour, Minute, Second, MilliSecond: Word): TDateTime;
begin
  if not TryRecodeDateTime(Moment, Year, Month, Day, Hour, Minute, Second, MilliSecond, Result) then
    InvalidDateTimeError(Year, Month, Day, Hour, Minute, Second, MilliSecond, Moment);
end;

function RecodeYear(const Moment: TDateTime; const Year: Word): TDateTime;
begin
  Result := Recode(Moment, 0, [Year]);
end;

function RecodeMonth(const Moment: TDateTime; const Month: Word): TDateTime;
begin
  Result := Recode(Moment, 1, [Month]);
end;

function RecodeDay(const Moment: TDateTime; const Day: Word): TDateTime;
begin
  Result := Recode(Moment, 2, [Day]);
end;

function RecodeHour(const Moment: TDateTime; const Hour: Word): TDateTime;
begin
  Result := Recode(Moment, 3, [Hour]);
end;

function RecodeMinute(const Moment: TDateTime; const Minute: Word): TDateTime;
begin
  Result := Recode(Moment, 4, [Minute]);
end;

function RecodeSecond(const Moment: TDateTime; const Second: Word): TDateTime;
begin
  Result := Recode(Moment, 5, [Second]);
end;

function RecodeMilliSecond(const Moment: TDateTime; const MilliSecond: Word): TDateTime;
begin
  Result := Recode(Moment, 6, [MilliSecond]);
end;

function RecodeDate(const Moment: TDateTime; const Year, Month, Day: Word): TDateTime;
begin
  Result := Recode(Moment, 0, [Year, Month, Day]);
end;

function RecodeTime(const Moment: TDateTime; const Hour, Minute, Second, MilliSecond: Word): TDateTime;
begin
  Result := Recode(Moment, 3, [Hour, Minute, Second, MilliSecond]);
end;

procedure InvalidDateTimeError(const Year, Month, Day, Hour, Minute, Second, MilliSecond: Word; const Basis: TDateTime);

  function Shown(Field: Word; Digits: LongInt): string;
  begin
    if (Field = RecodeLeaveFieldAsIs) and (Basis = 0) then
      Result := StringOfChar('?', Digits)
    else
      Result := Format('%.*d', [Digits, Field]);
  end;

begin
  with DefaultFormatSettings do
    Refuse('Invalid date/timestamp : "%s"', [Shown(Year, 4) + DateSeparator + Shown(Month, 2) + DateSeparator
      + Shown(Day, 2) + ' ' + Shown(Hour, 2) + TimeSeparator + Shown(Minute, 2) + TimeSeparator + Shown(Second, 2)
      + DecimalSeparator + Shown(MilliSecond, 3)]);
end;

procedure InvalidDateWeekError(const Year, Week, WeekDay: Word);
begin
  Refuse('%d %d %d is not a valid dateweek', [Year, Week, WeekDay]);
end;

procedure InvalidDateDayError(const Year, DayOfYear: Word);
begin
  Refuse('Year %d does not have a day number %d', [Year, DayOfYear]);
end;

procedure InvalidDateMonthWeekError(const Year, Month, Week, WeekDay: Word);
begin
  Refuse('Year %d, month %d, Week %d and day %d is not a valid date.', [Year, Month, Week, WeekDay]);
end;

procedure InvalidDayOfWeekInMonthError(const Year, Month, Nth, WeekDay: Word);
begin
  Refuse('Year %d Month %d NDow %d DOW %d is not a valid date', [Year, Month, Nth, WeekDay]);
end;
