{ DateUtils: other ways to count time. }

const
  ModifiedJulianEpoch = 2400000.5;
  SecondsFrom1904To1970 = 2082844800;

function DateTimeToJulianDate(const Moment: TDateTime): Double;
begin
  Result := Moment - JulianEpoch;
end;

function JulianDateToDateTime(const Days: Double): TDateTime;
begin
  if not TryJulianDateToDateTime(Days, Result) then
    Refuse('%f Julian cannot be represented as a DateTime', [Days]);
end;

function TryJulianDateToDateTime(const Days: Double; out Moment: TDateTime): Boolean;
begin
  Result := InRange(Days + JulianEpoch, MinDateTime, MaxDateTime);
  if Result then
    Moment := Days + JulianEpoch;
end;

function DateTimeToModifiedJulianDate(const Moment: TDateTime): Double;
begin
  Result := DateTimeToJulianDate(Moment) - ModifiedJulianEpoch;
end;

function ModifiedJulianDateToDateTime(const Days: Double): TDateTime;
begin
  Result := JulianDateToDateTime(Days + ModifiedJulianEpoch);
end;

function TryModifiedJulianDateToDateTime(const Days: Double; out Moment: TDateTime): Boolean;
begin
  Result := TryJulianDateToDateTime(Days + ModifiedJulianEpoch, Moment);
end;

function DateTimeToUnix(const Moment: TDateTime; IsUniversal: Boolean): Int64;
begin
  Result := (DayNumber(Moment) - UnixDateDelta) * SecsPerDay + SecondOfTheDay(Moment);
  if not IsUniversal then
    Inc(Result, GetLocalTimeOffset * SecsPerMin);
end;

function UnixToDateTime(const Seconds: Int64; AsUniversal: Boolean): TDateTime;
begin
  Result := IncSecond(UnixEpoch, Seconds);
  if not AsUniversal then
    Result := UniversalTimeToLocal(Result);
end;

function UnixTimeStampToMac(const Seconds: Int64): Int64;
begin
  Result := Seconds + SecondsFrom1904To1970;
end;

function MacTimeStampToUnix(const Seconds: Int64): Int64;
begin
  Result := Seconds - SecondsFrom1904To1970;
end;

function DateTimeToMac(const Moment: TDateTime): Int64;
begin
  Result := UnixTimeStampToMac(DateTimeToUnix(Moment));
end;

function MacToDateTime(const Seconds: Int64): TDateTime;
begin
  Result := IncSecond(EncodeDate(1904, 1, 1), Seconds);
end;

function DateTimeToDosDateTime(const Moment: TDateTime): LongInt;
var
  Year, Month, Day, Hour, Minute, Second, MilliSecond: Word;
begin
  DecodeDateTime(Moment, Year, Month, Day, Hour, Minute, Second, MilliSecond);
  Result := LongInt((Year - 1980) shl 25 or Month shl 21 or Day shl 16 or Hour shl 11 or Minute shl 5 or Second div 2);
end;

function DosDateTimeToDateTime(Bits: LongInt): TDateTime;
begin
  Result := EncodeDateTime(Bits shr 25 + 1980, Bits shr 21 and 15, Bits shr 16 and 31, Bits shr 11 and 31,
    Bits shr 5 and 63, (Bits and 31) * 2, 0);
end;

function UniversalTimeToLocal(Moment: TDateTime): TDateTime;
begin
  Result := UniversalTimeToLocal(Moment, -GetLocalTimeOffset);
end;

function UniversalTimeToLocal(Moment: TDateTime; Offset: LongInt): TDateTime;
begin
  Result := Moment + Offset / MinsPerDay;
end;

function LocalTimeToUniversal(Moment: TDateTime): TDateTime;
begin
  Result := LocalTimeToUniversal(Moment, -GetLocalTimeOffset);
end;

function LocalTimeToUniversal(Moment: TDateTime; Offset: LongInt): TDateTime;
begin
  Result := Moment - Offset / MinsPerDay;
end;
