{ DateUtils: ISO 8601. }

function DateToISO8601(const Moment: TDateTime; IsUniversal: Boolean): string;
var
  West: LongInt;
begin
  Result := FormatDateTime('yyyy"-"mm"-"dd"T"hh":"nn":"ss"."zzz', Moment);
  West := 0;
  if not IsUniversal then
    West := GetLocalTimeOffset;
  if West = 0 then
    Result := Result + 'Z'
  else
    Result := Result + Format('%s%.2d:%.2d', ['-+'[1 + Ord(West < 0)], Abs(West) div 60, Abs(West) mod 60]);
end;

{ In the Shape, a run of one digit marks the number of that index, '?' any character, and the rest themselves. Numbers
  that it lacks are 0. }
function HasShape(const S, Shape: string; out Numbers: TFields): Boolean;
var
  Start, Stop, Number: LongInt;
begin
  Numbers := Default(TFields);
  Result := Length(S) = Length(Shape);
  Start := 1;
  while Result and (Start <= Length(Shape)) do
  begin
    Stop := Start + 1;
    if Shape[Start] in ['0'..'6'] then
    begin
      while (Stop <= Length(Shape)) and (Shape[Stop] = Shape[Start]) do
        Inc(Stop);
      Result := TryStrToInt(Copy(S, Start, Stop - Start), Number) and (Number >= 0);
      if Result then
        Numbers[Ord(Shape[Start]) - Ord('0')] := Number;
    end
    else
      Result := Shape[Start] in ['?', S[Start]];
    Start := Stop;
  end;
end;

function HasAnyShape(const S: string; const Shapes: array of string; out Numbers: TFields): Boolean;
var
  I: LongInt;
begin
  for I := 0 to High(Shapes) do
    if HasShape(S, Shapes[I], Numbers) then
      Exit(True);
  Result := False;
end;

{ Where the 'Z' or the offset at the end begins, or else the end. }
function ZoneStart(const S: string): SizeInt;
begin
  if (S <> '') and (S[Length(S)] = 'Z') then
    Exit(Length(S));
  for Result := Length(S) - 2 downto Max(Length(S) - 5, 2) do
    if (S[Result] in ['+', '-']) and (Result <> Length(S) - 3)
      and ((Result > Length(S) - 5) or (S[Length(S) - 2] = ':')) then
      Exit;
  Result := Length(S) + 1;
end;

function TryISOStrToDate(const S: string; out Moment: TDateTime): Boolean;
var
  F: TFields;
begin
  Result := HasAnyShape(S, ['00001122', '0000?11?22'], F) and TryEncodeDate(F[0], F[1], F[2], Moment);
  if not Result then
    Moment := 0;
end;

function TryISOStrToTime(const S: string; out Moment: TDateTime): Boolean;
var
  F: TFields;
begin
  Result := HasAnyShape(Copy(S, 1, ZoneStart(S) - 1),
    ['00', '0011', '00:11', '001122', '00:11:22', '001122.333', '00:11:22.333'], F)
    and TryEncodeTime(F[0], F[1], F[2], F[3], Moment);
  if not Result then
    Moment := 0;
end;

function TryISOStrToDateTime(const S: string; out Moment: TDateTime): Boolean;
var
  Gap: SizeInt;
  Clock: TDateTime;
begin
  Gap := 11;
  if (Length(S) < Gap) or not (S[Gap] in ['T', ' ']) then
    Gap := 9;
  Result := (Length(S) > Gap) and (S[Gap] in ['T', ' ']) and TryISOStrToDate(Copy(S, 1, Gap - 1), Moment)
    and TryISOStrToTime(Copy(S, Gap + 1, Length(S)), Clock);
  if Result then
    Moment := ComposeDateTime(Moment, Clock)
  else
    Moment := 0;
end;

function TryISOTZStrToTZOffset(const S: string; out Offset: LongInt): Boolean;
var
  F: TFields;
begin
  Offset := 0;
  if (S = '') or (S = 'Z') then
    Exit(True);
  Result := (S[1] in ['+', '-']) and HasAnyShape(S, ['?00', '?0011', '?00?11'], F);
  if Result then
    Offset := (F[0] * MinsPerHour + F[1]) * IfThen(S[1] = '+', -1, 1);
end;

function TryISO8601ToDate(const S: string; out Moment: TDateTime; AsUniversal: Boolean): Boolean;
var
  Zone: SizeInt;
  West: LongInt;
begin
  Zone := ZoneStart(S);
  Result := TryISOStrToDateTime(Copy(S, 1, Zone - 1), Moment) and TryISOTZStrToTZOffset(Copy(S, Zone, 6), West);
  if not Result then
    Exit;
  if not AsUniversal then
    Dec(West, GetLocalTimeOffset);
  Moment := IncMinute(Moment, West);
end;

function ISO8601ToDate(const S: string; AsUniversal: Boolean): TDateTime;
begin
  if not TryISO8601ToDate(S, Result, AsUniversal) then
    Refuse('Invalid date/timestamp : "%s"', [S]);
end;

function ISO8601ToDateDef(const S: string; Fallback: TDateTime; AsUniversal: Boolean): TDateTime;
begin
  if not TryISO8601ToDate(S, Result, AsUniversal) then
    Result := Fallback;
end;

function ISO8601ToDateDef(const S: string; AsUniversal: Boolean; Fallback: TDateTime): TDateTime;
begin
  Result := ISO8601ToDateDef(S, Fallback, AsUniversal);
end;
