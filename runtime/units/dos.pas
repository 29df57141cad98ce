{ The clock, files, programs and the environment, as Turbo Pascal's unit gave them. }
unit Dos;

{$mode objfpc}

interface

const
  ReadOnly = 1;
  Hidden = 2;
  SysFile = 4;
  VolumeId = 8;
  Directory = 16;
  Archive = 32;
  AnyFile = 63;

  FileNameLen = 255;

type
  ComStr = string;
  PathStr = string;
  DirStr = string;
  NameStr = string;
  ExtStr = string;

  DateTime = record
    Year, Month, Day, Hour, Min, Sec: Word;
  end;

  SearchRec = record
    Attr: Byte;
    Time: LongInt;
    Size: Int64;
    Mode: Word;
    Name: string;
    { The search's own. DirPtr is nil once there is no more to find. }
    SearchAttr: Byte;
    SearchSpec, SearchDir: string;
    DirPtr: Pointer;
  end;

var
  DosError: SmallInt;

{ The clock }
procedure GetDate(var Year, Month, Day, DayOfWeek: Word);
procedure GetTime(var Hour, Minute, Second, Hundredths: Word);
function GetMsCount: Int64; external name 'pasq_ticks';
procedure PackTime(const Moment: DateTime; var Bits: LongInt);
procedure UnpackTime(Bits: LongInt; var Moment: DateTime);
function WeekDay(Year, Month, Day: LongInt): LongInt;
function DTToUnixDate(const Moment: DateTime): LongInt;
procedure UnixDateToDt(Seconds: LongInt; var Moment: DateTime);

{ Files. F is a file variable of any type }
procedure GetFTime(var F; var Bits: LongInt);
procedure SetFTime(var F; Bits: LongInt);
procedure GetFAttr(var F; var Attr: Word);
procedure SetFAttr(var F; Attr: Word);
procedure FindFirst(const Path: PathStr; Attr: Word; var Found: SearchRec);
procedure FindNext(var Found: SearchRec);
procedure FindClose(var Found: SearchRec);

{ The names of files }
procedure FSplit(Path: PathStr; var Dir: DirStr; var Name: NameStr; var Ext: ExtStr);
function FExpand(const Path: PathStr): PathStr;
function FSearch(const Path: PathStr; const Directories: string): PathStr;
function GetShortName(var Path: string): Boolean;
function GetLongName(var Path: string): Boolean;

{ Drive 0 holds the current directory, and drive 3 the root. AddDisk gives a number to the one that holds a path }
function DiskSize(Drive: Byte): Int64;
function DiskFree(Drive: Byte): Int64;
function AddDisk(const Path: string): Byte;

{ Programs and the environment }
procedure Exec(const Path: PathStr; const CommandLine: ComStr);
function DosExitCode: Word;
function GetEnv(const Name: AnsiString): string;
function EnvCount: LongInt;
function EnvStr(Index: LongInt): string;
{ Linux's: the minor number is the high byte. }
function DosVersion: Word;

{ These have no meaning on Linux: CBreak is always on, Verify is only remembered, and there are no vectors }
procedure GetCBreak(var IsOn: Boolean);
procedure SetCBreak(IsOn: Boolean);
procedure GetVerify(var IsOn: Boolean);
procedure SetVerify(IsOn: Boolean);
procedure SwapVectors;

implementation

uses
  BaseUnix, Unix;

{$include unix_runtime.inc}

function LocalTime: Int64; external name 'pasq_local_time';
function FileStamp(Handle: Pointer): LongInt; external name 'pasq_file_stamp';
procedure SetFileStamp(Handle: Pointer; Bits: LongInt); external name 'pasq_file_set_stamp';

type
  { C's struct tm. }
  TCalendarTime = record
    Second, Minute, Hour, Day, Month, Year, DayOfWeek, DayOfYear, IsSummer: LongInt;
    Offset: Int64;
    Zone: PChar;
  end;

function CSecondsToLocal(var Seconds: Int64; var Parts: TCalendarTime): Pointer; cdecl; external 'c' name 'localtime_r';
function CLocalToSeconds(var Parts: TCalendarTime): Int64; cdecl; external 'c' name 'mktime';
function CUniversalToSeconds(var Parts: TCalendarTime): Int64; cdecl; external 'c' name 'timegm';

const
  MillisecondsPerDay = 86400000;

  { Values of DosError. }
  FileNotFound = 2;
  PathNotFound = 3;
  AccessDenied = 5;
  InvalidHandle = 6;
  ProgramFailed = 8;
  NoMoreFiles = 18;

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

function WeekDay(Year, Month, Day: LongInt): LongInt;
var
  Parts: TCalendarTime;
begin
  Parts := Default(TCalendarTime);
  Parts.Year := Year - 1900;
  Parts.Month := Month - 1;
  Parts.Day := Day;
  CUniversalToSeconds(Parts);
  Result := Parts.DayOfWeek;
end;

function DTToUnixDate(const Moment: DateTime): LongInt;
var
  Parts: TCalendarTime;
begin
  Parts := Default(TCalendarTime);
  Parts.Year := Moment.Year - 1900;
  Parts.Month := Moment.Month - 1;
  Parts.Day := Moment.Day;
  Parts.Hour := Moment.Hour;
  Parts.Minute := Moment.Min;
  Parts.Second := Moment.Sec;
  Parts.IsSummer := -1;
  Result := LongInt(CLocalToSeconds(Parts));
end;

function LocalMoment(Seconds: Int64): DateTime;
var
  Parts: TCalendarTime;
begin
  Parts := Default(TCalendarTime);
  CSecondsToLocal(Seconds, Parts);
  Result.Year := Parts.Year + 1900;
  Result.Month := Parts.Month + 1;
  Result.Day := Parts.Day;
  Result.Hour := Parts.Hour;
  Result.Min := Parts.Minute;
  Result.Sec := Parts.Second;
end;

procedure UnixDateToDt(Seconds: LongInt; var Moment: DateTime);
begin
  Moment := LocalMoment(Seconds);
end;

{$include unix_searching.inc}
{$include dos_files.inc}
{$include dos_programs.inc}

end.
