{ System: arguments, errors, exit procedures and directories. }

function ParamStr(Index: LongInt): AnsiString;
begin
  Result := Argument(Index);
end;

function IOResult: Word;
begin
  Result := InOutRes;
  InOutRes := 0;
end;

type
  PAddedExit = ^TAddedExit;
  TAddedExit = record
    Proc: TProcedure;
    EarlierExitProc: CodePointer;
    Earlier: PAddedExit;
  end;

var
  LastAddedExit: PAddedExit;

procedure RunLastAddedExit;
var
  Added: TAddedExit;
begin
  Added := LastAddedExit^;
  Dispose(LastAddedExit);
  LastAddedExit := Added.Earlier;
  ExitProc := Added.EarlierExitProc;
  Added.Proc();
end;

procedure AddExitProc(Proc: TProcedure);
var
  Added: PAddedExit;
begin
  New(Added);
  Added^.Proc := Proc;
  Added^.EarlierExitProc := ExitProc;
  Added^.Earlier := LastAddedExit;
  LastAddedExit := Added;
  ExitProc := @RunLastAddedExit;
end;

{ The compiler calls this at the end. A procedure that wants an earlier one to run puts it back in ExitProc. }
procedure RunExitProcedures;
var
  Current: TProcedure;
begin
  while ExitProc <> nil do
  begin
    Current := TProcedure(ExitProc);
    ExitProc := nil;
    InOutRes := 0;
    Current();
  end;
end;

procedure MkDir(const Path: AnsiString);
begin
  if (InOutRes = 0) and (Path <> '') then
    InOutRes := MakeDirectory(PChar(Path));
end;

procedure RmDir(const Path: AnsiString);
begin
  if (InOutRes = 0) and (Path <> '') then
    InOutRes := RemoveDirectory(PChar(Path));
end;

procedure ChDir(const Path: AnsiString);
begin
  if (InOutRes = 0) and (Path <> '') then
    InOutRes := ChangeDirectory(PChar(Path));
end;

procedure GetDir(Drive: Byte; var Path: AnsiString);
begin
  Path := CurrentDirectory;
end;

procedure GetDir(Drive: Byte; var Path: OpenString);
begin
  Path := CurrentDirectory;
end;

procedure SetTextBuf(var F: Text; var Buffer; Size: SizeInt);
begin
end;
