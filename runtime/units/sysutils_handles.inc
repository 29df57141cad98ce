{ SysUtils: files by their handles. }

function SysOpen(Path: PChar; Flags: LongInt): LongInt; cdecl; varargs; external 'c' name 'open';
function SysClose(Handle: LongInt): LongInt; cdecl; external 'c' name 'close';
function SysRead(Handle: LongInt; Buffer: Pointer; Count: SizeInt): SizeInt; cdecl; external 'c' name 'read';
function SysWrite(Handle: LongInt; Buffer: Pointer; Count: SizeInt): SizeInt; cdecl; external 'c' name 'write';
function SysSeek(Handle: LongInt; Offset: Int64; Origin: LongInt): Int64; cdecl; external 'c' name 'lseek';
function SysTruncate(Handle: LongInt; Size: Int64): LongInt; cdecl; external 'c' name 'ftruncate';
function SysSync(Handle: LongInt): LongInt; cdecl; external 'c' name 'fsync';
function SysLock(Handle, Operation: LongInt): LongInt; cdecl; external 'c' name 'flock';

const
  AccessMask = 3;
  ShareMask = $F0;
  ReadAndWriteByAll = &666;

function Opened(const Path: RawByteString; Flags, Rights: LongInt): THandle;
begin
  FlushRecords;
  repeat
    Result := SysOpen(PChar(Path), Flags, Rights);
  until not IsInterrupted(Result);
end;

{ Sharing is an advisory lock. A file system that has no locks lets everyone in. }
function TakeShare(Handle: THandle; Mode: LongInt): Boolean;
const
  Shared = 1;
  Exclusive = 2;
  AtOnce = 4;
var
  Lock: LongInt;
begin
  case Mode and ShareMask of
    fmShareCompat, fmShareExclusive: Lock := Exclusive;
    fmShareDenyWrite, fmShareDenyNone: Lock := Shared;
  else
    Exit(False);
  end;
  Result := (SysLock(Handle, Lock or AtOnce) = 0) or (GetLastOSError <> ErrorWouldBlock);
end;

function FileOpen(const FileName: RawByteString; Mode: LongInt): THandle;
var
  Status: TFileStatus;
begin
  Result := Opened(FileName, (Mode and AccessMask) mod AccessMask, 0);
  if Result = feInvalidHandle then
    Exit;
  if ReadStatus(Result, Status) and (Status.Mode and KindMask = KindDirectory) then
    ErrorLocation^ := ErrorBadHandle
  else if TakeShare(Result, Mode) then
    Exit;
  FileClose(Result);
  Result := feInvalidHandle;
end;

function FileCreate(const FileName: RawByteString; Rights: LongInt): THandle;
const
  Creating = $40;
  Emptying = $200;
begin
  Result := Opened(FileName, fmOpenReadWrite or Creating or Emptying, Rights);
end;

function FileCreate(const FileName: RawByteString): THandle;
begin
  Result := FileCreate(FileName, ReadAndWriteByAll);
end;

{ The lock is tried first, so that a file that someone else holds is not emptied. }
function FileCreate(const FileName: RawByteString; ShareMode, Rights: LongInt): THandle;
var
  IsFree: Boolean;
begin
  Result := Opened(FileName, fmOpenRead, 0);
  if Result <> feInvalidHandle then
  begin
    IsFree := TakeShare(Result, ShareMode);
    FileClose(Result);
    if not IsFree then
      Exit(feInvalidHandle);
  end;
  Result := FileCreate(FileName, Rights);
  if (Result <> feInvalidHandle) and not TakeShare(Result, ShareMode) then
  begin
    FileClose(Result);
    Result := feInvalidHandle;
  end;
end;

function FileRead(Handle: THandle; out Buffer; Count: LongInt): LongInt;
begin
  repeat
    Result := SysRead(Handle, @Buffer, Count);
  until not IsInterrupted(Result);
end;

function FileWrite(Handle: THandle; const Buffer; Count: LongInt): LongInt;
begin
  repeat
    Result := SysWrite(Handle, @Buffer, Count);
  until not IsInterrupted(Result);
end;

function FileSeek(Handle: THandle; Offset, Origin: LongInt): LongInt;
begin
  Result := SysSeek(Handle, Offset, Origin);
end;

function FileSeek(Handle: THandle; Offset: Int64; Origin: LongInt): Int64;
begin
  Result := SysSeek(Handle, Offset, Origin);
end;

function FileTruncate(Handle: THandle; Size: Int64): Boolean;
begin
  Result := SysTruncate(Handle, Size) = 0;
end;

function FileFlush(Handle: THandle): Boolean;
begin
  Result := SysSync(Handle) = 0;
end;

procedure FileClose(Handle: THandle);
begin
  SysClose(Handle);
end;

function GetFileContents(const Handle: THandle): TBytes;
var
  Size, Count: SizeInt;
begin
  Result := nil;
  Size := 0;
  repeat
    if Size = Length(Result) then
      SetLength(Result, 2 * Size + 8192);
    Count := SysRead(Handle, @Result[Size], Length(Result) - Size);
    if Count > 0 then
      Inc(Size, Count);
  until (Count <= 0) and not IsInterrupted(Count);
  SetLength(Result, Size);
end;

function GetFileContents(const FileName: RawByteString): TBytes;
var
  Handle: THandle;
begin
  Handle := FileOpen(FileName, fmOpenRead or fmShareDenyNone);
  if Handle = feInvalidHandle then
    raise EFileNotFoundException.Create('File not found');
  Result := GetFileContents(Handle);
  FileClose(Handle);
end;

function GetFileAsString(const FileName: RawByteString): RawByteString;
var
  Bytes: TBytes;
begin
  Bytes := GetFileContents(FileName);
  SetString(Result, PChar(Bytes), Length(Bytes));
end;

function FileDescriptor(Handle: Pointer): LongInt; external name 'pasq_file_descriptor';

function GetFileHandle(var F: file): THandle;
begin
  Result := FileDescriptor(PPointer(@F)^);
end;

function GetFileHandle(var F: Text): THandle;
begin
  Result := FileDescriptor(PPointer(@F)^);
end;
