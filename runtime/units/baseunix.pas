{ The system calls of POSIX. One that fails returns -1 or nil, and leaves the reason for FpGetErrno. }
unit BaseUnix;

{$mode objfpc}{$packrecords c}

interface

uses
  UnixType;

{$include unixtype_aliases.inc}
{$include baseunix_errors.inc}
{$include baseunix_constants.inc}
{$include baseunix_records.inc}

function FpGetErrno: cint;
procedure FpSetErrno(Number: cint);

property Errno: cint read FpGetErrno write FpSetErrno;

{ Descriptors }
function FpOpen(Path: PChar; Flags: cint; Mode: TMode = &666): cint;
function FpOpen(const Path: RawByteString; Flags: cint; Mode: TMode = &666): cint;
function FpClose(Handle: cint): cint; cdecl; external 'c' name 'close';
function FpRead(Handle: cint; Buffer: PChar; Count: TSize): TsSize; cdecl; external 'c' name 'read';
function FpRead(Handle: cint; var Buffer; Count: TSize): TsSize;
function FpWrite(Handle: cint; Buffer: PChar; Count: TSize): TsSize; cdecl; external 'c' name 'write';
function FpWrite(Handle: cint; const Buffer; Count: TSize): TsSize;
function FpWrite(Handle: cint; const S: RawByteString): TsSize;
function FpPRead(Handle: cint; Buffer: PChar; Count: TSize; Offset: TOff): TsSize; cdecl; external 'c' name 'pread';
function FpPRead(Handle: cint; var Buffer; Count: TSize; Offset: TOff): TsSize;
function FpPWrite(Handle: cint; Buffer: PChar; Count: TSize; Offset: TOff): TsSize; cdecl; external 'c' name 'pwrite';
function FpPWrite(Handle: cint; const Buffer; Count: TSize; Offset: TOff): TsSize;
function FpReadV(Handle: cint; Parts: piovec; Count: cint): TsSize; cdecl; external 'c' name 'readv';
function FpWriteV(Handle: cint; Parts: piovec; Count: cint): TsSize; cdecl; external 'c' name 'writev';
function FpLseek(Handle: cint; Offset: TOff; Origin: cint): TOff; cdecl; external 'c' name 'lseek';
function FpFtruncate(Handle: cint; Size: TOff): cint; cdecl; external 'c' name 'ftruncate';
function FpDup(Handle: cint): cint; cdecl; external 'c' name 'dup';
function FpDup2(Source, Target: cint): cint; cdecl; external 'c' name 'dup2';
function FpDup2(var Source, Target: Text): cint;
function FpDup2(var Source, Target: file): cint;
function FpPipe(var Ends: TFilDes): cint; cdecl; external 'c' name 'pipe';
function FpFcntl(Handle, Command: cint; Argument: cint = 0): cint;
function FpFcntl(Handle, Command: cint; var Lock: FLock): cint;
function FpIOCtl(Handle: cint; Request: TIOCtlRequest; Data: Pointer): cint;

{ Waiting for descriptors }
function FpFD_ZERO(out Handles: TFDSet): cint;
function FpFDFillSet(var Handles: TFDSet): cint;
function FpFD_SET(Handle: cint; var Handles: TFDSet): cint;
function FpFD_CLR(Handle: cint; var Handles: TFDSet): cint;
function FpFD_ISSET(Handle: cint; const Handles: TFDSet): cint;
function FpSelect(Limit: cint; Reading, Writing, Failing: pFDSet; Timeout: ptimeval): cint; cdecl;
  external 'c' name 'select';
function FpSelect(Limit: cint; Reading, Writing, Failing: pFDSet; Milliseconds: cint): cint;
function FpPoll(Handles: ppollfd; Count: cuint; Milliseconds: clong): cint;

{ Files by name }
function FpStat(Path: PChar; var Info: Stat): cint;
function FpStat(const Path: RawByteString; var Info: Stat): cint;
function FpLstat(Path: PChar; Info: PStat): cint;
function FpLstat(Path: PChar; var Info: Stat): cint;
function FpLstat(const Path: RawByteString; Info: PStat): cint;
function FpLstat(const Path: RawByteString; var Info: Stat): cint;
function FpFStat(Handle: cint; var Info: Stat): cint;
function FpFStat(var F: Text; var Info: Stat): Boolean;
function FpFStat(var F: file; var Info: Stat): Boolean;
function FpS_ISDIR(Mode: TMode): Boolean;
function FpS_ISCHR(Mode: TMode): Boolean;
function FpS_ISBLK(Mode: TMode): Boolean;
function FpS_ISREG(Mode: TMode): Boolean;
function FpS_ISFIFO(Mode: TMode): Boolean;
function FpS_ISLNK(Mode: TMode): Boolean;
function FpS_ISSOCK(Mode: TMode): Boolean;
function FpAccess(Path: PChar; Mode: cint): cint; cdecl; external 'c' name 'access';
function FpAccess(const Path: RawByteString; Mode: cint): cint;
function FpChmod(Path: PChar; Mode: TMode): cint; cdecl; external 'c' name 'chmod';
function FpChmod(const Path: RawByteString; Mode: TMode): cint;
function FpChown(Path: PChar; Owner: TUid; Group: TGid): cint; cdecl; external 'c' name 'chown';
function FpChown(const Path: RawByteString; Owner: TUid; Group: TGid): cint;
function FpUtime(Path: PChar; Times: pUTimBuf): cint; cdecl; external 'c' name 'utime';
function FpUtime(const Path: RawByteString; Times: pUTimBuf): cint;
function FpUmask(Mask: TMode): TMode; cdecl; external 'c' name 'umask';
function FpLink(Existing, Path: PChar): cint; cdecl; external 'c' name 'link';
function FpLink(const Existing, Path: RawByteString): cint;
function FpSymlink(Existing, Path: PChar): cint; cdecl; external 'c' name 'symlink';
function FpReadLink(Path, Buffer: PChar; Size: TSize): cint;
function FpReadLink(const Path: RawByteString): RawByteString;
function FpUnlink(Path: PChar): cint; cdecl; external 'c' name 'unlink';
function FpUnlink(const Path: RawByteString): cint;
function FpRename(Source, Target: PChar): cint; cdecl; external 'c' name 'rename';
function FpRename(const Source, Target: RawByteString): cint;
function FpMkfifo(Path: PChar; Mode: TMode): cint; cdecl; external 'c' name 'mkfifo';
function FpMkfifo(const Path: RawByteString; Mode: TMode): cint;

{ Directories }
function FpMkdir(Path: PChar; Mode: TMode): cint; cdecl; external 'c' name 'mkdir';
function FpMkdir(const Path: RawByteString; Mode: TMode): cint;
function FpRmdir(Path: PChar): cint; cdecl; external 'c' name 'rmdir';
function FpRmdir(const Path: RawByteString): cint;
function FpChdir(Path: PChar): cint; cdecl; external 'c' name 'chdir';
function FpChdir(const Path: RawByteString): cint;
function FpGetcwd(Buffer: PChar; Size: TSize): PChar; cdecl; external 'c' name 'getcwd';
function FpGetcwd: RawByteString;
function FpOpendir(Path: PChar): pDir;
function FpOpendir(const Path: RawByteString): pDir;
function FpReaddir(var Directory: Dir): pDirent;
function FpClosedir(var Directory: Dir): cint;

{ Memory }
function FpMmap(Start: Pointer; Size: TSize; Protection, Flags, Handle: cint; Offset: TOff): Pointer; cdecl;
  external 'c' name 'mmap';
function FpMunmap(Start: Pointer; Size: TSize): cint; cdecl; external 'c' name 'munmap';
function FpMprotect(Start: Pointer; Size: TSize; Protection: cint): cint; cdecl; external 'c' name 'mprotect';

{ Processes }
function FpFork: TPid;
function FpExecve(Path: PChar; Arguments, Environment: PPChar): cint;
function FpExecve(const Path: RawByteString; Arguments, Environment: PPChar): cint;
function FpExecv(Path: PChar; Arguments: PPChar): cint;
function FpExecv(const Path: RawByteString; Arguments: PPChar): cint;
procedure FpExit(Status: cint);
function FpWait(var Status: cint): TPid;
function FpWaitPid(Process: TPid; Status: pcint; Options: cint): TPid; cdecl; external 'c' name 'waitpid';
function FpWaitPid(Process: TPid; var Status: cint; Options: cint): TPid;
function WIfExited(Status: cint): Boolean;
function WIfSignaled(Status: cint): Boolean;
function WExitStatus(Status: cint): cint;
function WTermSig(Status: cint): cint;
function WStopSig(Status: cint): cint;
function FpGetpid: TPid; cdecl; external 'c' name 'getpid';
function FpGetppid: TPid; cdecl; external 'c' name 'getppid';
function FpGetpgrp: TPid; cdecl; external 'c' name 'getpgrp';
function FpGetsid(Process: TPid): TPid; cdecl; external 'c' name 'getsid';
function FpSetsid: TPid; cdecl; external 'c' name 'setsid';
function FpGetuid: TUid; cdecl; external 'c' name 'getuid';
function FpGeteuid: TUid; cdecl; external 'c' name 'geteuid';
function FpGetgid: TGid; cdecl; external 'c' name 'getgid';
function FpGetegid: TGid; cdecl; external 'c' name 'getegid';
function FpSetuid(User: TUid): cint; cdecl; external 'c' name 'setuid';
function FpSetgid(Group: TGid): cint; cdecl; external 'c' name 'setgid';
function FpGetgroups(Count: cint; var Groups: TGrpArr): cint; cdecl; external 'c' name 'getgroups';
function FpGetRLimit(Resource: cint; Limit: PRLimit): cint; cdecl; external 'c' name 'getrlimit';
function FpSetRLimit(Resource: cint; Limit: PRLimit): cint; cdecl; external 'c' name 'setrlimit';
function FpGetEnv(Name: PChar): PChar; cdecl; external 'c' name 'getenv';
function FpGetEnv(const Name: ShortString): PChar;
function FpUname(var Names: UtsName): cint; cdecl; external 'c' name 'uname';

{ Signals }
function FpSigEmptySet(var Signals: TSigSet): cint;
function FpSigFillSet(var Signals: TSigSet): cint;
function FpSigAddSet(var Signals: TSigSet; Signal: cint): cint;
function FpSigDelSet(var Signals: TSigSet; Signal: cint): cint;
function FpSigIsMember(const Signals: TSigSet; Signal: cint): cint;
function FpSigAction(Signal: cint; Action, Previous: PSigActionRec): cint;
function FpSignal(Signal: LongInt; Handler: SignalHandler): SignalHandler;
function FpSigProcMask(How: cint; Signals, Previous: PSigSet): cint;
function FpSigProcMask(How: cint; constref Signals: TSigSet; var Previous: TSigSet): cint;
function FpSigPending(var Signals: TSigSet): cint;
function FpSigSuspend(const Signals: TSigSet): cint;
function FpSigTimedWait(const Signals: TSigSet; Info: PSigInfo; Timeout: ptimespec): cint;
function FpKill(Process: TPid; Signal: cint): cint; cdecl; external 'c' name 'kill';
function FpAlarm(Seconds: cuint): cuint; cdecl; external 'c' name 'alarm';
function FpPause: cint; cdecl; external 'c' name 'pause';

{ Time }
function FpTime: TTime;
function FpTime(Seconds: pTime): TTime; cdecl; external 'c' name 'time';
function FpTime(var Seconds: TTime): TTime;
function FpTimes(var Times: tms): TClock; cdecl; external 'c' name 'times';
function FpSleep(Seconds: cuint): cuint; cdecl; external 'c' name 'sleep';
function FpNanoSleep(Wanted, Left: ptimespec): cint; cdecl; external 'c' name 'nanosleep';

implementation

{$include unix_runtime.inc}

function ErrnoLocation: pcint; cdecl; external 'c' name '__errno_location';

function FpGetErrno: cint;
begin
  Result := ErrnoLocation^;
end;

procedure FpSetErrno(Number: cint);
begin
  ErrnoLocation^ := Number;
end;

{ Sets of descriptors and of signals are both arrays of bits. These give -1 for a bit that is not there. }

function PutBit(var Words: array of culong; Bit: cint; IsSet: Boolean): cint;
begin
  if (Bit < 0) or (Bit >= Length(Words) * BITSINWORD) then
    Exit(-1);
  Words[Bit shr 6] := Words[Bit shr 6] and not (QWord(1) shl (Bit and 63)) or QWord(Ord(IsSet)) shl (Bit and 63);
  Result := 0;
end;

function GetBit(const Words: array of culong; Bit: cint): cint;
begin
  if (Bit < 0) or (Bit >= Length(Words) * BITSINWORD) then
    Exit(-1);
  Result := Words[Bit shr 6] shr (Bit and 63) and 1;
end;

{$include baseunix_files.inc}
{$include baseunix_processes.inc}

end.
