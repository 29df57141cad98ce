{ StrUtils: words. }

function SplitString(const S, Delimiter: string): TStringArray;
begin
  Result := S.Split([Delimiter]);
end;

function StartsWord(const S: string; At: SizeInt; const Delimiters: TSysCharSet): Boolean;
begin
  Result := not (S[At] in Delimiters) and ((At = 1) or (S[At - 1] in Delimiters));
end;

function UpTo(const S: string; Start: SizeInt; const Delimiters: TSysCharSet): string;
var
  Found: SizeInt;
begin
  Found := PosSetEx(Delimiters, S, Start);
  if Found = 0 then
    Found := Length(S) + 1;
  Result := Copy(S, Start, (Found - Start) * Ord(Start > 0));
end;

function WordCount(const S: string; const Delimiters: TSysCharSet): SizeInt;
var
  I: SizeInt;
begin
  Result := 0;
  for I := 1 to Length(S) do
    Inc(Result, Ord(StartsWord(S, I, Delimiters)));
end;

function WordPosition(Number: LongInt; const S: string; const Delimiters: TSysCharSet): SizeInt;
var
  I: SizeInt;
begin
  for I := 1 to Length(S) do
    if StartsWord(S, I, Delimiters) then
    begin
      Dec(Number);
      if Number = 0 then
        Exit(I);
    end;
  Result := 0;
end;

function ExtractWord(Number: LongInt; const S: string; const Delimiters: TSysCharSet): string;
begin
  Result := UpTo(S, WordPosition(Number, S, Delimiters), Delimiters);
end;

function ExtractDelimited(Number: LongInt; const S: string; const Delimiters: TSysCharSet): string;
var
  Start, I: SizeInt;
begin
  if Number < 1 then
    Exit('');
  Start := 1;
  for I := 2 to Number do
  begin
    Start := PosSetEx(Delimiters, S, Start) + 1;
    if Start = 1 then
      Exit('');
  end;
  Result := UpTo(S, Start, Delimiters);
end;

function AnsiProperCase(const S: string; const Delimiters: TSysCharSet): string;
var
  I: SizeInt;
  IsBetweenWords: Boolean;
begin
  Result := AnsiLowerCase(S);
  IsBetweenWords := True;
  for I := 1 to Length(Result) do
  begin
    if IsBetweenWords and not (Result[I] in Delimiters) then
      Result[I] := UpCase(Result[I]);
    IsBetweenWords := Result[I] in Delimiters;
  end;
end;

function Copy2Symb(const S: string; C: Char): string;
begin
  Result := UpTo(S, 1, [C]);
end;

function Copy2SymbDel(var S: string; C: Char): string;
begin
  Result := Copy2Symb(S, C);
  Delete(S, 1, Length(Result) + 1);
end;

function Copy2Space(const S: string): string;
begin
  Result := Copy2Symb(S, ' ');
end;

function Copy2SpaceDel(var S: string): string;
begin
  Result := Copy2SymbDel(S, ' ');
end;

function ExtractWordPos(Number: LongInt; const S: string; const Delimiters: TSysCharSet; out Start: SizeInt): string;
begin
  Start := WordPosition(Number, S, Delimiters);
  Result := UpTo(S, Start, Delimiters);
end;

function ExtractWordPos(Number: LongInt; const S: string; const Delimiters: TSysCharSet; out Start: LongInt): string;
begin
  Start := WordPosition(Number, S, Delimiters);
  Result := UpTo(S, Start, Delimiters);
end;

{ Start moves beyond all the delimiters that follow. }
function ExtractSubstr(const S: string; var Start: SizeInt; const Delimiters: TSysCharSet): string;
begin
  Result := UpTo(S, Start, Delimiters);
  Inc(Start, Length(Result));
  while (Start > 0) and (Start <= Length(S)) and (S[Start] in Delimiters) do
    Inc(Start);
end;

function ExtractSubstr(const S: string; var Start: LongInt; const Delimiters: TSysCharSet): string;
var
  Next: SizeInt;
begin
  Next := Start;
  Result := ExtractSubstr(S, Next, Delimiters);
  Start := Next;
end;

function IsWordPresent(const Wanted, S: string; const Delimiters: TSysCharSet): Boolean;
var
  I: SizeInt;
begin
  for I := 1 to Length(S) do
    if StartsWord(S, I, Delimiters) and (UpTo(S, I, Delimiters) = Wanted) then
      Exit(True);
  Result := False;
end;

{ The argument that follows the switch. }
function GetCmdLineArg(const Switch: string; Chars: TSysCharSet): string;
var
  I: LongInt;
begin
  for I := 1 to ParamCount - 1 do
    if ((Chars = []) or (PChar(ParamStr(I))^ in Chars) and (Length(ParamStr(I)) > 1)) and
      AnsiSameText(Copy(ParamStr(I), 2, MaxLongint), Switch) then
      Exit(ParamStr(I + 1));
  Result := '';
end;

{ Blanks separate the arguments, except between quotes of either kind. }
function SplitCommandLine(const S: RawByteString): TRawByteStringArray;
const
  Blanks = [' ', #9, #10, #13];
  Quotes = ['"', ''''];
var
  At: SizeInt;
  Quote: Char;
  Argument: string;
begin
  Result := nil;
  At := PosSet([#0..#255] - Blanks, S);
  while At > 0 do
  begin
    Argument := '';
    Quote := #0;
    while (At <= Length(S)) and ((Quote <> #0) or not (S[At] in Blanks)) do
    begin
      if S[At] = Quote then
        Quote := #0
      else if (Quote = #0) and (S[At] in Quotes) then
        Quote := S[At]
      else
        Argument := Argument + S[At];
      Inc(At);
    end;
    if Argument <> '' then
      Insert(Argument, Result, Length(Result));
    At := PosSetEx([#0..#255] - Blanks, S, At);
  end;
end;
