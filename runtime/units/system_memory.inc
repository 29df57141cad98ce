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

function GetMemory(Size: PtrUInt): Pointer;
begin
  Result := GetMem(Size);
end;

function FreeMemory(P: Pointer; Size: PtrUInt): PtrUInt;
begin
  Result := MemSize(P);
  FreeMem(P);
end;

function ReAllocMemory(P: Pointer; Size: PtrUInt): Pointer;
begin
  Result := ReAllocMem(P, Size);
end;

function HeapUsed: PtrUInt; external name 'pasq_heap_used';
function HeapSize: PtrUInt; external name 'pasq_heap_size';

var
  { The most that any call has found. }
  LargestHeapSize, LargestHeapUse: PtrUInt;

function GetFPCHeapStatus: TFPCHeapStatus;
begin
  Result.CurrHeapUsed := HeapUsed;
  Result.CurrHeapSize := HeapSize;
  Result.CurrHeapFree := Result.CurrHeapSize - Result.CurrHeapUsed;
  if Result.CurrHeapSize > LargestHeapSize then
    LargestHeapSize := Result.CurrHeapSize;
  if Result.CurrHeapUsed > LargestHeapUse then
    LargestHeapUse := Result.CurrHeapUsed;
  Result.MaxHeapSize := LargestHeapSize;
  Result.MaxHeapUsed := LargestHeapUse;
end;

function GetHeapStatus: THeapStatus;
begin
  Result := Default(THeapStatus);
  with GetFPCHeapStatus do
  begin
    Result.TotalAddrSpace := CurrHeapSize;
    Result.TotalAllocated := CurrHeapUsed;
    Result.TotalFree := CurrHeapFree;
  end;
end;

function DynArraySize(A: Pointer): SizeInt;
begin
  Result := Length(TBoundArray(A));
end;

procedure MoveChar0(const Source; var Dest; Count: SizeInt);
var
  Zero: SizeInt;
begin
  Zero := IndexByte(Source, Count, 0);
  if Zero >= 0 then
    Count := Zero;
  Move(Source, Dest, Count);
end;

function IndexChar0(const X; Count: SizeInt; Value: Char): SizeInt;
begin
  for Result := 0 to Count - 1 do
    if PChar(@X)[Result] = Value then
      Exit
    else if PChar(@X)[Result] = #0 then
      Break;
  Result := -1;
end;

function IndexQWord(const X; Count: SizeInt; Value: QWord): SizeInt;
begin
  if Count < 0 then
    Count := High(SizeInt);
  for Result := 0 to Count - 1 do
    if PQWord(@X)[Result] = Value then
      Exit;
  Result := -1;
end;

procedure Prefetch(const X);
begin
end;
