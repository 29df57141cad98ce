{ Strings that end with a zero. }
unit Strings;

{$mode objfpc}

interface

function StrLen(P: PChar): SizeInt;
function StrEnd(P: PChar): PChar;
function StrPas(P: PChar): ShortString;
function StrPCopy(Target: PChar; const Source: ShortString): PChar;
function StrCopy(Target, Source: PChar): PChar;
function StrECopy(Target, Source: PChar): PChar;
function StrLCopy(Target, Source: PChar; Most: SizeInt): PChar;
function StrMove(Target, Source: PChar; Count: SizeInt): PChar;
function StrCat(Target, Source: PChar): PChar;
{ Most limits the length of the whole. }
function StrLCat(Target, Source: PChar; Most: SizeInt): PChar;
function StrComp(A, B: PChar): SizeInt;
function StrLComp(A, B: PChar; Most: SizeInt): SizeInt;
function StrIComp(A, B: PChar): SizeInt;
function StrLIComp(A, B: PChar; Most: SizeInt): SizeInt;
function StrScan(P: PChar; C: Char): PChar;
function StrRScan(P: PChar; C: Char): PChar;
function StrIScan(P: PChar; C: Char): PChar;
function StrRIScan(P: PChar; C: Char): PChar;
function StrPos(P, Part: PChar): PChar;
function StrIPos(P, Part: PChar): PChar;
function StrUpper(P: PChar): PChar;
function StrLower(P: PChar): PChar;
function StrAlloc(Size: SizeInt): PChar;
function StrNew(P: PChar): PChar;
procedure StrDispose(P: PChar);

implementation

function CLengthUpTo(P: PChar; Most: SizeUInt): SizeUInt; cdecl; external 'c' name 'strnlen';
function CFirst(P: PChar; C: LongInt): PChar; cdecl; external 'c' name 'strchr';
function CLast(P: PChar; C: LongInt): PChar; cdecl; external 'c' name 'strrchr';
function CFind(P, Part: PChar): PChar; cdecl; external 'c' name 'strstr';

function StrLen(P: PChar): SizeInt;
begin
  Result := System.StrLen(P);
end;

function StrEnd(P: PChar): PChar;
begin
  Result := P + StrLen(P);
end;

function StrPas(P: PChar): ShortString;
begin
  Result := System.StrPas(P);
end;

function StrMove(Target, Source: PChar; Count: SizeInt): PChar;
begin
  Move(Source^, Target^, Count);
  Result := Target;
end;

function CopyAndEnd(Target, Source: PChar; Count: SizeInt): PChar;
begin
  Result := StrMove(Target, Source, Count);
  Target[Count] := #0;
end;

function StrPCopy(Target: PChar; const Source: ShortString): PChar;
begin
  Result := CopyAndEnd(Target, @Source[1], Length(Source));
end;

function StrCopy(Target, Source: PChar): PChar;
begin
  Result := CopyAndEnd(Target, Source, StrLen(Source));
end;

function StrECopy(Target, Source: PChar): PChar;
begin
  Result := StrEnd(StrCopy(Target, Source));
end;

function StrLCopy(Target, Source: PChar; Most: SizeInt): PChar;
begin
  Result := Target;
  if Most >= 0 then
    CopyAndEnd(Target, Source, CLengthUpTo(Source, Most));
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

function StrComp(A, B: PChar): SizeInt;
begin
  Result := StrLComp(A, B, High(SizeInt));
  Result := Ord(Result > 0) - Ord(Result < 0);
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

function StrIComp(A, B: PChar): SizeInt;
begin
  Result := StrLIComp(A, B, High(SizeInt));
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

function StrScan(P: PChar; C: Char): PChar;
begin
  Result := nil;
  if P <> nil then
    Result := CFirst(P, Ord(C));
end;

function StrRScan(P: PChar; C: Char): PChar;
begin
  Result := nil;
  if P <> nil then
    Result := CLast(P, Ord(C));
end;

function StrIScan(P: PChar; C: Char): PChar;
var
  Lower: PChar;
begin
  Result := StrScan(P, UpCase(C));
  Lower := StrScan(P, LowerCase(C));
  if (Result = nil) or ((Lower <> nil) and (Lower < Result)) then
    Result := Lower;
end;

function StrRIScan(P: PChar; C: Char): PChar;
var
  Lower: PChar;
begin
  Result := StrRScan(P, UpCase(C));
  Lower := StrRScan(P, LowerCase(C));
  if Lower > Result then
    Result := Lower;
end;

function StrPos(P, Part: PChar): PChar;
begin
  if (P = nil) or (Part = nil) then
    Exit(nil);
  if Part^ = #0 then
    Exit(StrEnd(P));
  Result := CFind(P, Part);
end;

function StrIPos(P, Part: PChar): PChar;
var
  Count: SizeInt;
begin
  if (P = nil) or (Part = nil) then
    Exit(nil);
  Count := StrLen(Part);
  Result := P;
  while (UpCase(Result^) <> UpCase(Part^)) or (StrLIComp(Result, Part, Count) <> 0) do
  begin
    if Result^ = #0 then
      Exit(nil);
    Inc(Result);
  end;
end;

function StrUpper(P: PChar): PChar;
var
  I: SizeInt;
begin
  for I := 0 to StrLen(P) - 1 do
    P[I] := UpCase(P[I]);
  Result := P;
end;

function StrLower(P: PChar): PChar;
var
  I: SizeInt;
begin
  for I := 0 to StrLen(P) - 1 do
    P[I] := LowerCase(P[I]);
  Result := P;
end;

function StrAlloc(Size: SizeInt): PChar;
begin
  GetMem(Result, Size);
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

end.
