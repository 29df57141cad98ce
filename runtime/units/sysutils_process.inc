{ SysUtils: the environment, a program's own folders, and running other programs. }

function SysSpawn(out Process: LongInt; Path: PChar; Actions, Attributes: Pointer; Arguments, Variables: PPChar):
  LongInt; cdecl; external 'c' name 'posix_spawn';
function SysWait(Process: LongInt; out Status: LongInt; Options: LongInt): LongInt; cdecl; external 'c' name 'waitpid';

var
  TerminateProcs: array of TTerminateProc;

function GetEnvironmentVariable(const Name: string): string;
begin
  Result := Environment(PChar(Name));
end;

function GetEnvironmentVariableCount: LongInt;
begin
  Result := 0;
  while envp[Result] <> nil do
    Inc(Result);
end;

function GetEnvironmentString(Index: LongInt): string;
begin
  Result := '';
  if Index <= GetEnvironmentVariableCount then
    Result := envp[(Index - 1) * Ord(Index > 0)];
end;

function FindCmdLineSwitch(const Switch: string; const Chars: TSysCharSet; IgnoreCase: Boolean): Boolean;
var
  I: LongInt;
  Name: string;
begin
  for I := 1 to ParamCount do
  begin
    Name := Copy(ParamStr(I), 2, MaxLongint);
    if (PChar(ParamStr(I))^ in Chars) and ((Name = Switch) or IgnoreCase and AnsiSameText(Name, Switch)) then
      Exit(True);
  end;
  Result := False;
end;

function FindCmdLineSwitch(const Switch: string; IgnoreCase: Boolean): Boolean;
begin
  Result := FindCmdLineSwitch(Switch, SwitchChars, IgnoreCase);
end;

function GetTempDir(Global: Boolean): string;
const
  Names: array[1..3] of string = ('TEMP', 'TMP', 'TMPDIR');
var
  Name: string;
begin
  Result := '';
  if Assigned(OnGetTempDir) then
    Result := OnGetTempDir(Global)
  else
  begin
    for Name in Names do
      if Result = '' then
        Result := GetEnvironmentVariable(Name);
    if Result = '' then
      Result := '/tmp';
  end;
  if Result <> '' then
    Result := IncludeTrailingPathDelimiter(Result);
end;

function GetTempFileName(const Dir, Prefix: string): string;
var
  Stem: string;
  Number: LongInt;
begin
  if Assigned(OnGetTempFile) then
    Exit(OnGetTempFile(Dir, Prefix));
  Stem := IncludeTrailingPathDelimiter(BoolToStr(Dir = '', GetTempDir, Dir)) + BoolToStr(Prefix = '', 'TMP', Prefix);
  Number := 0;
  repeat
    Result := Stem + Padded(Number, 5) + '.tmp';
    Inc(Number);
  until KindOf(Result, True) = 0;
end;

function GetTempFileName: string;
begin
  Result := GetTempFileName('', '');
end;

function GetUserDir: string;
begin
  Result := GetEnvironmentVariable('HOME');
  if Result = '' then
    Exit(GetTempDir);
  Result := IncludeTrailingPathDelimiter(Result);
end;

function ApplicationName: string;
begin
  if Assigned(OnGetApplicationName) then
    Exit(OnGetApplicationName());
  Result := ChangeFileExt(ExtractFileName(ParamStr(0)), '');
end;

function VendorName: string;
begin
  Result := '';
  if Assigned(OnGetVendorName) then
    Result := OnGetVendorName();
end;

function ConfigRoot(Global: Boolean): string;
begin
  Result := BoolToStr(Global, SysConfigDir, GetEnvironmentVariable('XDG_CONFIG_HOME'));
  if (Result = '') and not Global then
    Result := GetUserDir + '.config';
  Result := IncludeTrailingPathDelimiter(Result);
end;

function GetAppConfigDir(Global: Boolean): string;
begin
  Result := ConfigRoot(Global);
  if VendorName <> '' then
    Result := IncludeTrailingPathDelimiter(Result + VendorName);
  Result := IncludeTrailingPathDelimiter(Result + ApplicationName);
end;

function GetAppConfigFile(Global, SubDir: Boolean): string;
begin
  Result := BoolToStr(SubDir, GetAppConfigDir(Global), ConfigRoot(Global)) + ApplicationName + ConfigExtension;
end;

{ The result is the exit code, or for a program that a signal ended, the negated status. }
function ExecuteProcess(const Path: RawByteString; const ComLine: array of RawByteString;
  Flags: TExecuteFlags): LongInt;
const
  NotStarted = 127;
var
  Arguments: array of PChar;
  Process, Status, I: LongInt;
begin
  Arguments := nil;
  SetLength(Arguments, Length(ComLine) + 2);
  Arguments[0] := PChar(Path);
  for I := 0 to High(ComLine) do
    Arguments[I + 1] := PChar(ComLine[I]);
  FlushBeforeWaiting;
  Result := NotStarted;
  if SysSpawn(Process, PChar(Path), nil, nil, PPChar(Arguments), envp) = 0 then
  begin
    Status := 1;
    while IsInterrupted(SysWait(Process, Status, 0)) do
      ;
    Result := Status shr 8 and $FF;
    if Status and $7F <> 0 then
      Result := -Status;
  end;
  if (Result < 0) or (Result = NotStarted) then
    RaiseOSError(Result, 'Failed to execute "' + Path + '", error code: ' + IntToStr(Result));
end;

{ Blanks separate the arguments, unless they are in one that starts with a double quote. }
function ExecuteProcess(const Path, ComLine: RawByteString; Flags: TExecuteFlags): LongInt;
const
  Blanks = [' ', #9, #10];
var
  Arguments: array of RawByteString;
  Argument: RawByteString;
  P, First: PChar;
  IsQuoted: Boolean;
begin
  Arguments := nil;
  P := PChar(ComLine);
  while P^ <> #0 do
  begin
    IsQuoted := P^ = '"';
    Inc(P, Ord(IsQuoted));
    First := P;
    while (P^ <> #0) and not (IsQuoted and (P^ = '"')) and (IsQuoted or not (P^ in Blanks)) do
      Inc(P);
    SetString(Argument, First, P - First);
    if IsQuoted or (Argument <> '') then
      Insert(Argument, Arguments, Length(Arguments));
    Inc(P, Ord(P^ <> #0));
  end;
  Result := ExecuteProcess(Path, Arguments, Flags);
end;

procedure AddTerminateProc(Proc: TTerminateProc);
begin
  SetLength(TerminateProcs, Length(TerminateProcs) + 1);
  TerminateProcs[High(TerminateProcs)] := Proc;
end;

function CallTerminateProcs: Boolean;
var
  I: SizeInt;
begin
  for I := High(TerminateProcs) downto 0 do
    if not TerminateProcs[I]() then
      Exit(False);
  Result := True;
end;

procedure Beep;
begin
  if Assigned(OnBeep) then
    OnBeep()
  else
  begin
    Write(#7);
    Flush(Output);
  end;
end;
