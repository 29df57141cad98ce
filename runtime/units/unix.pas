{ Running programs, pipes as Pascal files, locks, and the clock. }
unit Unix;

{$mode objfpc}

interface

uses
  BaseUnix, UnixType;

{$include unixtype_aliases.inc}

const
  LOCK_SH = 1; LOCK_EX = 2; LOCK_NB = 4; LOCK_UN = 8;
  Wait_NoHang = WNOHANG; Wait_UnTraced = WUNTRACED; Wait_Any = -1; Wait_MyPGRP = 0;
  Open_Accmode = 3; Open_RdOnly = O_RDONLY; Open_WrOnly = O_WRONLY; Open_RdWr = O_RDWR; Open_Creat = O_CREAT;
  Open_Excl = O_EXCL; Open_NoCtty = O_NOCTTY; Open_Trunc = O_TRUNC; Open_Append = O_APPEND;
  Open_NonBlock = O_NONBLOCK; Open_NDelay = O_NDELAY; Open_Sync = O_SYNC; Open_Direct = O_DIRECT;
  Open_LargeFile = O_LARGEFILE; Open_Directory = O_DIRECTORY; Open_NoFollow = O_NOFOLLOW;
  IOCtl_TCGETS = $5401;

type
  TFSearchOption = (NoCurrentDirectory, CurrentDirectoryFirst, CurrentDirectoryLast);

{ These return only if they fail. L takes the arguments after the first as a list, P searches PATH, and E takes an
  environment }
function FpExecL(const Path: RawByteString; const Arguments: array of RawByteString): cint;
function FpExecLE(const Path: RawByteString; const Arguments: array of RawByteString; Environment: PPChar): cint;
function FpExecLP(const Path: RawByteString; const Arguments: array of RawByteString): cint;
function FpExecLPE(const Path: RawByteString; const Arguments: array of RawByteString; Environment: PPChar): cint;
function FpExecV(const Path: RawByteString; Arguments: PPChar): cint;
function FpExecVP(const Path: RawByteString; Arguments: PPChar): cint;
function FpExecVPE(const Path: RawByteString; Arguments, Environment: PPChar): cint;

{ Gives the shell's status as FpWaitPid does. }
function FpSystem(const Command: RawByteString): cint;
{ Gives the exit code, or the negated status if a signal ended the process. }
function WaitProcess(Process: cint): cint;
function WIfStopped(Status: cint): Boolean;
function W_ExitCode(Code, Signal: SmallInt): SmallInt;
function W_StopCode(Signal: SmallInt): SmallInt;

{ Pipes }
function AssignPipe(var Reader, Writer: cint): cint;
function AssignPipe(var Reader, Writer: Text): cint;
function AssignPipe(var Reader, Writer: file): cint;
{ Mode is 'R' to read the command's output, or 'W' to write its input. }
function POpen(var F: Text; const Command: RawByteString; Mode: Char): cint;
function POpen(var F: file; const Command: RawByteString; Mode: Char): cint;
function PClose(var F: Text): cint;
function PClose(var F: file): cint;

{ Files }
function FpFlock(Handle, Operation: cint): cint; cdecl; external 'c' name 'flock';
function FpFlock(var F: Text; Operation: cint): cint;
function FpFlock(var F: file; Operation: cint): cint;
function FpFsync(Handle: cint): cint; cdecl; external 'c' name 'fsync';
function FpFStatFS(Handle: cint; Info: PStatFS): cint; cdecl; external 'c' name 'fstatfs';
function FpStatFS(Path: PChar; Info: PStatFS): cint; cdecl; external 'c' name 'statfs';
function FpStatFS(const Path: AnsiString; Info: PStatFS): cint;
function TellDir(Directory: pDir): TOff;
procedure SeekDir(Directory: pDir; Position: TOff);
function FSearch(const Name: RawByteString; Directories: RawByteString;
  Option: TFSearchOption = CurrentDirectoryFirst): RawByteString;

{ The machine }
function FpGetTimeOfDay(Moment: ptimeval; Zone: ptimezone): cint; cdecl; external 'c' name 'gettimeofday';
function GetHostName: string;
function GetDomainName: string;

implementation

{$include unix_runtime.inc}
{$include unix_processes.inc}

function CTellDirectory(Stream: Pointer): TOff; cdecl; external 'c' name 'telldir';
procedure CSeekDirectory(Stream: Pointer; Position: TOff); cdecl; external 'c' name 'seekdir';

function FpFlock(var F: Text; Operation: cint): cint;
begin
  Result := FpFlock(FileDescriptor(PPointer(@F)^), Operation);
end;

function FpFlock(var F: file; Operation: cint): cint;
begin
  FlushRecords;
  Result := FpFlock(FileDescriptor(PPointer(@F)^), Operation);
end;

function FpStatFS(const Path: AnsiString; Info: PStatFS): cint;
begin
  Result := FpStatFS(PChar(Path), Info);
end;

function TellDir(Directory: pDir): TOff;
begin
  Result := CTellDirectory(Directory^.dd_stream);
end;

procedure SeekDir(Directory: pDir; Position: TOff);
begin
  CSeekDirectory(Directory^.dd_stream, Position);
end;

{$include unix_searching.inc}

function FSearch(const Name: RawByteString; Directories: RawByteString; Option: TFSearchOption): RawByteString;
begin
  case Option of
    CurrentDirectoryFirst: Directories := '.:' + Directories;
    CurrentDirectoryLast: Directories := Directories + ':.';
  end;
  Result := FirstFileIn(Directories, Name);
end;

function GetHostName: string;
var
  Names: UtsName;
begin
  FpUname(Names);
  Result := PChar(@Names.Nodename);
end;

function GetDomainName: string;
var
  Names: UtsName;
begin
  FpUname(Names);
  Result := PChar(@Names.Domain);
end;

end.
