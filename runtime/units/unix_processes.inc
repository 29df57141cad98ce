{ Unix: other programs, and pipes to them. }

const
  Shell = '/bin/sh';
  CloseOnExec = $80000;
  NotExecuted = 127;

type
  TArguments = array of PChar;

  TChild = record
    Handle: Pointer;
    Process: TPid;
  end;

var
  CEnvironment: PPChar; external 'c' name 'environ';
  { The processes that PClose has yet to wait for, each with the file that it was given. }
  Children: array of TChild;

function CSystem(Command: PChar): cint; cdecl; external 'c' name 'system';
function CSearchAndExecute(Path: PChar; Arguments, Environment: PPChar): cint; cdecl; external 'c' name 'execvpe';
function CPipe(var Ends: TFilDes; Flags: cint): cint; cdecl; external 'c' name 'pipe2';
function CDuplicate(Source, Target, Flags: cint): cint; cdecl; external 'c' name 'dup3';

function ArgumentsOf(const Path: RawByteString; const Others: array of RawByteString): TArguments;
var
  I: SizeInt;
begin
  Result := nil;
  SetLength(Result, Length(Others) + 2);
  Result[0] := PChar(Path);
  for I := 0 to High(Others) do
    Result[I + 1] := PChar(Others[I]);
end;

function FpExecL(const Path: RawByteString; const Arguments: array of RawByteString): cint;
begin
  Result := FpExecLE(Path, Arguments, CEnvironment);
end;

function FpExecLE(const Path: RawByteString; const Arguments: array of RawByteString; Environment: PPChar): cint;
var
  List: TArguments;
begin
  List := ArgumentsOf(Path, Arguments);
  Result := FpExecve(Path, PPChar(List), Environment);
end;

function FpExecLP(const Path: RawByteString; const Arguments: array of RawByteString): cint;
begin
  Result := FpExecLPE(Path, Arguments, CEnvironment);
end;

function FpExecLPE(const Path: RawByteString; const Arguments: array of RawByteString; Environment: PPChar): cint;
var
  List: TArguments;
begin
  List := ArgumentsOf(Path, Arguments);
  Result := FpExecVPE(Path, PPChar(List), Environment);
end;

function FpExecV(const Path: RawByteString; Arguments: PPChar): cint;
begin
  Result := FpExecve(Path, Arguments, CEnvironment);
end;

function FpExecVP(const Path: RawByteString; Arguments: PPChar): cint;
begin
  Result := FpExecVPE(Path, Arguments, CEnvironment);
end;

function FpExecVPE(const Path: RawByteString; Arguments, Environment: PPChar): cint;
begin
  FlushBeforeWaiting;
  Result := CSearchAndExecute(PChar(Path), Arguments, Environment);
end;

function FpSystem(const Command: RawByteString): cint;
begin
  if Command = '' then
    Exit(1);
  FlushBeforeWaiting;
  Result := CSystem(PChar(Command));
end;

function WaitProcess(Process: cint): cint;
var
  Status: cint;
begin
  while FpWaitPid(Process, Status, 0) < 0 do
    if FpGetErrno <> ESysEINTR then
      Exit(-1);
  if WIfExited(Status) then
    Result := WExitStatus(Status)
  else
    Result := -Status;
end;

function WIfStopped(Status: cint): Boolean;
begin
  Result := Status and $FF = $7F;
end;

function W_ExitCode(Code, Signal: SmallInt): SmallInt;
begin
  Result := SmallInt(Code shl 8 or Signal);
end;

function W_StopCode(Signal: SmallInt): SmallInt;
begin
  Result := W_ExitCode(Signal, $7F);
end;

function AssignPipe(var Reader, Writer: cint): cint;
var
  Ends: TFilDes;
begin
  Result := FpPipe(Ends);
  if Result <> 0 then
    Exit;
  Reader := Ends[0];
  Writer := Ends[1];
end;

{ A file variable gets a pipe by being opened on the null device, whose descriptor the pipe then replaces. }
procedure MoveDescriptor(Source: cint; Handle: Pointer);
begin
  CDuplicate(Source, FileDescriptor(Handle), CloseOnExec);
  FpClose(Source);
end;

procedure Attach(var F: Text; Descriptor: cint; IsWritten: Boolean);
begin
  Assign(F, '/dev/null');
  if IsWritten then
    Rewrite(F)
  else
    Reset(F);
  MoveDescriptor(Descriptor, PPointer(@F)^);
end;

procedure Attach(var F: file; Descriptor: cint; IsWritten: Boolean);
begin
  Assign(F, '/dev/null');
  if IsWritten then
    Rewrite(F, 1)
  else
    Reset(F, 1);
  MoveDescriptor(Descriptor, PPointer(@F)^);
end;

function AssignPipe(var Reader, Writer: Text): cint;
var
  Ends: TFilDes;
begin
  Result := FpPipe(Ends);
  if Result <> 0 then
    Exit;
  Attach(Reader, Ends[0], False);
  Attach(Writer, Ends[1], True);
end;

function AssignPipe(var Reader, Writer: file): cint;
var
  Ends: TFilDes;
begin
  Result := FpPipe(Ends);
  if Result <> 0 then
    Exit;
  Attach(Reader, Ends[0], False);
  Attach(Writer, Ends[1], True);
end;

procedure AddChild(var F; Process: TPid);
begin
  SetLength(Children, Length(Children) + 1);
  Children[High(Children)].Handle := Pointer(F);
  Children[High(Children)].Process := Process;
end;

{ The process at the other end of a file, or -1. It is given only once. }
function TakeChild(var F): TPid;
var
  I: SizeInt;
begin
  for I := High(Children) downto 0 do
    if Children[I].Handle = Pointer(F) then
    begin
      Result := Children[I].Process;
      Delete(Children, I, 1);
      Exit;
    end;
  Result := -1;
end;

{ Gives the process or -1, and this side's end of the pipe. }
function SpawnShell(const Command: RawByteString; Mode: Char; out Descriptor: cint): TPid;
var
  Ends: TFilDes;
  { The number of both the child's standard stream and its end of the pipe. }
  Stream: 0..1;
begin
  FpSetErrno(ESysENOENT);
  if not (UpCase(Mode) in ['R', 'W']) or (CPipe(Ends, CloseOnExec) <> 0) then
    Exit(-1);
  Stream := Ord(UpCase(Mode) = 'R');
  Result := FpFork;
  if Result = 0 then
  begin
    FpDup2(Ends[Stream], Stream);
    FpExecL(Shell, ['-c', Command]);
    FpExit(NotExecuted);
  end;
  FpClose(Ends[Stream]);
  Descriptor := Ends[1 - Stream];
  if Result < 0 then
    FpClose(Descriptor);
end;

function POpen(var F: Text; const Command: RawByteString; Mode: Char): cint;
var
  Process, Descriptor: cint;
begin
  Process := SpawnShell(Command, Mode, Descriptor);
  if Process < 0 then
    Exit(-1);
  Attach(F, Descriptor, UpCase(Mode) = 'W');
  AddChild(F, Process);
  Result := 0;
end;

function POpen(var F: file; const Command: RawByteString; Mode: Char): cint;
var
  Process, Descriptor: cint;
begin
  Process := SpawnShell(Command, Mode, Descriptor);
  if Process < 0 then
    Exit(-1);
  Attach(F, Descriptor, UpCase(Mode) = 'W');
  AddChild(F, Process);
  Result := 0;
end;

function PClose(var F: Text): cint;
begin
  Result := TakeChild(F);
  Close(F);
  if Result > 0 then
    Result := WaitProcess(Result);
end;

function PClose(var F: file): cint;
begin
  Result := TakeChild(F);
  Close(F);
  if Result > 0 then
    Result := WaitProcess(Result);
end;
