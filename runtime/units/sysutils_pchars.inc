{ SysUtils: strings that end with a zero. }

function StrLen(P: PChar): SizeInt;
begin
  Result := Length(P);
end;

function StrPas(P: PChar): string;
begin
  Result := P;
end;

function StrEnd(P: PChar): PChar;
begin
  Result := P + StrLen(P);
end;

function StrECopy(Target, Source: PChar): PChar;
var
  Count: SizeInt;
begin
  Count := StrLen(Source);
  Move(Source^, Target^, Count);
  Result := Target + Count;
  Result^ := #0;
end;

function StrCopy(Target, Source: PChar): PChar;
begin
  StrECopy(Target, Source);
  Result := Target;
end;

function StrMove(Target, Source: PChar; Count: SizeInt): PChar;
begin
  Move(Source^, Target^, Count);
  Result := Target;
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

function StrLCat(Target, Source: PChar; Most: SizeInt): PChar;
begin
  StrLCopy(StrEnd(Target), Source, Most - StrLen(Target));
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

function StrLIComp(A, B: PChar; Most: SizeInt): SizeInt;
var
  I: SizeInt;
begin
  for I := 0 to Most - 1 do
    if (UpCase(A[I]) <> UpCase(B[I])) or (A[I] = #0) then
      Exit(Ord(UpCase(A[I])) - Ord(UpCase(B[I])));
  Result := 0;
end;

function StrIComp(A, B: PChar): SizeInt;
begin
  Result := StrLIComp(A, B, High(SizeInt));
end;

function StrScan(P: PChar; C: Char): PChar;
begin
  Result := P;
  while not (Result^ in [C, #0]) do
    Inc(Result);
  if Result^ <> C then
    Result := nil;
end;

function StrRScan(P: PChar; C: Char): PChar;
begin
  Result := StrEnd(P);
  while Result^ <> C do
  begin
    if Result = P then
      Exit(nil);
    Dec(Result);
  end;
end;

function SysFindText(P, Part: PChar): PChar; cdecl; external 'c' name 'strstr';

function StrPos(P, Part: PChar): PChar;
begin
  if (P = nil) or (Part = nil) then
    Exit(nil);
  if Part^ = #0 then
    Exit(StrEnd(P));
  Result := SysFindText(P, Part);
end;

function StrUpper(P: PChar): PChar;
begin
  Result := StrPCopy(P, UpperCase(P));
end;

function StrLower(P: PChar): PChar;
begin
  Result := StrPCopy(P, LowerCase(StrPas(P)));
end;

{ The size is kept just before the characters. }
function StrAlloc(Size: LongWord): PChar;
begin
  Result := AllocMem(Size + SizeOf(Size));
  PLongWord(Result)^ := Size;
  Inc(Result, SizeOf(Size));
end;

function StrBufSize(P: PChar): LongWord;
begin
  Result := 0;
  if P <> nil then
    Result := PLongWord(P)[-1];
end;

function StrNew(P: PChar): PChar;
begin
  if StrLen(P) = 0 then
    Exit(nil);
  Result := StrCopy(StrAlloc(StrLen(P) + 1), P);
end;

procedure StrDispose(P: PChar);
begin
  if P <> nil then
    FreeMem(P - SizeOf(LongWord));
end;

{ The text at P, up to its zero or to Most characters. }
function Prefix(P: PChar; Most: PtrUInt): string;
var
  Count: PtrUInt;
begin
  Count := 0;
  while (P <> nil) and (Count < Most) and (P[Count] <> #0) do
    Inc(Count);
  SetString(Result, P, Count);
end;

function AnsiStrComp(A, B: PChar): LongInt;
begin
  Result := AnsiCompareStr(A, B);
end;

function AnsiStrIComp(A, B: PChar): LongInt;
begin
  Result := AnsiCompareText(A, B);
end;

function AnsiStrLComp(A, B: PChar; Most: PtrUInt): LongInt;
begin
  Result := AnsiCompareStr(Prefix(A, Most), Prefix(B, Most));
end;

function AnsiStrLIComp(A, B: PChar; Most: PtrUInt): LongInt;
begin
  Result := AnsiCompareText(Prefix(A, Most), Prefix(B, Most));
end;

function AnsiStrUpper(P: PChar): PChar;
begin
  Result := P;
  if P <> nil then
    StrPCopy(P, AnsiUpperCase(P));
end;

function AnsiStrLower(P: PChar): PChar;
begin
  Result := P;
  if P <> nil then
    StrPCopy(P, AnsiLowerCase(P));
end;

function AnsiStrPos(P, Part: PChar): PChar;
begin
  Result := StrPos(P, Part);
end;

function AnsiStrScan(P: PChar; C: Char): PChar;
begin
  Result := StrScan(P, C);
end;

function AnsiStrRScan(P: PChar; C: Char): PChar;
begin
  Result := StrRScan(P, C);
end;

function AnsiStrLastChar(P: PChar): PChar;
begin
  Result := StrEnd(P) - 1;
end;

function AnsiLastChar(const S: string): PChar;
begin
  Result := AnsiStrLastChar(PChar(S));
end;
