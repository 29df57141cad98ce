{ SysUtils: strings. }

function UpperCase(const S: string): string;
begin
  Result := UpCase(S);
end;

function LowerCase(const S: string): string;
begin
  Result := System.LowerCase(S);
end;

{ Without a locale, the Ansi routines take text to be in Latin-1. }
const
  Capitals = ['A'..'Z', #$C0..#$D6, #$D8..#$DE];
  SmallLetters = ['a'..'z', #$E0..#$F6, #$F8..#$FE];
  SmallYWithDiaeresis = #$FF;

function AnsiUpperCase(const S: string): string;
var
  I: SizeInt;
begin
  Result := S;
  for I := 1 to Length(S) do
    if S[I] in SmallLetters then
      Dec(Result[I], 32)
    else if S[I] = SmallYWithDiaeresis then
      Result[I] := 'Y';
end;

function AnsiLowerCase(const S: string): string;
var
  I: SizeInt;
begin
  Result := S;
  for I := 1 to Length(S) do
    if S[I] in Capitals then
      Inc(Result[I], 32);
end;

function SignOf(Value: Int64): LongInt;
begin
  Result := Ord(Value > 0) - Ord(Value < 0);
end;

function CompareStr(const A, B: string): LongInt;
var
  I: SizeInt;
begin
  for I := 1 to Length(A) do
    if (I <= Length(B)) and (A[I] <> B[I]) then
      Exit(Ord(A[I]) - Ord(B[I]));
  Result := SignOf(Length(A) - Length(B));
end;

function CompareText(const A, B: string): LongInt;
begin
  Result := CompareStr(UpCase(A), UpCase(B));
end;

function AnsiCompareStr(const A, B: string): LongInt;
begin
  Result := SignOf(CompareStr(A, B));
end;

function AnsiCompareText(const A, B: string): LongInt;
begin
  Result := AnsiCompareStr(AnsiLowerCase(A), AnsiLowerCase(B));
end;

function SameStr(const A, B: string): Boolean;
begin
  Result := A = B;
end;

function SameText(const A, B: string): Boolean;
begin
  Result := CompareText(A, B) = 0;
end;

function AnsiSameStr(const A, B: string): Boolean;
begin
  Result := A = B;
end;

function AnsiSameText(const A, B: string): Boolean;
begin
  Result := AnsiCompareText(A, B) = 0;
end;

function UpperCase(const S: string; Locale: TLocaleOptions): string;
begin
  if Locale = loUserLocale then
    Exit(AnsiUpperCase(S));
  Result := UpperCase(S);
end;

function LowerCase(const S: string; Locale: TLocaleOptions): string;
begin
  if Locale = loUserLocale then
    Exit(AnsiLowerCase(S));
  Result := LowerCase(S);
end;

function CompareStr(const A, B: string; Locale: TLocaleOptions): LongInt;
begin
  if Locale = loUserLocale then
    Exit(AnsiCompareStr(A, B));
  Result := CompareStr(A, B);
end;

function CompareText(const A, B: string; Locale: TLocaleOptions): LongInt;
begin
  if Locale = loUserLocale then
    Exit(AnsiCompareText(A, B));
  Result := CompareText(A, B);
end;

function SameStr(const A, B: string; Locale: TLocaleOptions): Boolean;
begin
  if Locale = loUserLocale then
    Exit(AnsiSameStr(A, B));
  Result := SameStr(A, B);
end;

function SameText(const A, B: string; Locale: TLocaleOptions): Boolean;
begin
  if Locale = loUserLocale then
    Exit(AnsiSameText(A, B));
  Result := SameText(A, B);
end;

function AnsiPos(const Part, S: string): SizeInt;
begin
  Result := Pos(Part, S);
end;

function TrimLeft(const S: string): string;
var
  First: SizeInt;
begin
  First := 1;
  while (First <= Length(S)) and (S[First] <= ' ') do
    Inc(First);
  Result := Copy(S, First, Length(S));
end;

function TrimRight(const S: string): string;
var
  Last: SizeInt;
begin
  Last := Length(S);
  while (Last > 0) and (S[Last] <= ' ') do
    Dec(Last);
  Result := Copy(S, 1, Last);
end;

function Trim(const S: string): string;
begin
  Result := TrimLeft(TrimRight(S));
end;

function LeftStr(const S: string; Count: LongInt): string;
begin
  Result := Copy(S, 1, Count);
end;

function RightStr(const S: string; Count: LongInt): string;
begin
  Result := Copy(S, Length(S) - Count + 1, Count);
end;

procedure AppendStr(var S: string; const Tail: string);
begin
  S := S + Tail;
end;

function StringReplace(const S, Old, Replacement: string; Flags: TReplaceFlags; out Count: LongInt): string;
var
  Searched, Pattern: string;
  Next, Found: SizeInt;
begin
  Searched := S;
  Pattern := Old;
  if rfIgnoreCase in Flags then
  begin
    Searched := AnsiUpperCase(S);
    Pattern := AnsiUpperCase(Old);
  end;
  Result := '';
  Next := 1;
  Count := 0;
  repeat
    Found := Pos(Pattern, Searched, Next);
    if Found = 0 then
      Break;
    Result := Result + Copy(S, Next, Found - Next) + Replacement;
    Next := Found + Length(Old);
    Inc(Count);
  until not (rfReplaceAll in Flags);
  Result := Result + Copy(S, Next, Length(S));
end;

function StringReplace(const S, Old, Replacement: string; Flags: TReplaceFlags): string;
var
  Count: LongInt;
begin
  Result := StringReplace(S, Old, Replacement, Flags, Count);
end;

function AnsiQuotedStr(const S: string; Quote: Char): string;
begin
  Result := Quote + StringReplace(S, Quote, StringOfChar(Quote, 2), [rfReplaceAll]) + Quote;
end;

function QuotedStr(const S: string): string;
begin
  Result := AnsiQuotedStr(S, '''');
end;

function CharInSet(C: Char; const Chars: TSysCharSet): Boolean;
begin
  Result := C in Chars;
end;

function IsDelimiter(const Delimiters, S: string; Index: SizeInt): Boolean;
begin
  Result := (Index > 0) and (Index <= Length(S)) and (Pos(S[Index], Delimiters) > 0);
end;

function LastDelimiter(const Delimiters, S: string): SizeInt;
begin
  Result := Length(S);
  while (Result > 0) and not IsDelimiter(Delimiters, S, Result) do
    Dec(Result);
end;

function CompareMem(A, B: Pointer; Count: PtrUInt): Boolean;
begin
  Result := CompareByte(A^, B^, Count) = 0;
end;

function StrPas(P: PChar): string;
begin
  Result := P;
end;

function StrEnd(P: PChar): PChar;
begin
  Result := P + StrLen(P);
end;

function StrCopy(Target, Source: PChar): PChar;
begin
  Result := StrLCopy(Target, Source, High(SizeInt));
end;

function StrLCopy(Target, Source: PChar; Most: SizeInt): PChar;
var
  Count: SizeInt;
begin
  Count := 0;
  while (Count < Most) and (Source[Count] <> #0) do
    Inc(Count);
  Move(Source^, Target^, Count);
  Target[Count] := #0;
  Result := Target;
end;

function StrPCopy(Target: PChar; const Source: string): PChar;
begin
  Result := StrPLCopy(Target, Source, Length(Source));
end;

function StrPLCopy(Target: PChar; const Source: string; Most: SizeInt): PChar;
begin
  if (Most < 0) or (Most > Length(Source)) then
    Most := Length(Source);
  Move(Pointer(Source)^, Target^, Most);
  Target[Most] := #0;
  Result := Target;
end;

function StrCat(Target, Source: PChar): PChar;
begin
  StrCopy(StrEnd(Target), Source);
  Result := Target;
end;

function StrLComp(A, B: PChar; Most: SizeInt): SizeInt;
var
  I: SizeInt;
begin
  for I := 0 to Most - 1 do
    if (A[I] <> B[I]) or (A[I] = #0) then
      Exit(Ord(A[I]) - Ord(B[I]));
  Result := 0;
end;

function StrComp(A, B: PChar): SizeInt;
begin
  Result := SignOf(StrLComp(A, B, High(SizeInt)));
end;

function StrIComp(A, B: PChar): SizeInt;
begin
  Result := StrLComp(PChar(UpperCase(A)), PChar(UpperCase(B)), High(SizeInt));
end;

function StrScan(P: PChar; C: Char): PChar;
begin
  Result := P;
  while not (Result^ in [C, #0]) do
    Inc(Result);
  if Result^ <> C then
    Result := nil;
end;

function StrPos(P, Part: PChar): PChar;
var
  Found: SizeInt;
begin
  if (Part <> nil) and (Part^ = #0) then
    Exit(StrEnd(P));
  Found := Pos(StrPas(Part), StrPas(P));
  if Found = 0 then
    Exit(nil);
  Result := P + (Found - 1);
end;

function StrUpper(P: PChar): PChar;
begin
  Result := StrPCopy(P, UpperCase(P));
end;

function StrLower(P: PChar): PChar;
begin
  Result := StrPCopy(P, LowerCase(StrPas(P)));
end;

function StrAlloc(Size: LongWord): PChar;
begin
  Result := AllocMem(Size);
end;

function StrNew(P: PChar): PChar;
begin
  if StrLen(P) = 0 then
    Exit(nil);
  Result := StrCopy(StrAlloc(StrLen(P) + 1), P);
end;

procedure StrDispose(P: PChar);
begin
  FreeMem(P);
end;
