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

{ Reads up to four numbers that stand between separators. Returns how many, or 0 for anything else. }
function ReadNumbers(const S: string; const Separators: TSysCharSet; out Numbers: array of Word): LongInt;
var
  C: Char;
begin
  FillChar(Numbers, SizeOf(Word) * Length(Numbers), 0);
  Result := 1;
  for C in S do
    if (C in Separators) and (Result < Length(Numbers)) then
      Inc(Result)
    else if (C in ['0'..'9']) and (Numbers[Result - 1] < 1000) then
      Numbers[Result - 1] := Numbers[Result - 1] * 10 + Ord(C) - Ord('0')
    else
      Exit(0);
end;

function TryStrToTime(const S: string; out Value: TDateTime): Boolean;
var
  Half, Digits: string;
  Parts: array[0..3] of Word;
begin
  Half := UpperCase(RightStr(Trim(S), 2));
  Digits := Trim(S);
  if (Half = 'AM') or (Half = 'PM') then
    Digits := Trim(LeftStr(Digits, Length(Digits) - 2));
  Result := (Digits <> '') and (ReadNumbers(Digits, [TimeSeparator, DecimalSeparator], Parts) > 0);
  if Digits <> Trim(S) then
    Parts[0] := Parts[0] mod 12 + 12 * Ord(Half = 'PM');
  Result := Result and TryEncodeTime(Parts[0], Parts[1], Parts[2], Parts[3], Value);
end;

function StrToTime(const S: string): TDateTime;
begin
  if not TryStrToTime(S, Result) then
    Refuse('"' + S + '" is not a time');
end;

function StrToTimeDef(const S: string; Fallback: TDateTime): TDateTime;
begin
  if not TryStrToTime(S, Result) then
    Result := Fallback;
end;

function TryStrToDate(const S: string; out Value: TDateTime): Boolean;
var
  Parts: array[0..2] of Word;
  Order: string;
  D, M, Y, Year: LongInt;
begin
  if ReadNumbers(Trim(S), [DateSeparator], Parts) <> 3 then
    Exit(False);
  Order := UpperCase(ShortDateFormat);
  D := Pos('D', Order);
  M := Pos('M', Order);
  Y := Pos('Y', Order);
  Year := Parts[Ord(Y > D) + Ord(Y > M)];
  { Two digits stand for a year within fifty of this one. }
  if Year < 100 then
    Year := CurrentYear - 50 + (Year + 100 - (CurrentYear - 50) mod 100) mod 100;
  Result := TryEncodeDate(Year, Parts[Ord(M > D) + Ord(M > Y)], Parts[Ord(D > M) + Ord(D > Y)], Value);
end;

function StrToDate(const S: string): TDateTime;
begin
  if not TryStrToDate(S, Result) then
    Refuse('"' + S + '" is not a date');
end;

function StrToDateDef(const S: string; Fallback: TDateTime): TDateTime;
begin
  if not TryStrToDate(S, Result) then
    Result := Fallback;
end;

function TryStrToDateTime(const S: string; out Value: TDateTime): Boolean;
var
  Gap: SizeInt;
  Clock: TDateTime;
begin
  Gap := Pos(' ', Trim(S) + ' ');
  Clock := 0;
  Result := TryStrToDate(Copy(Trim(S), 1, Gap), Value) and
    ((Gap > Length(Trim(S))) or TryStrToTime(Copy(Trim(S), Gap, Length(S)), Clock));
  if Result then
    Value := Value + Clock
  else
    Result := TryStrToTime(S, Value);
end;

function StrToDateTime(const S: string): TDateTime;
begin
  if not TryStrToDateTime(S, Result) then
    Refuse('"' + S + '" is not a date and time');
end;

function StrToDateTimeDef(const S: string; Fallback: TDateTime): TDateTime;
begin
  if not TryStrToDateTime(S, Result) then
    Result := Fallback;
end;
