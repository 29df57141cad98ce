{ StrUtils: searching and replacing. }

function PosEx(const Part, S: string; Start: SizeInt): SizeInt;
begin
  Result := Pos(Part, S, Start);
end;

function RPosEx(C: Char; const S: string; Last: LongWord): SizeInt;
begin
  Result := 0;
  if Last <= Length(S) then
    Result := RPosEx(string(C), S, Last);
end;

function RPosEx(const Part, S: string; Last: LongWord): SizeInt;
var
  I: SizeInt;
begin
  if Last > Length(S) then
    Last := Length(S);
  if Part <> '' then
    for I := Last - Length(Part) + 1 downto 1 do
      if CompareByte(S[I], Part[1], Length(Part)) = 0 then
        Exit(I);
  Result := 0;
end;

function RPos(const Part, S: string): SizeInt;
begin
  Result := RPosEx(Part, S, Length(S));
end;

function NPos(const Part, S: string; Number: LongInt): SizeInt;
var
  I: LongInt;
begin
  Result := 0;
  for I := 1 to Number do
  begin
    Result := Pos(Part, S, Result + 1);
    if Result = 0 then
      Exit;
  end;
end;

function PosSetEx(const Chars: TSysCharSet; const S: string; Start: SizeInt): SizeInt;
var
  I: SizeInt;
begin
  for I := Start to Length(S) do
    if (I > 0) and (S[I] in Chars) then
      Exit(I);
  Result := 0;
end;

function PosSet(const Chars: TSysCharSet; const S: string): SizeInt;
begin
  Result := PosSetEx(Chars, S, 1);
end;

function PosSetEx(const Chars, S: string; Start: SizeInt): SizeInt;
var
  Members: TSysCharSet;
  C: Char;
begin
  Members := [];
  for C in Chars do
    Include(Members, C);
  Result := PosSetEx(Members, S, Start);
end;

function PosSet(const Chars, S: string): SizeInt;
begin
  Result := PosSetEx(Chars, S, 1);
end;

function StartsStr(const Part, S: string): Boolean;
begin
  Result := S.StartsWith(Part);
end;

function EndsStr(const Part, S: string): Boolean;
begin
  Result := S.EndsWith(Part);
end;

function ContainsStr(const S, Part: string): Boolean;
begin
  Result := Pos(Part, S) > 0;
end;

function IndexStr(const S: string; const Choices: array of string): LongInt;
var
  I: LongInt;
begin
  for I := 0 to High(Choices) do
    if SameStr(S, Choices[I]) then
      Exit(I);
  Result := -1;
end;

function MatchStr(const S: string; const Choices: array of string): Boolean;
begin
  Result := IndexStr(S, Choices) >= 0;
end;

function ReplaceStr(const S, Old, Replacement: string): string;
begin
  Result := StringReplace(S, Old, Replacement, [rfReplaceAll]);
end;

function StartsText(const Part, S: string): Boolean;
begin
  Result := AnsiSameText(LeftStr(S, Length(Part)), Part);
end;

function EndsText(const Part, S: string): Boolean;
begin
  Result := AnsiSameText(RightStr(S, Length(Part)), Part);
end;

function ContainsText(const S, Part: string): Boolean;
begin
  Result := Pos(AnsiUpperCase(Part), AnsiUpperCase(S)) > 0;
end;

function IndexText(const S: string; const Choices: array of string): LongInt;
var
  I: LongInt;
begin
  for I := 0 to High(Choices) do
    if AnsiSameText(S, Choices[I]) then
      Exit(I);
  Result := -1;
end;

function MatchText(const S: string; const Choices: array of string): Boolean;
begin
  Result := IndexText(S, Choices) >= 0;
end;

function ReplaceText(const S, Old, Replacement: string): string;
begin
  Result := StringReplace(S, Old, Replacement, [rfReplaceAll, rfIgnoreCase]);
end;

function AnsiStartsStr(const Part, S: string): Boolean;
begin
  Result := StartsStr(Part, S);
end;

function AnsiEndsStr(const Part, S: string): Boolean;
begin
  Result := EndsStr(Part, S);
end;

function AnsiContainsStr(const S, Part: string): Boolean;
begin
  Result := ContainsStr(S, Part);
end;

function AnsiIndexStr(const S: string; const Choices: array of string): LongInt;
begin
  Result := IndexStr(S, Choices);
end;

function AnsiMatchStr(const S: string; const Choices: array of string): Boolean;
begin
  Result := MatchStr(S, Choices);
end;

function AnsiReplaceStr(const S, Old, Replacement: string): string;
begin
  Result := ReplaceStr(S, Old, Replacement);
end;

function AnsiStartsText(const Part, S: string): Boolean;
begin
  Result := StartsText(Part, S);
end;

function AnsiEndsText(const Part, S: string): Boolean;
begin
  Result := EndsText(Part, S);
end;

function AnsiContainsText(const S, Part: string): Boolean;
begin
  Result := ContainsText(S, Part);
end;

function AnsiIndexText(const S: string; const Choices: array of string): LongInt;
begin
  Result := IndexText(S, Choices);
end;

function AnsiMatchText(const S: string; const Choices: array of string): Boolean;
begin
  Result := MatchText(S, Choices);
end;

function AnsiReplaceText(const S, Old, Replacement: string): string;
begin
  Result := ReplaceText(S, Old, Replacement);
end;
