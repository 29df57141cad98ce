{ Classes: TStream, and the streams on other streams and on files. }

type
  TNarrowSeek = function(Offset: LongInt; Origin: Word): LongInt of object;

procedure RaiseStreamError(const Pattern: string; Stream: TStream);
begin
  raise EStreamError.CreateFmt(Pattern, [Stream.ClassName]);
end;

procedure RaiseReadError;
begin
  raise EReadError.Create(SReadError);
end;

procedure RaiseWriteError;
begin
  raise EWriteError.Create(SWriteError);
end;

procedure TStream.ReadNotImplemented;
begin
  RaiseStreamError(SStreamNoReading, Self);
end;

procedure TStream.WriteNotImplemented;
begin
  RaiseStreamError(SStreamNoWriting, Self);
end;

procedure TStream.InvalidSeek;
begin
  RaiseStreamError(SStreamInvalidSeek, Self);
end;

function TStream.Read(var Buffer; Count: LongInt): LongInt;
begin
  ReadNotImplemented;
  Result := 0;
end;

function TStream.Write(const Buffer; Count: LongInt): LongInt;
begin
  WriteNotImplemented;
  Result := 0;
end;

function TStream.Seek(Offset: LongInt; Origin: Word): LongInt;
begin
  Result := Seek(Int64(Offset), TSeekOrigin(Origin));
end;

{ Each Seek is written in terms of the other, so one must be overridden. }
function TStream.Seek(const Offset: Int64; Origin: TSeekOrigin): Int64;
var
  Own, Basic: TNarrowSeek;
  Plain: TClass;
begin
  Plain := TStream;
  Own := @Seek;
  Basic := @TStream(@Plain).Seek;
  if TMethod(Own).Code = TMethod(Basic).Code then
    RaiseStreamError(SSeekNotImplemented, Self);
  Result := Own(LongInt(Offset), Ord(Origin));
end;

function TStream.GetPosition: Int64;
begin
  Result := Seek(0, soCurrent);
end;

procedure TStream.SetPosition(const Pos: Int64);
begin
  Seek(Pos, soBeginning);
end;

function TStream.GetSize: Int64;
var
  Here: Int64;
begin
  Here := Seek(0, soCurrent);
  Result := Seek(0, soEnd);
  Seek(Here, soBeginning);
end;

procedure TStream.SetSize64(const NewSize: Int64);
begin
  SetSize(NewSize);
end;

{ A stream that cannot change its size ignores the request. }
procedure TStream.SetSize(NewSize: LongInt);
begin
end;

procedure TStream.SetSize(const NewSize: Int64);
begin
  if NewSize <> LongInt(NewSize) then
    raise ERangeError.Create(SRangeError);
  SetSize(LongInt(NewSize));
end;

procedure TStream.Discard(const Count: Int64);
begin
  DiscardLarge(Count, 65536);
end;

procedure TStream.DiscardLarge(Count: Int64; const MaxBufferSize: LongInt);
var
  Buffer: TBytes;
begin
  if Count > MaxBufferSize then
    SetLength(Buffer, MaxBufferSize)
  else if Count > 0 then
    SetLength(Buffer, Count);
  while Count > Length(Buffer) do
  begin
    ReadBuffer(Buffer[0], Length(Buffer));
    Dec(Count, Length(Buffer));
  end;
  if Count > 0 then
    ReadBuffer(Buffer[0], Count);
end;

procedure TStream.FakeSeekForward(Offset: Int64; const Origin: TSeekOrigin; const Pos: Int64);
begin
  if Origin = soBeginning then
    Dec(Offset, Pos);
  if (Offset < 0) or (Origin = soEnd) then
    InvalidSeek;
  Discard(Offset);
end;

procedure TStream.ReadBuffer(var Buffer; Count: LongInt);
var
  Done, Step: LongInt;
begin
  Done := 0;
  repeat
    Step := Read(PByte(@Buffer)[Done], Count - Done);
    Inc(Done, Step);
  until (Done >= Count) or (Step <= 0);
  if Done < Count then
    RaiseReadError;
end;

procedure TStream.WriteBuffer(const Buffer; Count: LongInt);
var
  Done, Step: LongInt;
begin
  Done := 0;
  repeat
    Step := Write(PByte(@Buffer)[Done], Count - Done);
    Inc(Done, Step);
  until (Done >= Count) or (Step <= 0);
  if Done < Count then
    RaiseWriteError;
end;

{ A Count of 0 asks for all of the source, from its start. }
function TStream.CopyFrom(Source: TStream; Count: Int64): Int64;
const
  Chunk = 128 * 1024;
var
  Buffer: Pointer;
  Step: LongInt;
begin
  Result := 0;
  Step := Chunk;
  if Count = 0 then
    Source.Position := 0
  else if (Count > 0) and (Count < Chunk) then
    Step := Count;
  GetMem(Buffer, Step);
  try
    while (Count = 0) and (Step = Chunk) or (Result < Count) do
    begin
      if Count = 0 then
        Step := Source.Read(Buffer^, Chunk)
      else
      begin
        if Count - Result < Step then
          Step := Count - Result;
        Source.ReadBuffer(Buffer^, Step);
      end;
      if Step > 0 then
        WriteBuffer(Buffer^, Step);
      Inc(Result, Step);
    end;
  finally
    FreeMem(Buffer);
  end;
end;

function TStream.ReadByte: Byte;
begin
  Result := 0;
  ReadBuffer(Result, SizeOf(Result));
end;

procedure TStream.WriteByte(B: Byte);
begin
  WriteBuffer(B, SizeOf(B));
end;

function TStream.ReadWord: Word;
begin
  Result := 0;
  ReadBuffer(Result, SizeOf(Result));
end;

procedure TStream.WriteWord(W: Word);
begin
  WriteBuffer(W, SizeOf(W));
end;

function TStream.ReadDWord: Cardinal;
begin
  Result := 0;
  ReadBuffer(Result, SizeOf(Result));
end;

procedure TStream.WriteDWord(D: Cardinal);
begin
  WriteBuffer(D, SizeOf(D));
end;

function TStream.ReadQWord: QWord;
begin
  Result := 0;
  ReadBuffer(Result, SizeOf(Result));
end;

procedure TStream.WriteQWord(Q: QWord);
begin
  WriteBuffer(Q, SizeOf(Q));
end;

function TStream.ReadAnsiString: string;
begin
  Result := '';
  SetLength(Result, LongInt(ReadDWord));
  if Result <> '' then
    ReadBuffer(Pointer(Result)^, Length(Result));
end;

procedure TStream.WriteAnsiString(const S: string);
begin
  WriteDWord(Length(S));
  WriteBuffer(Pointer(S)^, Length(S));
end;

constructor TOwnerStream.Create(ASource: TStream);
begin
  FSource := ASource;
end;

destructor TOwnerStream.Destroy;
begin
  if FOwner then
    FreeAndNil(FSource);
end;

constructor THandleStream.Create(AHandle: THandle);
begin
  FHandle := AHandle;
end;

function THandleStream.Read(var Buffer; Count: LongInt): LongInt;
begin
  Result := FileRead(FHandle, Buffer, Count);
  if Result < 0 then
    Result := 0;
end;

function THandleStream.Write(const Buffer; Count: LongInt): LongInt;
begin
  Result := FileWrite(FHandle, Buffer, Count);
  if Result < 0 then
    Result := 0;
end;

function THandleStream.Seek(const Offset: Int64; Origin: TSeekOrigin): Int64;
begin
  Result := FileSeek(FHandle, Offset, Ord(Origin));
end;

procedure THandleStream.SetSize(NewSize: LongInt);
begin
  SetSize(Int64(NewSize));
end;

procedure THandleStream.SetSize(const NewSize: Int64);
begin
  Seek(NewSize, soBeginning);
  if not FileTruncate(FHandle, NewSize) then
    raise EInOutError.Create(SStreamSetSize);
end;

constructor TFileStream.Create(const AFileName: string; Mode: Word);
begin
  Create(AFileName, Mode, &666);
end;

constructor TFileStream.Create(const AFileName: string; Mode: Word; Rights: Cardinal);
begin
  FFileName := AFileName;
  if Mode and fmCreate <> 0 then
    FHandle := FileCreate(AFileName, Mode, Rights)
  else
    FHandle := FileOpen(AFileName, Mode);
  FIsOpen := FHandle >= 0;
  if FIsOpen then
    Exit;
  if Mode = fmCreate then
    raise EFCreateError.CreateFmt(SFCreateErrorEx, [AFileName, SysErrorMessage(GetLastOSError)]);
  raise EFOpenError.CreateFmt(SFOpenErrorEx, [AFileName, SysErrorMessage(GetLastOSError)]);
end;

destructor TFileStream.Destroy;
begin
  if FIsOpen then
    FileClose(FHandle);
end;
