{ StrUtils: patterns, natural order, and searches of a buffer. }

{ A question mark in the part stands for any character. }
function FindPart(const Part, S: string): SizeInt;
var
  At, Count: SizeInt;
begin
  if Part <> '' then
    for At := 1 to Length(S) - Length(Part) + 1 do
    begin
      Count := 0;
      while (Count < Length(Part)) and (Part[Count + 1] in ['?', S[At + Count]]) do
        Inc(Count);
      if Count = Length(Part) then
        Exit(At);
    end;
  Result := 0;
end;

{ Only the latest star is ever tried again, with one more character. }
function IsWild(S, Pattern: string; IgnoreCase: Boolean): Boolean;
var
  At, InPattern, AfterStar, Retried: SizeInt;
begin
  if IgnoreCase then
  begin
    S := AnsiUpperCase(S);
    Pattern := AnsiUpperCase(Pattern);
  end;
  At := 1;
  InPattern := 1;
  AfterStar := 0;
  Retried := 0;
  while (At <= Length(S)) or (PChar(Pattern)[InPattern - 1] = '*') do
    if PChar(Pattern)[InPattern - 1] = '*' then
    begin
      Inc(InPattern);
      AfterStar := InPattern;
      Retried := At;
    end
    else if (InPattern <= Length(Pattern)) and (Pattern[InPattern] in ['?', S[At]]) then
    begin
      Inc(InPattern);
      Inc(At);
    end
    else if AfterStar = 0 then
      Exit(False)
    else
    begin
      Inc(Retried);
      At := Retried;
      InPattern := AfterStar;
    end;
  Result := InPattern > Length(Pattern);
end;

{ The old texts are tried in turn, each where the one before has ended. }
function StringsReplace(const S: string; const Old, Replacements: array of string; Flags: TReplaceFlags): string;
var
  At, Before, Choice: SizeInt;

  function IsHere(const Part: string): Boolean;
  begin
    if rfIgnoreCase in Flags then
      Exit((Part <> '') and AnsiSameText(Copy(S, At, Length(Part)), Part));
    Result := (Part <> '') and (At + Length(Part) - 1 <= Length(S)) and (CompareByte(S[At], Part[1], Length(Part)) = 0);
  end;

begin
  if Length(Old) <> Length(Replacements) then
    raise Exception.Create('Amount of search and replace strings don''t match');
  Result := '';
  At := 1;
  while At <= Length(S) do
  begin
    Before := At;
    for Choice := 0 to High(Old) do
      if IsHere(Old[Choice]) then
      begin
        Result := Result + Replacements[Choice];
        Inc(At, Length(Old[Choice]));
      end;
    if At = Before then
    begin
      Result := Result + S[At];
      Inc(At);
    end
    else if not (rfReplaceAll in Flags) then
      Exit(Result + Copy(S, At, Length(S)));
  end;
end;

{ Every algorithm gives the same result, so one serves. }
function StringReplace(const S, Old, Replacement: string; Flags: TReplaceFlags; out Count: LongInt;
  Algorithm: TStringReplaceAlgorithm): string;
begin
  Result := SysUtils.StringReplace(S, Old, Replacement, Flags, Count);
end;

function StringReplace(const S, Old, Replacement: string; Flags: TReplaceFlags;
  Algorithm: TStringReplaceAlgorithm): string;
begin
  Result := SysUtils.StringReplace(S, Old, Replacement, Flags);
end;

{ Down or up from the end of the selection. }
function SearchBuf(Buffer: PChar; Size, SelStart, SelLength: SizeInt; Part: string;
  Options: TStringSearchOptions): PChar;

  function IsAt(At: SizeInt): Boolean;
  var
    I: SizeInt;
  begin
    for I := 1 to Length(Part) do
      if (Buffer[At + I - 1] <> Part[I]) and
        ((soMatchCase in Options) or (UpCase(Buffer[At + I - 1]) <> UpCase(Part[I]))) then
        Exit(False);
    Result := not (soWholeWord in Options) or ((At = 0) or (Buffer[At - 1] in WordDelimiters)) and
      ((At + Length(Part) = Size) or (Buffer[At + Length(Part)] in WordDelimiters));
  end;

var
  At: SizeInt;
begin
  Result := nil;
  if (Part = '') or (SelStart < 0) or (SelStart > Size) or (SelLength < 0) then
    Exit;
  if soDown in Options then
  begin
    for At := SelStart + SelLength to Size - Length(Part) do
      if IsAt(At) then
        Exit(Buffer + At);
  end
  else
    for At := SelStart + SelLength + 1 - Length(Part) downto 0 do
      if (At + Length(Part) <= Size) and IsAt(At) then
        Exit(Buffer + At);
end;

{ The digits at P, which moves beyond them, without the zeros in front. }
function TakeNumber(var P: PChar): string;
var
  First: PChar;
begin
  while P^ = '0' do
    Inc(P);
  First := P;
  while P^ in DigitChars do
    Inc(P);
  SetString(Result, First, P - First);
end;

function TakeLetters(var P: PChar): string;
var
  First: PChar;
begin
  First := P;
  while not (P^ in DigitChars + [#0]) do
    Inc(P);
  SetString(Result, First, P - First);
end;

{ Runs of digits are compared as numbers. Of equal ones, that with fewer zeros in front comes first. }
function NaturalCompareText(const A, B: string): LongInt;
var
  P, Q: PChar;
  First, Second: string;
begin
  P := PChar(A);
  Q := PChar(B);
  Result := 0;
  while (Result = 0) and (P^ <> #0) and (Q^ <> #0) do
    if (P^ in DigitChars) and (Q^ in DigitChars) then
    begin
      First := TakeNumber(P);
      Second := TakeNumber(Q);
      Result := Length(First) - Length(Second);
      if Result = 0 then
        Result := CompareStr(First, Second);
      if Result = 0 then
        Result := (P - PChar(A)) - (Q - PChar(B));
    end
    else if (P^ in DigitChars) or (Q^ in DigitChars) then
      Result := Ord(Q^ in DigitChars) - Ord(P^ in DigitChars)
    else
      Result := AnsiCompareText(TakeLetters(P), TakeLetters(Q));
  if Result = 0 then
    Result := Length(A) - Length(B);
  Result := Ord(Result > 0) - Ord(Result < 0);
end;
