{ System: blocks of memory. }

function ReAllocMem(var P: Pointer; Size: PtrUInt): Pointer;
begin
  P := Reallocate(P, Size);
  Result := P;
end;

function Align(Address, Alignment: PtrUInt): PtrUInt;
begin
  Result := (Address + Alignment - 1) div Alignment * Alignment;
end;

function Align(Address: Pointer; Alignment: PtrUInt): Pointer;
begin
  Result := Address + (Align(PtrUInt(Address), Alignment) - PtrUInt(Address));
end;

function Ofs(const X): PtrUInt;
begin
  Result := PtrUInt(@X);
end;

{ Memory is flat. }
function Seg(const X): LongInt;
begin
  Result := 0;
end;

function Ptr(Segment, Offset: LongInt): Pointer;
begin
  Result := Pointer(PtrInt(Segment) * 16 + Offset);
end;

procedure FillByte(var X; Count: SizeInt; Value: Byte);
begin
  FillChar(X, Count, Value);
end;

procedure FillWord(var X; Count: SizeInt; Value: Word);
var
  I: SizeInt;
begin
  for I := 0 to Count - 1 do
    PWord(@X)[I] := Value;
end;

procedure FillDWord(var X; Count: SizeInt; Value: DWord);
var
  I: SizeInt;
begin
  for I := 0 to Count - 1 do
    PDWord(@X)[I] := Value;
end;

procedure FillQWord(var X; Count: SizeInt; Value: QWord);
var
  I: SizeInt;
begin
  for I := 0 to Count - 1 do
    PQWord(@X)[I] := Value;
end;

function CompareBytesFrom(First: SizeInt; A, B: PByte; Count: SizeInt): SizeInt;
var
  I: SizeInt;
begin
  for I := First to Count - 1 do
    if A[I] <> B[I] then
      Exit(SizeInt(A[I]) - B[I]);
  Result := 0;
end;

function CompareByte(const A, B; Count: SizeInt): SizeInt;
var
  I: SizeInt;
begin
  for I := 0 to Count div 8 - 1 do
    if PQWord(@A)[I] <> PQWord(@B)[I] then
      Exit(CompareBytesFrom(I * 8, @A, @B, Count));
  Result := CompareBytesFrom(Count div 8 * 8, @A, @B, Count);
end;

function CompareChar(const A, B; Count: SizeInt): SizeInt;
begin
  Result := CompareByte(A, B, Count);
end;

function CompareChar0(const A, B; Count: SizeInt): SizeInt;
var
  I: SizeInt;
begin
  for I := 0 to Count - 1 do
    if (PChar(@A)[I] <> PChar(@B)[I]) or (PChar(@A)[I] = #0) then
      Exit(Ord(PChar(@A)[I] > PChar(@B)[I]) - Ord(PChar(@A)[I] < PChar(@B)[I]));
  Result := 0;
end;

function CompareWord(const A, B; Count: SizeInt): SizeInt;
var
  I: SizeInt;
begin
  for I := 0 to Count - 1 do
    if PWord(@A)[I] <> PWord(@B)[I] then
      Exit(2 * Ord(PWord(@A)[I] > PWord(@B)[I]) - 1);
  Result := 0;
end;

function CompareDWord(const A, B; Count: SizeInt): SizeInt;
var
  I: SizeInt;
begin
  for I := 0 to Count - 1 do
    if PDWord(@A)[I] <> PDWord(@B)[I] then
      Exit(2 * Ord(PDWord(@A)[I] > PDWord(@B)[I]) - 1);
  Result := 0;
end;

function IndexByte(const X; Count: SizeInt; Value: Byte): SizeInt;
begin
  Result := 0;
  while (Result <> Count) and (PByte(@X)[Result] <> Value) do
    Inc(Result);
  if Result = Count then
    Result := -1;
end;

function IndexChar(const X; Count: SizeInt; Value: Char): SizeInt;
begin
  Result := 0;
  while (Result <> Count) and (PChar(@X)[Result] <> Value) do
    Inc(Result);
  if Result = Count then
    Result := -1;
end;

function IndexWord(const X; Count: SizeInt; Value: Word): SizeInt;
begin
  Result := 0;
  while (Result <> Count) and (PWord(@X)[Result] <> Value) do
    Inc(Result);
  if Result = Count then
    Result := -1;
end;

function IndexDWord(const X; Count: SizeInt; Value: DWord): SizeInt;
begin
  Result := 0;
  while (Result <> Count) and (PDWord(@X)[Result] <> Value) do
    Inc(Result);
  if Result = Count then
    Result := -1;
end;
