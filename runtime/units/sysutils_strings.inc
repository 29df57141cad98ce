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

{ With the unit cwstring, the letters are those of UTF-8, or else only those of ASCII. }
function InLocaleCase(const S: string; IsUpper: Boolean): string;
var
  Wide: UnicodeString;
begin
  if DefaultSystemCodePage <> CP_UTF8 then
    Exit(BoolToStr(IsUpper, UpCase(S), System.LowerCase(S)));
  Wide := UTF8Decode(S);
  if IsUpper then
    Exit(UTF8Encode(UpCase(Wide)));
  Result := UTF8Encode(System.LowerCase(Wide));
end;

function AnsiUpperCase(const S: string): string;
var
  I: SizeInt;
begin
  if Assigned(WideCaseChanger) then
    Exit(InLocaleCase(S, True));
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
  if Assigned(WideCaseChanger) then
    Exit(InLocaleCase(S, False));
  Result := S;
  for I := 1 to Length(S) do
    if S[I] in Capitals then
      Inc(Result[I], 32);
end;

function SignOf(Value: Int64): LongInt;
begin
  Result := Ord(Value > 0) - Ord(Value < 0);
end;

function Lesser(A, B: SizeInt): SizeInt;
begin
  Result := A;
  if B < A then
    Result := B;
end;

function CompareStr(const A, B: string): LongInt;
var
  I: SizeInt;
begin
  for I := 1 to Lesser(Length(A), Length(B)) do
    if A[I] <> B[I] then
      Exit(Ord(A[I]) - Ord(B[I]));
  Result := SignOf(Length(A) - Length(B));
end;

{ The two cases of a letter differ in one bit. }
function AreAlike(A, B: Char; const UpperLetters: TSysCharSet): Boolean; inline;
begin
  Result := (A = B) or (Ord(A) xor Ord(B) = 32) and (Chr(Ord(A) and not 32) in UpperLetters);
end;

function CompareText(const A, B: string): LongInt;
var
  I: SizeInt;
begin
  for I := 1 to Lesser(Length(A), Length(B)) do
    if not AreAlike(A[I], B[I], ['A'..'Z']) then
      Exit(Ord(UpCase(A[I])) - Ord(UpCase(B[I])));
  Result := SignOf(Length(A) - Length(B));
end;

function AnsiCompareStr(const A, B: string): LongInt;
begin
  Result := SignOf(CompareStr(A, B));
end;

function SmallCode(C: Char): LongInt;
begin
  Result := Ord(C) + 32 * Ord(C in Capitals);
end;

function CompareInLocale(const A, B: string): LongInt;
begin
  Result := AnsiCompareStr(InLocaleCase(A, True), InLocaleCase(B, True));
end;

function AnsiCompareText(const A, B: string): LongInt;
var
  I: SizeInt;
begin
  if Assigned(WideCaseChanger) then
    Exit(CompareInLocale(A, B));
  for I := 1 to Lesser(Length(A), Length(B)) do
    if not AreAlike(A[I], B[I], Capitals) then
      Exit(SignOf(SmallCode(A[I]) - SmallCode(B[I])));
  Result := SignOf(Length(A) - Length(B));
end;

function SameStr(const A, B: string): Boolean;
begin
  Result := A = B;
end;

function SameText(const A, B: string): Boolean;
begin
  Result := (Length(A) = Length(B)) and (CompareText(A, B) = 0);
end;

function AnsiSameStr(const A, B: string): Boolean;
begin
  Result := A = B;
end;

function AnsiSameText(const A, B: string): Boolean;
begin
  Result := ((Length(A) = Length(B)) or Assigned(WideCaseChanger)) and (AnsiCompareText(A, B) = 0);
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

{ Without the Unwanted characters at the chosen ends. A string that has none is not copied. }
function Stripped(const S: string; const Unwanted: TSysCharSet; AtStart, AtEnd: Boolean): string;
var
  First, Last: SizeInt;
begin
  First := 1;
  Last := Length(S);
  while AtEnd and (Last > 0) and (S[Last] in Unwanted) do
    Dec(Last);
  while AtStart and (First <= Last) and (S[First] in Unwanted) do
    Inc(First);
  if Last - First + 1 = Length(S) then
    Exit(S);
  Result := Copy(S, First, Last - First + 1);
end;

function TrimLeft(const S: string): string;
begin
  Result := Stripped(S, [#0..' '], True, False);
end;

function TrimRight(const S: string): string;
begin
  Result := Stripped(S, [#0..' '], False, True);
end;

function Trim(const S: string): string;
begin
  Result := Stripped(S, [#0..' '], True, True);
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

{ Copies characters to Target, and moves it beyond them. }
procedure Put(var Target: PChar; Source: PChar; Count: SizeInt);
begin
  Move(Source^, Target^, Count);
  Inc(Target, Count);
end;

{ Searched is as long as S. The matches are counted first, so that the result is allocated once. }
function Replaced(const S, Searched, Old, Replacement: string; IsAll: Boolean; out Count: LongInt): string;
var
  Next, Found, I: SizeInt;
  Target: PChar;
begin
  Count := 0;
  Next := 1;
  repeat
    Found := Pos(Old, Searched, Next);
    Inc(Count, Ord(Found > 0));
    Next := Found + Length(Old);
  until (Found = 0) or not IsAll;
  if Count = 0 then
    Exit(S);
  Result := '';
  SetLength(Result, Length(S) + Count * (Length(Replacement) - Length(Old)));
  Target := Pointer(Result);
  Next := 1;
  for I := 1 to Count do
  begin
    Found := Pos(Old, Searched, Next);
    Put(Target, PChar(S) + Next - 1, Found - Next);
    Put(Target, Pointer(Replacement), Length(Replacement));
    Next := Found + Length(Old);
  end;
  Put(Target, PChar(S) + Next - 1, Length(S) + 1 - Next);
end;

function ReplacedInAnyCase(const S, Old, Replacement: string; IsAll: Boolean; out Count: LongInt): string;
var
  Searched, Pattern: string;
begin
  Searched := AnsiUpperCase(S);
  Pattern := AnsiUpperCase(Old);
  if Length(Searched) = Length(S) then
    Exit(Replaced(S, Searched, Pattern, Replacement, IsAll, Count));
  Result := Replaced(S, UpCase(S), UpCase(Old), Replacement, IsAll, Count);
end;

function StringReplace(const S, Old, Replacement: string; Flags: TReplaceFlags; out Count: LongInt): string;
begin
  if rfIgnoreCase in Flags then
    Exit(ReplacedInAnyCase(S, Old, Replacement, rfReplaceAll in Flags, Count));
  Result := Replaced(S, S, Old, Replacement, rfReplaceAll in Flags, Count);
end;

function StringReplace(const S, Old, Replacement: string; Flags: TReplaceFlags): string;
var
  Count: LongInt;
begin
  Result := StringReplace(S, Old, Replacement, Flags, Count);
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

function CompareMemRange(A, B: Pointer; Count: PtrUInt): LongInt;
begin
  Result := CompareByte(A^, B^, Count);
end;

function NewStr(const S: string): PAnsiString;
begin
  if S = '' then
    Exit(nil);
  New(Result);
  Result^ := S;
end;

procedure DisposeStr(P: PAnsiString);
begin
  if P <> nil then
    Dispose(P);
end;

procedure DisposeStr(P: PShortString);
begin
  FreeMem(P);
end;

procedure AssignStr(var P: PAnsiString; const S: string);
begin
  if P = nil then
    P := NewStr(S)
  else
    P^ := S;
end;

generic function IfThen<T>(Condition: Boolean; const IfTrue, IfFalse: T): T;
begin
  if Condition then
    Result := IfTrue
  else
    Result := IfFalse;
end;
