{ SysUtils: wide strings that end with a zero. }

function StrLen(P: PWideChar): SizeInt;
begin
  Result := Length(P);
end;

function StrPas(P: PWideChar): UnicodeString;
begin
  Result := P;
end;

function StrEnd(P: PWideChar): PWideChar;
begin
  Result := P + StrLen(P);
end;

function StrMove(Target, Source: PWideChar; Count: SizeInt): PWideChar;
begin
  Move(Source^, Target^, Count * SizeOf(WideChar));
  Result := Target;
end;

function StrLCopy(Target, Source: PWideChar; Most: SizeInt): PWideChar;
var
  Count: SizeInt;
begin
  Count := 0;
  while (Count < Most) and (Source[Count] <> #0) do
    Inc(Count);
  Result := StrMove(Target, Source, Count);
  Target[Count] := #0;
end;

function StrCopy(Target, Source: PWideChar): PWideChar;
begin
  Result := StrLCopy(Target, Source, High(SizeInt));
end;

function StrPCopy(Target: PWideChar; const Source: UnicodeString): PWideChar;
begin
  Result := StrCopy(Target, PWideChar(Source));
end;

function StrPLCopy(Target: PWideChar; const Source: UnicodeString; Most: SizeInt): PWideChar;
begin
  Result := StrLCopy(Target, PWideChar(Source), Most);
end;

function StrCat(Target, Source: PWideChar): PWideChar;
begin
  StrCopy(StrEnd(Target), Source);
  Result := Target;
end;

function StrLComp(A, B: PWideChar; Most: SizeInt): SizeInt;
var
  I: SizeInt;
begin
  for I := 0 to Most - 1 do
    if (A[I] <> B[I]) or (A[I] = #0) then
      Exit(Ord(A[I]) - Ord(B[I]));
  Result := 0;
end;

function StrComp(A, B: PWideChar): SizeInt;
begin
  Result := StrLComp(A, B, High(SizeInt));
end;

function StrScan(P: PWideChar; C: WideChar): PWideChar;
begin
  Result := P;
  while (Result^ <> C) and (Result^ <> #0) do
    Inc(Result);
  if Result^ <> C then
    Result := nil;
end;

function StrPos(P, Part: PWideChar): PWideChar;
var
  Found: SizeInt;
begin
  Found := Pos(StrPas(Part), StrPas(P));
  if Found = 0 then
    Exit(nil);
  Result := P + (Found - 1);
end;

function WideStrAlloc(Size: LongWord): PWideChar;
begin
  Result := PWideChar(StrAlloc(Size * SizeOf(WideChar)));
end;

function StrBufSize(P: PWideChar): LongWord;
begin
  Result := StrBufSize(PChar(P));
end;

function StrNew(P: PWideChar): PWideChar;
begin
  if StrLen(P) = 0 then
    Exit(nil);
  Result := StrCopy(WideStrAlloc(StrLen(P) + 1), P);
end;

procedure StrDispose(P: PWideChar);
begin
  StrDispose(PChar(P));
end;
