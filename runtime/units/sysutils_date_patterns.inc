{ SysUtils: dates and times as text. }

type
  TPatternUse = (puWhole, puDate, puTime);

{ The letters am/pm, a/p or ampm, if they start at P. }
function HalfDayMark(P: PChar): string;
const
  Marks: array[1..3] of string = ('AM/PM', 'A/P', 'AMPM');
begin
  if P^ = 'A' then
    for Result in Marks do
      if StrLComp(P, PChar(Result), Length(Result)) = 0 then
        Exit;
  Result := '';
end;

{ Where the quotation that starts here ends, which is after the pattern if it is not closed. }
function ClosingQuote(const Pattern: string; At: SizeInt): SizeInt;
begin
  Result := Pos(Pattern[At], Pattern + Pattern[At], At + 1);
end;

function HasTwelveHours(const Letters: string): Boolean;
var
  At: SizeInt;
begin
  At := 1;
  while At <= Length(Letters) do
  begin
    if Letters[At] in ['"', ''''] then
      At := ClosingQuote(Letters, At)
    else if (Letters[At] = 'A') and (HalfDayMark(@Letters[At]) <> '') then
      Exit(True);
    Inc(At);
  end;
  Result := False;
end;

{ A pattern of the settings stands for some letters, but not inside another such pattern. }
function FilledPattern(const Pattern: string; Use: TPatternUse; Moment: TDateTime; const Settings: TFormatSettings;
  IsInterval: Boolean): string;
var
  Letters: string;
  At, Count: SizeInt;
  Previous: Char;
  Parts: TSystemTime;

  function Nested(const Inner: string; InnerUse: TPatternUse): string;
  begin
    Result := '';
    if Use = puWhole then
      Result := FilledPattern(Inner, InnerUse, Moment, Settings, IsInterval);
  end;

  function Number(Value: Int64): string;
  begin
    Result := Padded(Value, 1 + Ord(Count > 1));
  end;

  function MonthField: string;
  begin
    if Count <= 2 then
      Result := Number(Parts.Month)
    else if Parts.Month = 0 then
      Result := ''
    else if Count = 3 then
      Result := Settings.ShortMonthNames[Parts.Month]
    else
      Result := Settings.LongMonthNames[Parts.Month];
  end;

  function DayField: string;
  begin
    case Count of
      1, 2: Result := Number(Parts.Day);
      3: Result := Settings.ShortDayNames[DayOfWeek(Moment)];
      4: Result := Settings.LongDayNames[DayOfWeek(Moment)];
      5: Result := Nested(Settings.ShortDateFormat, puDate);
    else
      Result := Nested(Settings.LongDateFormat, puDate);
    end;
  end;

  function DateAndTime(ShowsMidnight: Boolean): string;
  begin
    Result := Nested(Settings.ShortDateFormat, puDate);
    if ShowsMidnight or (Parts.Hour + Parts.Minute + Parts.Second > 0) then
      Result := Result + ' ' + Nested(Settings.LongTimeFormat, puTime);
  end;

  { A letter in brackets counts all the hours, minutes or seconds of an interval. }
  function Total(Letter: Char): string;
  var
    Seconds: Int64;
  begin
    Seconds := Trunc(Abs(Moment)) * SecsPerDay + Parts.Hour * 3600 + Parts.Minute * 60 + Parts.Second;
    case Letter of
      'H': Result := IntToStr(Seconds div 3600);
      'S': Result := IntToStr(Seconds);
    else
      Result := IntToStr(Seconds div 60);
    end;
  end;

  function LetterField(Letter: Char): string;
  begin
    while PChar(Letters)[At + Count - 1] = Letter do
      Inc(Count);
    if IsInterval and (Letter in ['H', 'M', 'N', 'S']) and (At > 1) and (Letters[At - 1] = '[') then
      Exit(Total(Letter));
    if (Letter = 'M') and ((Previous = 'H') or (Use = puTime)) then
      Letter := 'N';
    case Letter of
      'Y':
        if Count > 2 then
          Result := Padded(Parts.Year, 4)
        else
          Result := Padded(Parts.Year mod 100, 2);
      'M': Result := MonthField;
      'D': Result := DayField;
      'H':
        if HasTwelveHours(Letters) then
          Result := Number((Parts.Hour + 11) mod 12 + 1)
        else
          Result := Number(Parts.Hour);
      'N': Result := Number(Parts.Minute);
      'S': Result := Number(Parts.Second);
      'Z': Result := Padded(Parts.Millisecond, 1 + 2 * Ord(Count > 1));
      'T': Result := Nested(BoolToStr(Count > 1, Settings.LongTimeFormat, Settings.ShortTimeFormat), puTime);
      'C', 'F': Result := DateAndTime(Letter = 'F');
    else
      Result := StringOfChar(' ', Count);
    end;
  end;

  function HalfDayField: string;
  begin
    Count := Length(HalfDayMark(@Letters[At]));
    case Count of
      0: RaiseConvertError('Illegal character in format string');
      4: Result := BoolToStr(Parts.Hour < 12, Settings.TimeAMString, Settings.TimePMString);
    else
      Result := Copy(Pattern, At + (Count div 2 + 1) * Ord(Parts.Hour >= 12), Count div 2);
    end;
  end;

  function Field(Letter: Char): string;
  begin
    Count := 1;
    Result := Letter;
    case Letter of
      'Y', 'M', 'D', 'H', 'N', 'S', 'Z', 'T', 'C', 'F', ' ':
        begin
          Result := LetterField(Letter);
          Previous := Letter;
        end;
      'A': Result := HalfDayField;
      '/': Result := Settings.DateSeparator;
      ':': Result := Settings.TimeSeparator;
      '[', ']': Result := Copy(Result, 1, Ord(not IsInterval));
      '"', '''':
        begin
          Count := ClosingQuote(Pattern, At) - At + 1;
          Result := Copy(Pattern, At + 1, Count - 2);
        end;
    end;
  end;

begin
  DateTimeToSystemTime(Moment, Parts);
  Result := '';
  Letters := UpCase(Pattern);
  Previous := ' ';
  At := 1;
  while At <= Length(Pattern) do
  begin
    Result := Result + Field(Letters[At]);
    Inc(At, Count);
  end;
end;

function FormatDateTime(const Pattern: string; Moment: TDateTime; const Settings: TFormatSettings;
  Options: TFormatDateTimeOptions): string;
begin
  Result := FilledPattern(BoolToStr(Pattern = '', 'c', Pattern), puWhole, Moment, Settings, fdoInterval in Options);
  SetLength(Result, StrLen(PChar(Result)));
end;

function DateToStr(Moment: TDateTime; const Settings: TFormatSettings): string;
begin
  Result := FormatDateTime('ddddd', Moment, Settings);
end;

function TimeToStr(Moment: TDateTime; const Settings: TFormatSettings): string;
begin
  Result := FormatDateTime('tt', Moment, Settings);
end;

function DateTimeToStr(Moment: TDateTime; const Settings: TFormatSettings; ShowsMidnight: Boolean): string;
begin
  Result := FormatDateTime(BoolToStr(ShowsMidnight, 'f', 'c'), Moment, Settings);
end;

procedure DateTimeToString(out S: string; const Pattern: string; Moment: TDateTime; Options: TFormatDateTimeOptions);
begin
  S := FormatDateTime(Pattern, Moment, Options);
end;

procedure DateTimeToString(out S: string; const Pattern: string; Moment: TDateTime; const Settings: TFormatSettings;
  Options: TFormatDateTimeOptions);
begin
  S := FormatDateTime(Pattern, Moment, Settings, Options);
end;
