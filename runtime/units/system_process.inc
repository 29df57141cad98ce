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

var
  JoinedArguments: AnsiString;

function CmdLine: PChar;
var
  I: LongInt;
  Quote: AnsiString;
begin
  if JoinedArguments = '' then
    for I := 0 to argc - 1 do
    begin
      Quote := Copy('"', 1, Ord(Pos(' ', argv[I]) > 0));
      JoinedArguments := JoinedArguments + Copy(' ', 1, I) + Quote + AnsiString(argv[I]) + Quote;
    end;
  Result := PChar(JoinedArguments);
end;

function FileDescriptor(Handle: Pointer): Int64; external name 'pasq_file_descriptor';
function FileAccess(Handle: Pointer): Int64; external name 'pasq_file_access';
function FileRecordSize(Handle: Pointer): Int64; external name 'pasq_file_record_size';
function FileName(Handle: Pointer): PChar; external name 'pasq_file_name';

{ The compiler calls this for a cast to TextRec or FileRec. }
function DescribeFile(Handle: Pointer): TextRec;
begin
  Result.Handle := FileDescriptor(Handle);
  Result.Mode := Ord(FileAccess(Handle) >= 0) * (fmClosed + FileAccess(Handle));
  Result.RecSize := FileRecordSize(Handle);
  Result.Name := ShortString(FileName(Handle));
end;
