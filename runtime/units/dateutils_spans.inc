{ DateUtils: comparing moments, and the time between them. }

function CompareDateTime(const A, B: TDateTime): TValueRelationship;
begin
  if SameDateTime(A, B) then
    Exit(EqualsValue);
  Result := Sign(Linear(A) - Linear(B));
end;

function CompareDate(const A, B: TDateTime): TValueRelationship;
begin
  Result := Sign(Trunc(A) - Trunc(B));
end;

function CompareTime(const A, B: TDateTime): TValueRelationship;
begin
  if SameTime(A, B) then
    Exit(EqualsValue);
  Result := Sign(Abs(Frac(A)) - Abs(Frac(B)));
end;

function SameDateTime(const A, B: TDateTime): Boolean;
begin
  Result := Abs(A - B) < OneMillisecond;
end;

function SameDate(const A, B: TDateTime): Boolean;
begin
  Result := Trunc(A) = Trunc(B);
end;

function SameTime(const A, B: TDateTime): Boolean;
begin
  Result := Frac(Abs(A - B)) < OneMillisecond;
end;

function IsSameDay(const Moment, Basis: TDateTime): Boolean;
begin
  Result := SameDate(Moment, Basis);
end;

function IsSameMonth(const Moment, Basis: TDateTime): Boolean;
begin
  Result := (YearOf(Moment) = YearOf(Basis)) and (MonthOf(Moment) = MonthOf(Basis));
end;

function IsBetween(Value, First, Last: Double; Inclusive: Boolean): Boolean;
begin
  if Inclusive then
    Result := (First <= Value) and (Value <= Last)
  else
    Result := (First < Value) and (Value < Last);
end;

function DateTimeInRange(Moment, First, Last: TDateTime; Inclusive: Boolean): Boolean;
begin
  Result := IsBetween(Moment, First, Last, Inclusive);
end;

function DateInRange(Day, First, Last: TDate; Inclusive: Boolean): Boolean;
begin
  Result := IsBetween(DateOf(Day), DateOf(First), DateOf(Last), Inclusive);
end;

{ The range may pass midnight. }
function TimeInRange(Clock, First, Last: TTime; Inclusive: Boolean): Boolean;
begin
  if TimeOf(Last) < TimeOf(First) then
    Result := not IsBetween(TimeOf(Clock), TimeOf(Last), TimeOf(First), not Inclusive)
  else
    Result := IsBetween(TimeOf(Clock), TimeOf(First), TimeOf(Last), Inclusive);
end;

function YearSpan(const A, B: TDateTime): Double;
begin
  Result := DaySpan(A, B) / ApproxDaysPerYear;
end;

function MonthSpan(const A, B: TDateTime): Double;
begin
  Result := DaySpan(A, B) / ApproxDaysPerMonth;
end;

function WeekSpan(const A, B: TDateTime): Double;
begin
  Result := DaySpan(A, B) / DaysPerWeek;
end;

function DaySpan(const A, B: TDateTime): Double;
begin
  Result := Abs(Linear(A) - Linear(B));
end;

function HourSpan(const A, B: TDateTime): Double;
begin
  Result := DaySpan(A, B) * HoursPerDay;
end;

function MinuteSpan(const A, B: TDateTime): Double;
begin
  Result := DaySpan(A, B) * MinsPerDay;
end;

function SecondSpan(const A, B: TDateTime): Double;
begin
  Result := DaySpan(A, B) * SecsPerDay;
end;

function MilliSecondSpan(const A, B: TDateTime): Double;
begin
  Result := DaySpan(A, B) * MSecsPerDay;
end;

{ Half a millisecond more makes up for the rounding of the moments. }
function GenerousSpan(const A, B: TDateTime): Double;
begin
  Result := DaySpan(A, B) + OneMillisecond / 2;
end;

function YearsBetween(const A, B: TDateTime; Exact: Boolean): LongInt;
var
  Years, Months, Days: Word;
begin
  if not Exact or (Min(A, B) < -DateDelta) or (Max(A, B) > MaxDateTime) then
    Exit(Trunc(GenerousSpan(A, B) / ApproxDaysPerYear));
  PeriodBetween(A, B, Years, Months, Days);
  Result := Years;
end;

function MonthsBetween(const A, B: TDateTime; Exact: Boolean): LongInt;
var
  Years, Months, Days: Word;
begin
  if not Exact or (Min(A, B) < -DateDelta) or (Max(A, B) > MaxDateTime) then
    Exit(Trunc(GenerousSpan(A, B) / ApproxDaysPerMonth));
  PeriodBetween(A, B, Years, Months, Days);
  Result := Years * MonthsPerYear + Months;
end;

function WeeksBetween(const A, B: TDateTime): LongInt;
begin
  Result := Trunc(GenerousSpan(A, B) / DaysPerWeek);
end;

function DaysBetween(const A, B: TDateTime): LongInt;
begin
  Result := Trunc(GenerousSpan(A, B));
end;

function HoursBetween(const A, B: TDateTime): Int64;
begin
  Result := Trunc(GenerousSpan(A, B) * HoursPerDay);
end;

function MinutesBetween(const A, B: TDateTime): Int64;
begin
  Result := Trunc(GenerousSpan(A, B) * MinsPerDay);
end;

function SecondsBetween(const A, B: TDateTime): Int64;
begin
  Result := Trunc(GenerousSpan(A, B) * SecsPerDay);
end;

function MilliSecondsBetween(const A, B: TDateTime): Int64;
begin
  Result := Trunc(GenerousSpan(A, B) * MSecsPerDay);
end;

procedure PeriodBetween(const A, B: TDateTime; out Years, Months, Days: Word);
var
  FirstYear, FirstMonth, FirstDay, LastYear, LastMonth, LastDay: Word;
  AllMonths: LongInt;
begin
  DecodeDate(Min(A, B), FirstYear, FirstMonth, FirstDay);
  DecodeDate(Max(A, B), LastYear, LastMonth, LastDay);
  AllMonths := (LastYear - FirstYear) * MonthsPerYear + LastMonth - FirstMonth;
  if LastDay < FirstDay then
  begin
    Dec(AllMonths);
    Inc(LastDay, DaysInAMonth(FirstYear, FirstMonth));
  end;
  Years := AllMonths div MonthsPerYear;
  Months := AllMonths mod MonthsPerYear;
  Days := Word(LastDay - FirstDay);
end;

function WithinPastYears(const A, B: TDateTime; const Count: LongInt): Boolean;
begin
  Result := YearsBetween(A, B) <= Count;
end;

function WithinPastMonths(const A, B: TDateTime; const Count: LongInt): Boolean;
begin
  Result := MonthsBetween(A, B) <= Count;
end;

function WithinPastWeeks(const A, B: TDateTime; const Count: LongInt): Boolean;
begin
  Result := WeeksBetween(A, B) <= Count;
end;

function WithinPastDays(const A, B: TDateTime; const Count: LongInt): Boolean;
begin
  Result := DaysBetween(A, B) <= Count;
end;

function WithinPastHours(const A, B: TDateTime; const Count: Int64): Boolean;
begin
  Result := HoursBetween(A, B) <= Count;
end;

function WithinPastMinutes(const A, B: TDateTime; const Count: Int64): Boolean;
begin
  Result := MinutesBetween(A, B) <= Count;
end;

function WithinPastSeconds(const A, B: TDateTime; const Count: Int64): Boolean;
begin
  Result := SecondsBetween(A, B) <= Count;
end;

function WithinPastMilliSeconds(const A, B: TDateTime; const Count: Int64): Boolean;
begin
  Result := MilliSecondsBetween(A, B) <= Count;
end;

function Later(Moment: TDateTime; Days: Double): TDateTime;
begin
  Result := FromLinear(Linear(Moment) + Days);
end;

function IncYear(const Moment: TDateTime; const Count: LongInt): TDateTime;
var
  Year, Month, Day, Hour, Minute, Second, MilliSecond: Word;
begin
  DecodeDateTime(Moment, Year, Month, Day, Hour, Minute, Second, MilliSecond);
  Year := Word(Year + Count);
  Day := Min(Day, DaysInAMonth(Year, Month));
  Result := EncodeDateTime(Year, Month, Day, Hour, Minute, Second, MilliSecond);
end;

function IncWeek(const Moment: TDateTime; const Count: LongInt): TDateTime;
begin
  Result := Later(Moment, Count * DaysPerWeek);
end;

function IncDay(const Moment: TDateTime; const Count: LongInt): TDateTime;
begin
  Result := Later(Moment, Count);
end;

function IncHour(const Moment: TDateTime; const Count: Int64): TDateTime;
begin
  Result := Later(Moment, Count / HoursPerDay);
end;

function IncMinute(const Moment: TDateTime; const Count: Int64): TDateTime;
begin
  Result := Later(Moment, Count / MinsPerDay);
end;

function IncSecond(const Moment: TDateTime; const Count: Int64): TDateTime;
begin
  Result := Later(Moment, Count / SecsPerDay);
end;

function IncMilliSecond(const Moment: TDateTime; const Count: Int64): TDateTime;
begin
  Result := Later(Moment, Count / MSecsPerDay);
end;
