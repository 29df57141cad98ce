{ Dos: other programs, the environment, and the system. }

const
  NotExecuted = 127;

type
  TWords = array of RawByteString;

var
  CEnvironment: PPChar; external 'c' name 'environ';
  LastExitCode: Word;
  IsVerifying: Boolean = True;

{ Blanks separate the words, except in a word that begins with a double quote, which lasts to the next one. }
function WordsOf(const Line: string): TWords;
const
  Blanks = [' ', #9, #10];
var
  At, Start: SizeInt;
  Enders: set of Char;
begin
  Result := nil;
  At := 1;
  while At <= Length(Line) do
  begin
    if not (Line[At] in Blanks) then
    begin
      Enders := Blanks;
      if Line[At] = '"' then
      begin
        Enders := ['"'];
        Inc(At);
      end;
      Start := At;
      while (At <= Length(Line)) and not (Line[At] in Enders) do
        Inc(At);
      Insert(RawByteString(Copy(Line, Start, At - Start)), Result, Length(Result));
    end;
    Inc(At);
  end;
end;

procedure Exec(const Path: PathStr; const CommandLine: ComStr);
var
  Outcome: LongInt;
begin
  LastExitCode := 0;
  DosError := FileNotFound;
  if Path = '' then
    Exit;
  Outcome := FpFork;
  if Outcome = 0 then
  begin
    FpExecL(Path, WordsOf(CommandLine));
    FpExit(NotExecuted);
  end;
  if Outcome > 0 then
    Outcome := WaitProcess(Outcome);
  LastExitCode := Word(Outcome);
  DosError := Ord((Outcome < 0) or (Outcome = NotExecuted)) * ProgramFailed;
end;

function DosExitCode: Word;
begin
  Result := LastExitCode;
end;

function GetEnv(const Name: AnsiString): string;
begin
  Result := FpGetEnv(PChar(Name));
end;

function EnvCount: LongInt;
begin
  Result := 0;
  while CEnvironment[Result] <> nil do
    Inc(Result);
end;

function EnvStr(Index: LongInt): string;
begin
  Result := '';
  if (Index >= 1) and (Index <= EnvCount) then
    Result := CEnvironment[Index - 1];
end;

function DosVersion: Word;
var
  Names: UtsName;
  Numbers: array[0..1] of Byte = (0, 0);
  Part: SizeInt;
  C: Char;
begin
  FpUname(Names);
  Part := 0;
  for C in Names.Release do
    if C in ['0'..'9'] then
      Numbers[Part] := Byte(Numbers[Part] * 10 + Ord(C) - Ord('0'))
    else if Part = 0 then
      Part := 1
    else
      Break;
  Result := Numbers[1] shl 8 + Numbers[0];
end;

procedure GetCBreak(var IsOn: Boolean);
begin
  IsOn := True;
end;

procedure SetCBreak(IsOn: Boolean);
begin
end;

procedure GetVerify(var IsOn: Boolean);
begin
  IsOn := IsVerifying;
end;

procedure SetVerify(IsOn: Boolean);
begin
  IsVerifying := IsOn;
end;

procedure SwapVectors;
begin
end;
