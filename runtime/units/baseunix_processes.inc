{ BaseUnix: processes, signals and time. }

type
  { The C library's records have room for 1,024 signals. }
  TCSignals = record
    Signals: TSigSet;
    Unused: array[wordsinsigset..15] of culong;
  end;
  PCSignals = ^TCSignals;

  TCAction = record
    Handler: SigActionHandler;
    Mask: TCSignals;
    Flags: cuint;
    Restorer: SignalRestorer;
  end;
  PCAction = ^TCAction;

function CFork: TPid; cdecl; external 'c' name 'fork';
function CExecuteIn(Path: PChar; Arguments, Environment: PPChar): cint; cdecl; external 'c' name 'execve';
function CExecute(Path: PChar; Arguments: PPChar): cint; cdecl; external 'c' name 'execv';
procedure CExit(Status: cint); cdecl; external 'c' name '_exit';
function CSetAction(Signal: cint; Action, Previous: PCAction): cint; cdecl; external 'c' name 'sigaction';
function CSetMask(How: cint; Signals, Previous: PCSignals): cint; cdecl; external 'c' name 'sigprocmask';
function CPending(Signals: PCSignals): cint; cdecl; external 'c' name 'sigpending';
function CSuspend(Signals: PCSignals): cint; cdecl; external 'c' name 'sigsuspend';
function CAwait(Signals: PCSignals; Info: PSigInfo; Timeout: ptimespec): cint; cdecl; external 'c' name 'sigtimedwait';

function FpFork: TPid;
begin
  FlushBeforeWaiting;
  Result := CFork;
end;

function FpExecve(Path: PChar; Arguments, Environment: PPChar): cint;
begin
  FlushBeforeWaiting;
  Result := CExecuteIn(Path, Arguments, Environment);
end;

function FpExecve(const Path: RawByteString; Arguments, Environment: PPChar): cint;
begin
  Result := FpExecve(PChar(Path), Arguments, Environment);
end;

function FpExecv(Path: PChar; Arguments: PPChar): cint;
begin
  FlushBeforeWaiting;
  Result := CExecute(Path, Arguments);
end;

function FpExecv(const Path: RawByteString; Arguments: PPChar): cint;
begin
  Result := FpExecv(PChar(Path), Arguments);
end;

procedure FpExit(Status: cint);
begin
  FlushBeforeWaiting;
  CExit(Status);
end;

function FpWait(var Status: cint): TPid;
begin
  Result := FpWaitPid(-1, @Status, 0);
end;

function FpWaitPid(Process: TPid; var Status: cint; Options: cint): TPid;
begin
  Result := FpWaitPid(Process, @Status, Options);
end;

function WIfExited(Status: cint): Boolean;
begin
  Result := WTermSig(Status) = 0;
end;

function WIfSignaled(Status: cint): Boolean;
begin
  Result := (WTermSig(Status) <> 0) and (Status and $FF <> $7F);
end;

function WExitStatus(Status: cint): cint;
begin
  Result := Status shr 8 and $FF;
end;

function WTermSig(Status: cint): cint;
begin
  Result := Status and $7F;
end;

function WStopSig(Status: cint): cint;
begin
  Result := WExitStatus(Status);
end;

function FpGetEnv(const Name: ShortString): PChar;
begin
  Result := FpGetEnv(PChar(AnsiString(Name)));
end;

function FpSigEmptySet(var Signals: TSigSet): cint;
begin
  Signals := Default(TSigSet);
  Result := 0;
end;

function FpSigFillSet(var Signals: TSigSet): cint;
begin
  FillChar(Signals, SizeOf(Signals), $FF);
  Result := 0;
end;

function FpSigAddSet(var Signals: TSigSet; Signal: cint): cint;
begin
  Result := PutBit(Signals, Signal - 1, True);
end;

function FpSigDelSet(var Signals: TSigSet; Signal: cint): cint;
begin
  Result := PutBit(Signals, Signal - 1, False);
end;

function FpSigIsMember(const Signals: TSigSet; Signal: cint): cint;
begin
  Result := GetBit(Signals, Signal - 1);
end;

function Widened(const Signals: TSigSet): TCSignals;
begin
  Result := Default(TCSignals);
  Result.Signals := Signals;
end;

function FpSigAction(Signal: cint; Action, Previous: PSigActionRec): cint;
var
  Wanted, Old: TCAction;
begin
  Old := Default(TCAction);
  if Action = nil then
    Result := CSetAction(Signal, nil, @Old)
  else
  begin
    Wanted.Handler := Action^.sa_handler;
    Wanted.Mask := Widened(Action^.sa_mask);
    Wanted.Flags := cuint(Action^.sa_flags);
    Wanted.Restorer := nil;
    Result := CSetAction(Signal, @Wanted, @Old);
  end;
  if (Result <> 0) or (Previous = nil) then
    Exit;
  Previous^ := Default(SigActionRec);
  Previous^.sa_handler := Old.Handler;
  Previous^.sa_flags := Old.Flags;
  Previous^.sa_restorer := Old.Restorer;
  { Linux has 64 signals, and the rest of the mask is not set. }
  Previous^.sa_mask[0] := Old.Mask.Signals[0];
end;

function FpSignal(Signal: LongInt; Handler: SignalHandler): SignalHandler;
var
  Action, Previous: SigActionRec;
begin
  Action := Default(SigActionRec);
  Action.sa_handler := SigActionHandler(Handler);
  if FpSigAction(Signal, @Action, @Previous) <> 0 then
    Exit(SignalHandler(Pointer(SIG_ERR)));
  Result := SignalHandler(Previous.sa_handler);
end;

function FpSigProcMask(How: cint; Signals, Previous: PSigSet): cint;
var
  Wanted, Old: TCSignals;
begin
  Old := Default(TCSignals);
  if Signals = nil then
    Result := CSetMask(How, nil, @Old)
  else
  begin
    Wanted := Widened(Signals^);
    Result := CSetMask(How, @Wanted, @Old);
  end;
  if (Result = 0) and (Previous <> nil) then
    Previous^ := Old.Signals;
end;

function FpSigProcMask(How: cint; constref Signals: TSigSet; var Previous: TSigSet): cint;
begin
  Result := FpSigProcMask(How, @Signals, @Previous);
end;

function FpSigPending(var Signals: TSigSet): cint;
var
  Wide: TCSignals;
begin
  Wide := Default(TCSignals);
  Result := CPending(@Wide);
  Signals := Wide.Signals;
end;

function FpSigSuspend(const Signals: TSigSet): cint;
var
  Wide: TCSignals;
begin
  Wide := Widened(Signals);
  Result := CSuspend(@Wide);
end;

function FpSigTimedWait(const Signals: TSigSet; Info: PSigInfo; Timeout: ptimespec): cint;
var
  Wide: TCSignals;
begin
  Wide := Widened(Signals);
  Result := CAwait(@Wide, Info, Timeout);
end;

function FpTime: TTime;
begin
  Result := FpTime(nil);
end;

function FpTime(var Seconds: TTime): TTime;
begin
  Result := FpTime(@Seconds);
end;
