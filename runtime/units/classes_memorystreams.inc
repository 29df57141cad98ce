{ Classes: streams in memory. }

{ Most transfers are of one number, for which a call of Move would be most of the cost. }
procedure CopyBytes(Source, Target: Pointer; Count: SizeInt); inline;
begin
  if Count = 1 then
    PByte(Target)^ := PByte(Source)^
  else if Count = 4 then
    PDWord(Target)^ := PDWord(Source)^
  else
    Move(Source^, Target^, Count);
end;

function TCustomMemoryStream.GetSize: Int64;
begin
  Result := FSize;
end;

function TCustomMemoryStream.GetPosition: Int64;
begin
  Result := FPosition;
end;

procedure TCustomMemoryStream.SetPointer(Ptr: Pointer; ASize: PtrInt);
begin
  FMemory := Ptr;
  FSize := ASize;
end;

function TCustomMemoryStream.Read(var Buffer; Count: LongInt): LongInt;
var
  Start: PtrInt;
begin
  Start := FPosition;
  if (PtrUInt(Start) >= PtrUInt(FSize)) or (Count <= 0) then
    Exit(0);
  Result := Count;
  if Result > FSize - Start then
    Result := FSize - Start;
  FPosition := Start + Result;
  CopyBytes(FMemory + Start, @Buffer, Result);
end;

function TCustomMemoryStream.Seek(const Offset: Int64; Origin: TSeekOrigin): Int64;
begin
  case Origin of
    soBeginning: FPosition := Offset;
    soCurrent: Inc(FPosition, Offset);
    soEnd: FPosition := FSize + Offset;
  end;
  Result := FPosition;
end;

const
  { The count of one Read or Write has 32 bits. }
  LargestTransfer = 1 shl 30;

function TransferSize(Left: SizeInt): LongInt;
begin
  if Left > LargestTransfer then
    Exit(LargestTransfer);
  Result := Left;
end;

procedure WriteAll(Stream: TStream; Bytes: PByte; Count: SizeInt);
begin
  while Count > 0 do
  begin
    Stream.WriteBuffer(Bytes^, TransferSize(Count));
    Inc(Bytes, LargestTransfer);
    Dec(Count, LargestTransfer);
  end;
end;

procedure TCustomMemoryStream.SaveToStream(Stream: TStream);
begin
  WriteAll(Stream, FMemory, FSize);
end;

procedure TCustomMemoryStream.SaveToFile(const FileName: string);
var
  Stream: TStream;
begin
  Stream := TFileStream.Create(FileName, fmCreate);
  try
    SaveToStream(Stream);
  finally
    Stream.Free;
  end;
end;

{ Whole pages, and growth by a quarter at least. }
function RoundedCapacity(Wanted, Present: PtrInt): PtrInt;
const
  Page = 4096;
begin
  if Wanted <= 0 then
    Exit(0);
  if (Wanted > Present) and (Wanted < Present + Present div 4) then
    Wanted := Present + Present div 4;
  Result := (Wanted + Page - 1) and not (Page - 1);
end;

destructor TMemoryStream.Destroy;
begin
  Clear;
end;

function TMemoryStream.Realloc(var NewCapacity: PtrInt): Pointer;
begin
  NewCapacity := RoundedCapacity(NewCapacity, FCapacity);
  Result := FMemory;
  if NewCapacity <> FCapacity then
    ReAllocMem(Result, NewCapacity);
end;

procedure TMemoryStream.SetCapacity(NewCapacity: PtrInt);
begin
  FMemory := Realloc(NewCapacity);
  FCapacity := NewCapacity;
end;

procedure TMemoryStream.Clear;
begin
  FSize := 0;
  FPosition := 0;
  SetCapacity(0);
end;

procedure TMemoryStream.SetSize(const NewSize: Int64);
begin
  SetCapacity(NewSize);
  FSize := NewSize;
  if FPosition > FSize then
    FPosition := FSize;
end;

function TMemoryStream.Write(const Buffer; Count: LongInt): LongInt;
var
  Start, Finish: PtrInt;
begin
  Start := FPosition;
  if (Count <= 0) or (Start < 0) then
    Exit(0);
  Finish := Start + Count;
  if Finish > FSize then
  begin
    if Finish > FCapacity then
      SetCapacity(Finish);
    FSize := Finish;
  end;
  FPosition := Finish;
  CopyBytes(@Buffer, FMemory + Start, Count);
  Result := Count;
end;

procedure TMemoryStream.LoadFromStream(Stream: TStream);
var
  Done: PtrInt;
begin
  Stream.Position := 0;
  SetSize(Stream.Size);
  Done := 0;
  while Done < FSize do
  begin
    Stream.ReadBuffer(PByte(FMemory)[Done], TransferSize(FSize - Done));
    Inc(Done, LargestTransfer);
  end;
end;

procedure TMemoryStream.LoadFromFile(const FileName: string);
var
  Stream: TStream;
begin
  Stream := TFileStream.Create(FileName, fmOpenRead or fmShareDenyWrite);
  try
    LoadFromStream(Stream);
  finally
    Stream.Free;
  end;
end;

constructor TBytesStream.Create(const ABytes: TBytes);
begin
  FBytes := ABytes;
  SetPointer(Pointer(FBytes), Length(FBytes));
  FCapacity := Length(FBytes);
end;

function TBytesStream.Realloc(var NewCapacity: PtrInt): Pointer;
begin
  NewCapacity := RoundedCapacity(NewCapacity, FCapacity);
  if NewCapacity <> FCapacity then
    SetLength(FBytes, NewCapacity);
  Result := Pointer(FBytes);
end;
