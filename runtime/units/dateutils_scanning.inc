{ DateUtils: ScanDateTime. }

type
  { The text, and what has been read of it. }
  TReading = record
    Text: string;
    Position: SizeInt;
    Settings: ^TFormatSettings;
    Year, Month, Day: Word;
    Clock: TDateTime;
  end;

  { Follows one pattern. A named format within it, such as 'tt', has a scanner of its own. }
  TScanner = object
    Reading: ^TReading;
    Pattern: string;
    Index: SizeInt;
    { For messages: how much of the outer pattern comes before this one. }
    Offset: SizeInt;
    { An 'm' that follows the hour is the minute. }
    IsAfterHour: Boolean;
    function Next: Char;
    function RunLength: SizeInt;
    function HasWord(const Word: string): Boolean;
    function Number(MostDigits: SizeInt): LongInt;
    function Choice(const Names: array of string): LongInt;
    procedure Expect(C: Char);
    procedure ScanYear;
    procedure ScanMonth;
    procedure ScanDay;
    procedure ScanHalfOfDay;
    procedure ScanQuoted;
    procedure ScanItem;
  end;

procedure Scan(var Reading: TReading; const Pattern: string; Offset: SizeInt);
var
  Scanner: TScanner;
begin
  Scanner.Reading := @Reading;
  Scanner.Pattern := Pattern;
  Scanner.Index := 1;
  Scanner.Offset := Offset;
  Scanner.IsAfterHour := False;
  while (Scanner.Index <= Length(Pattern)) and (Scanner.Next <> #0) do
    Scanner.ScanItem;
  if (Scanner.Index <= Length(Pattern)) and (Pattern[Length(Pattern)] <> '"') then
    Refuse('Couldn''t match entire pattern string. Input too short at pattern position %d.', [Scanner.Index]);
end;

function TScanner.Next: Char;
begin
  Result := #0;
  if InRange(Reading^.Position, 1, Length(Reading^.Text)) then
    Result := Reading^.Text[Reading^.Position];
end;

function TScanner.RunLength: SizeInt;
begin
  Result := 1;
  while (Index + Result <= Length(Pattern)) and (UpCase(Pattern[Index + Result]) = UpCase(Pattern[Index])) do
    Inc(Result);
end;

function TScanner.HasWord(const Word: string): Boolean;
begin
  Result := SameText(Copy(Pattern, Index, Length(Word)), Word);
end;

function TScanner.Number(MostDigits: SizeInt): LongInt;
begin
  if not (Next in ['0'..'9']) then
    Refuse('Pattern mismatch char "%s" at position %d.', [Pattern[Index], Reading^.Position]);
  Result := 0;
  while (MostDigits > 0) and (Next in ['0'..'9']) do
  begin
    Result := Result * 10 + Ord(Next) - Ord('0');
    Inc(Reading^.Position);
    Dec(MostDigits);
  end;
end;

function TScanner.Choice(const Names: array of string): LongInt;
begin
  for Result := 0 to High(Names) do
    if AnsiSameText(Copy(Reading^.Text, Reading^.Position, Length(Names[Result])), Names[Result]) then
    begin
      Inc(Reading^.Position, Length(Names[Result]));
      Exit;
    end;
  Refuse('Can''t match any allowed value at pattern position %d, string position %d.',
    [Offset + Index, Reading^.Position]);
end;

procedure TScanner.Expect(C: Char);
begin
  if Next <> C then
    Refuse('Mismatch char "%s" <> "%s" at pattern position %d, string position %d.',
      [Next, C, Offset + Index, Reading^.Position]);
  Inc(Reading^.Position);
  Inc(Index);
end;

procedure TScanner.ScanYear;
var
  Year, Earliest: LongInt;
begin
  Year := Number(EnsureRange(RunLength, 2, 4));
  if RunLength <= 2 then
  begin
    Earliest := CurrentYear - Reading^.Settings^.TwoDigitYearCenturyWindow;
    Inc(Year, Earliest div 100 * 100);
    if (Reading^.Settings^.TwoDigitYearCenturyWindow > 0) and (Year < Earliest) then
      Inc(Year, 100);
  end;
  Reading^.Year := Year;
end;

procedure TScanner.ScanMonth;
begin
  case RunLength of
    1, 2: Reading^.Month := Number(2);
    3: Reading^.Month := Choice(Reading^.Settings^.ShortMonthNames) + 1;
  else
    Reading^.Month := Choice(Reading^.Settings^.LongMonthNames) + 1;
  end;
end;

procedure TScanner.ScanDay;
begin
  case RunLength of
    1, 2: Reading^.Day := Number(2);
    3: Choice(Reading^.Settings^.ShortDayNames);
    4: Choice(Reading^.Settings^.LongDayNames);
    5: Scan(Reading^, Reading^.Settings^.ShortDateFormat, Index - 1);
  else
    Scan(Reading^, Reading^.Settings^.LongDateFormat, Index - 1);
  end;
end;

procedure TScanner.ScanHalfOfDay;
var
  Half: LongInt;
begin
  Half := 0;
  if HasWord('ampm') then
  begin
    Half := Choice([Reading^.Settings^.TimeAMString, Reading^.Settings^.TimePMString]);
    Inc(Index, 4);
  end
  else if HasWord('am/pm') then
  begin
    Half := Choice(['am', 'pm']);
    Inc(Index, 5);
  end
  else if HasWord('a/p') then
  begin
    Half := Choice(['a', 'p']);
    Inc(Index, 3);
  end
  else
    Expect(Pattern[Index]);
  Reading^.Clock := Reading^.Clock + Half * 12 * OneHour;
end;

procedure TScanner.ScanQuoted;
var
  Quote: Char;
begin
  Quote := Pattern[Index];
  Inc(Index);
  while (Index <= Length(Pattern)) and (Next <> #0) do
    if Pattern[Index] = Quote then
    begin
      Inc(Index);
      Exit;
    end
    else
      Expect(Pattern[Index]);
end;

procedure TScanner.ScanItem;
var
  Letter: Char;
begin
  Letter := UpCase(Pattern[Index]);
  if (Letter = 'M') and IsAfterHour then
    Letter := 'N';
  with Reading^ do
    case Letter of
      'Y': ScanYear;
      'M': ScanMonth;
      'D': ScanDay;
      'H': Clock := Clock + Number(2) * OneHour;
      'N': Clock := Clock + Number(2) * OneMinute;
      'S': Clock := Clock + Number(2) * OneSecond;
      'Z': Clock := Clock + Number(3) * OneMillisecond;
      'T':
        if RunLength = 1 then
          Scan(Reading^, Settings^.ShortTimeFormat, Index - 1)
        else
          Scan(Reading^, Settings^.LongTimeFormat, Index - 1);
      'C':
        begin
          Scan(Reading^, Settings^.ShortDateFormat, Index - 1);
          Scan(Reading^, Settings^.LongTimeFormat, Index - 1);
        end;
      'A': ScanHalfOfDay;
      '/': Expect(Settings^.DateSeparator);
      ':': Expect(Settings^.TimeSeparator);
      '"', '''': ScanQuoted;
      '?':
        begin
          Inc(Position);
          Inc(Index);
        end;
      #9:
        begin
          while Next in [' ', #9, #10, #13] do
            Inc(Position);
          Inc(Index);
        end;
    else
      Expect(Pattern[Index]);
    end;
  if Letter in ['Y', 'M', 'D', 'H', 'N', 'S', 'Z', 'T', 'C'] then
    Inc(Index, RunLength);
  IsAfterHour := (Letter = 'H') or (IsAfterHour and (Letter = ':'));
end;

function ScanDateTime(const Pattern, S: string; const Settings: TFormatSettings; Start: LongInt): TDateTime;
var
  Reading: TReading;
begin
  Reading := Default(TReading);
  Reading.Text := S;
  Reading.Position := Start;
  Reading.Settings := @Settings;
  Scan(Reading, Pattern, 0);
  Result := Reading.Clock;
  if (Reading.Year > 0) and (Reading.Month > 0) and (Reading.Day > 0) then
    Result := Later(EncodeDate(Reading.Year, Reading.Month, Reading.Day), Reading.Clock);
end;

function ScanDateTime(const Pattern, S: string; Start: LongInt): TDateTime;
begin
  Result := ScanDateTime(Pattern, S, DefaultFormatSettings, Start);
end;
