{ SysUtils: dates and times from text. }

const
  { Stands for any number that is too large for a field. }
  Overlarge = High(Word);

{ Takes the digits at P. }
function TakeField(var P: PChar; out Value: Word): Boolean;
var
  Total: LongInt;
begin
  Result := P^ in ['0'..'9'];
  Total := 0;
  while P^ in ['0'..'9'] do
  begin
    Total := Total * 10 + Ord(P^) - Ord('0');
    if Total > Overlarge then
      Total := Overlarge;
    Inc(P);
  end;
  Value := Total;
end;

{ Takes a word or a separator in any case, with the spaces around it. }
function TakeMark(var P: PChar; const Mark: string): Boolean;
begin
  SkipSpaces(P);
  Result := (Mark <> '') and SameText(Copy(StrPas(P), 1, Length(Mark)), Mark);
  if Result then
    Inc(P, Length(Mark));
  SkipSpaces(P);
end;

type
  THalfDay = (hdNone, hdMorning, hdAfternoon);

function TakeHalfDay(var P: PChar; const Settings: TFormatSettings): THalfDay;
begin
  Result := hdNone;
  if TakeMark(P, Settings.TimeAMString) or TakeMark(P, 'AM') then
    Result := hdMorning
  else if TakeMark(P, Settings.TimePMString) or TakeMark(P, 'PM') then
    Result := hdAfternoon;
end;

{ Hours[:minutes[:seconds[.milliseconds]]], with AM or PM perhaps before or after them. }
function TryStrToTime(const S: string; out Value: TDateTime; const Settings: TFormatSettings): Boolean;
var
  P: PChar;
  Half: THalfDay;
  Fields: array[0..3] of Word;
  Count: LongInt;
begin
  FillChar(Fields, SizeOf(Fields), 0);
  P := PChar(S);
  Half := TakeHalfDay(P, Settings);
  Count := 0;
  repeat
    if not TakeField(P, Fields[Count]) then
      Exit(False);
    Inc(Count);
  until (Count = 4) or not TakeMark(P, BoolToStr(Count = 3, Settings.DecimalSeparator, Settings.TimeSeparator));
  if Half = hdNone then
    Half := TakeHalfDay(P, Settings);
  SkipSpaces(P);
  if (P <> PChar(S) + Length(S)) or (Half <> hdNone) and not (Fields[0] in [1..12]) then
    Exit(False);
  if Half <> hdNone then
    Fields[0] := Fields[0] mod 12 + 12 * Ord(Half = hdAfternoon);
  Result := TryEncodeTime(Fields[0], Fields[1], Fields[2], Fields[3], Value);
end;

function StrToTime(const S: string; const Settings: TFormatSettings): TDateTime;
begin
  if not TryStrToTime(S, Result, Settings) then
    RaiseConvertError('"' + S + '" is not a valid time');
end;

{ The year with these last two digits in the hundred years that start some years ago. }
function FullYear(LastDigits: Word; const Settings: TFormatSettings): Word;
var
  First: LongInt;
begin
  First := CurrentYear - Settings.TwoDigitYearCenturyWindow;
  Result := First - First mod 100 + LastDigits;
  if (Settings.TwoDigitYearCenturyWindow > 0) and (Result < First) then
    Inc(Result, 100);
end;

{ A day, a day and a month, or those and a year, in the order of ShortDateFormat. Returns what is wrong, if anything. }
function ReadDate(const S: string; out Value: TDateTime; const Settings: TFormatSettings): string;
var
  Compact, Order: string;
  P, Start: PChar;
  Fields, Lengths: array[0..2] of Word;
  Count, D, M, Y: LongInt;
  Year, Month, Day: Word;
begin
  Value := 0;
  Compact := TrimRight(S);
  Result := '"' + Compact + '" is not a valid date format';
  if Settings.DateSeparator <> ' ' then
    Compact := StringReplace(Compact, ' ', '', [rfReplaceAll]);
  P := PChar(Compact);
  Count := 0;
  repeat
    Start := P;
    if (Count = 3) or not TakeField(P, Fields[Count]) then
      Exit;
    Lengths[Count] := P - Start;
    Inc(Count);
    Inc(P, Ord((P^ = Settings.DateSeparator) and (P^ <> #0)));
  until P = PChar(Compact) + Length(Compact);

  Order := UpperCase(Settings.ShortDateFormat);
  D := Pos('D', Order);
  M := Pos('M', Order);
  Y := Pos('Y', Order);
  DecodeDate(Date, Year, Month, Day);
  if Count = 3 then
  begin
    Year := Fields[Ord(Y > D) + Ord(Y > M)];
    if Lengths[Ord(Y > D) + Ord(Y > M)] <= 2 then
      Year := FullYear(Year, Settings);
  end
  else
    Y := High(Y);
  Day := Fields[Ord((Count > 1) and (D > M)) + Ord(D > Y)];
  if Count > 1 then
    Month := Fields[Ord(M > D) + Ord(M > Y)];
  Result := BoolToStr(TryEncodeDate(Year, Month, Day, Value), '', 'Invalid date');
end;

function TryStrToDate(const S: string; out Value: TDateTime; const Settings: TFormatSettings): Boolean;
begin
  Result := ReadDate(S, Value, Settings) = '';
end;

function StrToDate(const S: string; const Settings: TFormatSettings): TDateTime;
var
  Problem: string;
begin
  Problem := ReadDate(S, Result, Settings);
  if Problem <> '' then
    RaiseConvertError(Problem);
end;

{ The time starts after the last space before its first separator. }
function TryStrToDateTime(const S: string; out Value: TDateTime; const Settings: TFormatSettings): Boolean;
var
  Gap: SizeInt;
  Clock: TDateTime;
begin
  Gap := Pos(Settings.TimeSeparator, S);
  if Gap = 0 then
    Exit(TryStrToDate(S, Value, Settings));
  Gap := LastDelimiter(' ', Copy(S, 1, Gap));
  if Gap = 0 then
    Exit(TryStrToTime(S, Value, Settings));
  Result := TryStrToTime(Copy(S, Gap + 1, Length(S)), Clock, Settings) and
    TryStrToDate(Copy(S, 1, Gap - 1), Value, Settings);
  if Result then
    Value := ComposeDateTime(Value, Clock);
end;

{ Unlike TryStrToDateTime, it takes the date to end at the first blank. }
function StrToDateTime(const S: string; const Settings: TFormatSettings): TDateTime;
var
  Trimmed: string;
  Gap: SizeInt;
  Clock: TDateTime;
begin
  Trimmed := Trim(S);
  Gap := 1;
  while (Gap <= Length(Trimmed)) and (Trimmed[Gap] > ' ') do
    Inc(Gap);
  if Gap <= Length(Trimmed) then
    Clock := StrToTime(TrimLeft(Copy(Trimmed, Gap, Length(S))), Settings)
  else if Pos(Settings.TimeSeparator, Trimmed) > 0 then
    Exit(StrToTime(Trimmed, Settings))
  else
    Clock := 0;
  Result := ComposeDateTime(StrToDate(Copy(Trimmed, 1, Gap - 1), Settings), Clock);
end;

function StrToDateTimeDef(const S: string; Fallback: TDateTime; const Settings: TFormatSettings): TDateTime;
begin
  if not TryStrToDateTime(S, Result, Settings) then
    Result := Fallback;
end;

{ The default settings, with this separator and this order of a date's fields, where they are given. }
function SettingsWith(Separator: Char; const Order: string = ''): TFormatSettings;
begin
  Result := DefaultFormatSettings;
  if Order <> '' then
    Result.ShortDateFormat := Order;
  if Separator <> #0 then
  begin
    Result.DateSeparator := Separator;
    Result.TimeSeparator := Separator;
  end;
end;

function TryStrToTime(const S: string; out Value: TDateTime; Separator: Char): Boolean;
begin
  Result := TryStrToTime(S, Value, SettingsWith(Separator));
end;

function StrToTime(const S: string; Separator: Char): TDateTime;
begin
  Result := StrToTime(S, SettingsWith(Separator));
end;

function StrToTimeDef(const S: string; Fallback: TDateTime; Separator: Char): TDateTime;
begin
  if not TryStrToTime(S, Result, Separator) then
    Result := Fallback;
end;

function TryStrToDate(const S: string; out Value: TDateTime; Separator: Char): Boolean;
begin
  Result := TryStrToDate(S, Value, SettingsWith(Separator));
end;

function TryStrToDate(const S: string; out Value: TDateTime; const Order: string; Separator: Char): Boolean;
begin
  Result := TryStrToDate(S, Value, SettingsWith(Separator, Order));
end;

function StrToDate(const S: string; Separator: Char): TDateTime;
begin
  Result := StrToDate(S, SettingsWith(Separator));
end;

function StrToDate(const S, Order: string; Separator: Char): TDateTime;
begin
  Result := StrToDate(S, SettingsWith(Separator, Order));
end;

function StrToDateDef(const S: string; Fallback: TDateTime; Separator: Char): TDateTime;
begin
  if not TryStrToDate(S, Result, Separator) then
    Result := Fallback;
end;

function StrToDate(S: PChar; Count: LongInt; const Order: string; Separator: Char): TDateTime;
begin
  Result := StrToDate(BufferText(S^, Count), Order, Separator);
end;

function StrToTime(S: PChar; Count: LongInt; Separator: Char): TDateTime;
begin
  Result := StrToTime(BufferText(S^, Count), Separator);
end;
