{ StrUtils: the routines for wide strings. }

function PosEx(const Part, S: UnicodeString; Start: SizeInt): SizeInt;
begin
  Result := Pos(Part, S, Start);
end;

function RPos(const Part, S: UnicodeString): SizeInt;
var
  I: SizeInt;
begin
  if Part <> '' then
    for I := Length(S) - Length(Part) + 1 downto 1 do
      if CompareWord(S[I], Part[1], Length(Part)) = 0 then
        Exit(I);
  Result := 0;
end;

function IndexStr(const S: UnicodeString; const Choices: array of UnicodeString): LongInt;
var
  I: LongInt;
begin
  for I := 0 to High(Choices) do
    if UnicodeSameStr(S, Choices[I]) then
      Exit(I);
  Result := -1;
end;

function MatchStr(const S: UnicodeString; const Choices: array of UnicodeString): Boolean;
begin
  Result := IndexStr(S, Choices) >= 0;
end;

function IndexText(const S: UnicodeString; const Choices: array of UnicodeString): LongInt;
var
  I: LongInt;
begin
  for I := 0 to High(Choices) do
    if UnicodeSameText(S, Choices[I]) then
      Exit(I);
  Result := -1;
end;

function MatchText(const S: UnicodeString; const Choices: array of UnicodeString): Boolean;
begin
  Result := IndexText(S, Choices) >= 0;
end;

function LeftStr(const S: WideString; Count: SizeInt): WideString;
begin
  Result := Copy(S, 1, Count);
end;

function RightStr(const S: WideString; Count: SizeInt): WideString;
begin
  Result := Copy(S, Length(S) - Count + 1, Count);
end;

function MidStr(const S: WideString; Start, Count: SizeInt): WideString;
begin
  Result := Copy(S, Start, Count);
end;
