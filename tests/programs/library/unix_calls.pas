{ BaseUnix, Unix and Dos at work on files, processes, pipes and signals. }
program UnixCalls;

{$mode objfpc}{$H+}

uses
  CTypes, BaseUnix, Unix, Dos;

procedure Report(const What: string; Outcome: Int64);
begin
  if Outcome < 0 then
    WriteLn(What, ': error ', FpGetErrno)
  else
    WriteLn(What, ': ', Outcome);
end;

procedure Descriptors;
var
  Handle, Twin: cint;
  Buffer: string[7];
  Info: Stat;
  Mapped: PChar;
  Part: iovec;
  Disk: TStatFS;
begin
  Report('open nothing', FpOpen('a.txt', O_RDONLY));
  Handle := FpOpen('a.txt', O_RDWR or O_CREAT or O_EXCL, &640);
  Buffer := 'abcdefg';
  Report('write', FpWrite(Handle, Buffer[1], 7));
  Report('pwrite', FpPWrite(Handle, PChar('XY'), 2, 1));
  Part.iov_base := @Buffer[1];
  Part.iov_len := 3;
  Report('writev', FpWriteV(Handle, @Part, 1));
  Report('truncate', FpFtruncate(Handle, 9));
  Twin := FpDup(Handle);
  Report('seek', FpLseek(Twin, -8, SEEK_END));
  Report('readv', FpReadV(Handle, @Part, 1));
  Report('read', FpRead(Handle, Buffer[4], 2));
  Report('pread', FpPRead(Handle, Buffer[6], 2, 0));
  Mapped := FpMmap(nil, 9, PROT_READ, MAP_SHARED, Handle, 0);
  WriteLn(Buffer, ' ', Mapped, ' ', FpMprotect(Mapped, 9, PROT_NONE), FpMunmap(Mapped, 9));
  FpFcntl(Handle, F_SetFl, O_APPEND);
  WriteLn(FpFcntl(Twin, F_GetFl) and (O_APPEND or 3), ' ', FpFsync(Handle), FpFlock(Handle, LOCK_EX or LOCK_NB));
  Report('ioctl', FpIOCtl(Handle, IOCtl_TCGETS, @Info));
  FpFStat(Handle, Info);
  WriteLn(Info.st_size, ' ', OctStr(Info.st_mode, 6), ' ', Info.st_nlink, ' ', Info.st_uid = FpGeteuid);
  WriteLn(FpFStatFS(Handle, @Disk), FpStatFS('.', @Disk), ' ', Disk.namelen, ' ', DiskSize(AddDisk('.')) > 0);
  WriteLn(FpClose(Handle), FpClose(Twin));
  Report('close again', FpClose(Handle));
end;

procedure Names;
var
  Info: Stat;
  Times: UTimBuf;
  Listing: pDir;
  Count: LongInt;
  Start: TOff;
  Numbers: file of LongInt;
begin
  WriteLn(FpMkdir('sub', &755), FpLink('a.txt', 'b'), FpRename('b', '.c'), FpSymlink('a.txt', 'link'));
  WriteLn(FpMkfifo('fifo', &600), FpChmod('a.txt', &440), FpChown('a.txt', FpGeteuid, FpGetegid));
  Times.actime := 1000;
  Times.modtime := 1000000000;
  FpUtime('a.txt', @Times);
  FpStat('link', Info);
  WriteLn(Info.st_atime, ' ', Info.st_mtime, ' ', Info.st_nlink, ' ', OctStr(Info.st_mode, 6));
  FpLstat('link', Info);
  WriteLn(FpS_ISLNK(Info.st_mode), ' ', FpReadLink('link'), ' [', FpReadLink('sub'), ']');
  Report('access', FpAccess('a.txt', X_OK));
  Report('rmdir', FpRmdir('a.txt'));
  Assign(Numbers, 'sub/numbers');
  Rewrite(Numbers);
  Write(Numbers, 1, 2, 3);
  FpStat('sub/numbers', Info);
  WriteLn('a typed file is written out: ', Info.st_size);
  Close(Numbers);
  Listing := FpOpendir(PChar('./'));
  Start := TellDir(Listing);
  FpReaddir(Listing^);
  SeekDir(Listing, Start);
  Count := 0;
  while FpReaddir(Listing^) <> nil do
    Inc(Count);
  WriteLn(Count, ' ', FpClosedir(Listing^), ' ', FpOpendir('none') = nil, ' ', FpUnlink('fifo'));
  WriteLn(Unix.FSearch('numbers', 'none:sub'), ' [', Unix.FSearch('a.txt', 'sub', NoCurrentDirectory), ']');
end;

{ The order of a directory's entries is not defined, so the files are shown by the length of their names. }
procedure Find(const Pattern: string; Attr: Word);
var
  Found: SearchRec;
  Lines: array[0..9] of string;
  Line: string;
begin
  FindFirst(Pattern, Attr, Found);
  while DosError = 0 do
  begin
    if Found.Attr and Directory <> 0 then
      Found.Size := 0;
    if Found.Name <> '..' then
      WriteStr(Lines[Length(Found.Name)], ' ', Found.Name, '/', Found.Attr, '/', Found.Size);
    FindNext(Found);
  end;
  Write(Pattern, ':');
  for Line in Lines do
    Write(Line);
  WriteLn(' ', DosError);
  FindClose(Found);
end;

procedure Searching;
var
  F: file;
  Attr: Word;
begin
  Find('*', AnyFile);
  Find('*', Archive);
  Find('*.*', Hidden);
  Find('?u*b', Directory);
  Find('sub/*m*s', 0);
  Find('sub', 0);
  Find('a.txt', 0);
  Find('none/*', AnyFile);
  Assign(F, 'sub');
  GetFAttr(F, Attr);
  SetFAttr(F, Hidden);
  Write(Attr, ' ', DosError);
  Assign(F, 'none');
  GetFAttr(F, Attr);
  WriteLn(' ', Attr, ' ', DosError);
end;

procedure Run(const Path, Arguments: string);
begin
  Flush(Output);
  Exec(Path, Arguments);
  WriteLn(' exec: ', DosError, ' ', DosExitCode);
end;

procedure Processes;
const
  Environment: array[0..1] of PChar = ('WORD=given', nil);
  Arguments: array[0..3] of PChar = ('sh', '-c', 'echo "[$WORD]"; exit 4', nil);
var
  Way: LongInt;
  Status: cint;
begin
  WriteLn(FpSystem('exit 3'), ' ', FpSystem('kill -9 $$'), ' ', WIfStopped(W_StopCode(19)), ' ', W_ExitCode(3, 2));
  for Way := 1 to 10 do
  begin
    Flush(Output);
    if FpFork = 0 then
    begin
      case Way of
        1: FpExecL('/bin/sh', ['-c', Arguments[2]]);
        2: FpExecLE('/bin/sh', ['-c', Arguments[2]], @Environment[0]);
        3: FpExecLP('sh', ['-c', Arguments[2]]);
        4: FpExecLPE('sh', ['-c', Arguments[2]], @Environment[0]);
        5: FpExecV('/bin/sh', @Arguments[0]);
        6: FpExecVP('sh', @Arguments[0]);
        7: FpExecVPE('sh', @Arguments[0], @Environment[0]);
        8: FpExecve('/bin/sh', @Arguments[0], @Environment[0]);
        9: BaseUnix.FpExecv('sh', @Arguments[0]);
        10: FpExit(Ord(FpSetsid = FpGetpid));
      end;
      FpExit(FpGetErrno);
    end;
    FpWait(Status);
    Write(WExitStatus(Status), ' ');
  end;
  Report('wait', FpWaitPid(-1, Status, WNOHANG));
  Run('/bin/sh', '-c "printf [%s] $0 $1; exit 3"  a*  "b"');
  Run('/none', '');
  Run('', '');
end;

procedure Pipes;
var
  Ends: TFilDes;
  Handles: TFDSet;
  Watched: pollfd;
  Reader, Writer, Command: Text;
  Bytes: file;
  Line: string;
  Child: TPid;
begin
  FpPipe(Ends);
  FpFD_ZERO(Handles);
  FpFD_SET(Ends[0], Handles);
  Report('select', FpSelect(Ends[0] + 1, @Handles, nil, nil, 1));
  Flush(Output);
  Child := FpFork;
  if Child = 0 then
  begin
    FpDup2(Ends[1], 1);
    WriteLn('child');
    Halt(7);
  end;
  Watched.fd := Ends[0];
  Watched.events := POLLIN;
  WriteLn(FpPoll(@Watched, 1, -1), ' ', Watched.revents, ' ', WaitProcess(Child));
  AssignPipe(Reader, Writer);
  WriteLn(Writer, 'through a pipe');
  Close(Writer);
  ReadLn(Reader, Line);
  WriteLn(Line, ' ', Eof(Reader));
  Close(Reader);
  Flush(Output);
  POpen(Bytes, 'tr a-z A-Z', 'W');
  BlockWrite(Bytes, Line[1], Length(Line));
  Child := PClose(Bytes);
  POpen(Command, 'echo heard; exit 3', 'r');
  ReadLn(Command, Line);
  WriteLn(Child, ' ', Line, ' ', PClose(Command));
end;

var
  Caught: LongInt;

procedure Count(Signal: LongInt); cdecl;
begin
  Inc(Caught, Signal);
end;

procedure Inspect(Signal: LongInt; Info: PSigInfo; Context: PSigContext); cdecl;
begin
  Caught := Ord(Info^._sifields._kill._pid = FpGetpid) * 1000 + Info^.si_signo;
end;

procedure Signals;
var
  Action, Previous: SigActionRec;
  Blocked, Before: TSigSet;
  Child: TPid;
  Pause: timespec;
begin
  FpSignal(SIGUSR1, @Count);
  FpKill(FpGetpid, SIGUSR1);
  WriteLn(Caught);
  Action := Default(SigActionRec);
  Action.sa_handler := @Inspect;
  Action.sa_flags := SA_SIGINFO;
  FpSigAction(SIGUSR1, @Action, @Previous);
  FpSigEmptySet(Blocked);
  FpSigEmptySet(Before);
  FpSigAddSet(Blocked, SIGUSR1);
  FpSigProcMask(SIG_BLOCK, Blocked, Before);
  FpKill(FpGetpid, SIGUSR1);
  WriteLn(Pointer(Previous.sa_handler) = Pointer(@Count), ' ', Caught);
  Report('suspend', FpSigSuspend(Before));
  FpKill(FpGetpid, SIGUSR1);
  Pause.tv_sec := 0;
  Pause.tv_nsec := 1000;
  WriteLn(Caught, ' ', FpSigTimedWait(Blocked, nil, @Pause), ' ', FpNanoSleep(@Pause, nil), FpSleep(0));
  Flush(Output);
  Child := FpFork;
  if Child = 0 then
    FpExit(FpPause);
  FpKill(Child, SIGKILL);
  WriteLn(WaitProcess(Child));
  WriteLn(FpAlarm(100), ' ', FpAlarm(0) > 90);
end;

procedure Machine;
var
  Names: UtsName;
  Moment: timeval;
  Limit: TRLimit;
  Times: tms;
  Groups: TGrpArr;
begin
  FpUname(Names);
  WriteLn(Names.Sysname, ' ', GetHostName = PChar(Names.Nodename), ' ', GetDomainName = PChar(Names.Domain));
  FpGetTimeOfDay(@Moment, nil);
  WriteLn(Abs(FpTime - Moment.tv_sec) < 60, ' ', FpTimes(Times) > 0, ' ', FpGetgroups(0, Groups) >= 0);
  WriteLn(FpGetRLimit(RLIMIT_NOFILE, @Limit), FpSetRLimit(RLIMIT_NOFILE, @Limit), ' ', Limit.rlim_cur > 3);
  WriteLn(FpSetuid(FpGetuid), FpSetgid(FpGetgid));
end;

var
  Home: string;

begin
  WriteStr(Home, 'unix', FpGetpid);
  FpUmask(&022);
  FpMkdir(Home, &755);
  FpChdir(Home);
  Descriptors;
  Names;
  Searching;
  Processes;
  Pipes;
  Signals;
  Machine;
  FpChdir('..');
  { Free Pascal's FpSystem never returns if the last error was an interruption. }
  FpSetErrno(0);
  FpSystem('rm -rf ' + Home);
end.
