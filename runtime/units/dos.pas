{ The date, the time and the environment, as Turbo Pascal's unit gave them. }
unit Dos;

{$mode objfpc}

interface

type
  ComStr = string;
  PathStr = string;
  DirStr = string;
  NameStr = string;
  ExtStr = string;

  DateTime = record
    Year, Month, Day, Hour, Min, Sec: Word;
  end;

procedure GetDate(var Year, Month, Day, DayOfWeek: Word);
procedure GetTime(var Hour, Minute, Second, Hundredths: Word);
function GetMsCount: Int64; external name 'pasq_ticks';
procedure PackTime(const Moment: DateTime; var Bits: LongInt);
procedure UnpackTime(Bits: LongInt; var Moment: DateTime);
procedure GetFTime(var F; var Bits: LongInt);
procedure SetFTime(var F; Bits: LongInt);
function GetEnv(const Name: AnsiString): string;

implementation

function LocalTime: Int64; external name 'pasq_local_time';
function FileStamp(Handle: Pointer): LongInt; external name 'pasq_file_stamp';
procedure SetFileStamp(Handle: Pointer; Bits: LongInt); external name 'pasq_file_set_stamp';
function Environment(Name: PChar): PChar; external name 'pasq_environment';

const
  MillisecondsPerDay = 86400000;

function DaysInMonth(Year, Month: Word): Word;
begin
  case Month of
    2: Result := 28 + Ord((Year mod 4 = 0) and ((Year mod 100 <> 0) or (Year mod 400 = 0)));
    4, 6, 9, 11: Result := 30;
  else
    Result := 31;
  end;
end;

procedure GetDate(var Year, Month, Day, DayOfWeek: Word);
var
  Days: LongInt;
begin
  Days := LocalTime div MillisecondsPerDay;
  { 1970 began on a Thursday. }
  DayOfWeek := (Days + 4) mod 7;
  Year := 1970;
  Month := 1;
  while Days >= DaysInMonth(Year, Month) do
  begin
    Dec(Days, DaysInMonth(Year, Month));
    Inc(Year, Month div 12);
    Month := Month mod 12 + 1;
  end;
  Day := Days + 1;
end;

procedure GetTime(var Hour, Minute, Second, Hundredths: Word);
var
  Count: LongInt;
begin
  Count := LocalTime mod MillisecondsPerDay;
  Hour := Count div 3600000;
  Minute := Count div 60000 mod 60;
  Second := Count div 1000 mod 60;
  Hundredths := Count div 10 mod 100;
end;

procedure PackTime(const Moment: DateTime; var Bits: LongInt);
begin
  with Moment do
    Bits := (Year - 1980) shl 25 + Month shl 21 + Day shl 16 + Hour shl 11 + Min shl 5 + Sec div 2;
end;

procedure UnpackTime(Bits: LongInt; var Moment: DateTime);
begin
  Moment.Year := Bits shr 25 + 1980;
  Moment.Month := Bits shr 21 and 15;
  Moment.Day := Bits shr 16 and 31;
  Moment.Hour := Bits shr 11 and 31;
  Moment.Min := Bits shr 5 and 63;
  Moment.Sec := (Bits and 31) * 2;
end;

procedure GetFTime(var F; var Bits: LongInt);
begin
  Bits := FileStamp(Pointer(F));
end;

procedure SetFTime(var F; Bits: LongInt);
begin
  SetFileStamp(Pointer(F), Bits);
end;

function GetEnv(const Name: AnsiString): string;
begin
  Result := Environment(PChar(Name));
end;

end.
