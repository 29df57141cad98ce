{ BaseUnix: descriptors, files and directories. }

function COpen(Path: PChar; Flags: cint): cint; cdecl; varargs; external 'c' name 'open';
function CControl(Handle, Command: cint): cint; cdecl; varargs; external 'c' name 'fcntl';
function CControlDevice(Handle: cint; Request: culong): cint; cdecl; varargs; external 'c' name 'ioctl';
function CPoll(Handles: ppollfd; Count: culong; Milliseconds: cint): cint; cdecl; external 'c' name 'poll';
function CStat(Path: PChar; Info: PStat): cint; cdecl; external 'c' name 'stat';
function CStatOfLink(Path: PChar; Info: PStat): cint; cdecl; external 'c' name 'lstat';
function CStatOfHandle(Handle: cint; Info: PStat): cint; cdecl; external 'c' name 'fstat';
function CReadLink(Path, Buffer: PChar; Size: TSize): TsSize; cdecl; external 'c' name 'readlink';
function COpenDirectory(Path: PChar): Pointer; cdecl; external 'c' name 'opendir';
function CReadDirectory(Stream: Pointer): pDirent; cdecl; external 'c' name 'readdir';
function CCloseDirectory(Stream: Pointer): cint; cdecl; external 'c' name 'closedir';
function CDirectoryHandle(Stream: Pointer): cint; cdecl; external 'c' name 'dirfd';

function FpOpen(Path: PChar; Flags: cint; Mode: TMode): cint;
begin
  FlushRecords;
  Result := COpen(Path, Flags, Mode);
end;

function FpOpen(const Path: RawByteString; Flags: cint; Mode: TMode): cint;
begin
  Result := FpOpen(PChar(Path), Flags, Mode);
end;

function FpRead(Handle: cint; var Buffer; Count: TSize): TsSize;
begin
  Result := FpRead(Handle, PChar(@Buffer), Count);
end;

function FpWrite(Handle: cint; const Buffer; Count: TSize): TsSize;
begin
  Result := FpWrite(Handle, PChar(@Buffer), Count);
end;

function FpWrite(Handle: cint; const S: RawByteString): TsSize;
begin
  Result := FpWrite(Handle, PChar(S), Length(S));
end;

function FpPRead(Handle: cint; var Buffer; Count: TSize; Offset: TOff): TsSize;
begin
  Result := FpPRead(Handle, PChar(@Buffer), Count, Offset);
end;

function FpPWrite(Handle: cint; const Buffer; Count: TSize; Offset: TOff): TsSize;
begin
  Result := FpPWrite(Handle, PChar(@Buffer), Count, Offset);
end;

function FpDup2(var Source, Target: Text): cint;
begin
  FlushBeforeWaiting;
  Result := FpDup2(FileDescriptor(PPointer(@Source)^), FileDescriptor(PPointer(@Target)^));
end;

function FpDup2(var Source, Target: file): cint;
begin
  FlushBeforeWaiting;
  Result := FpDup2(FileDescriptor(PPointer(@Source)^), FileDescriptor(PPointer(@Target)^));
end;

function FpFcntl(Handle, Command, Argument: cint): cint;
begin
  Result := CControl(Handle, Command, Argument);
end;

function FpFcntl(Handle, Command: cint; var Lock: FLock): cint;
begin
  Result := CControl(Handle, Command, @Lock);
end;

function FpIOCtl(Handle: cint; Request: TIOCtlRequest; Data: Pointer): cint;
begin
  Result := CControlDevice(Handle, Request, Data);
end;

function FpFD_ZERO(out Handles: TFDSet): cint;
begin
  Handles := Default(TFDSet);
  Result := 0;
end;

function FpFDFillSet(var Handles: TFDSet): cint;
begin
  FillChar(Handles, SizeOf(Handles), $FF);
  Result := 0;
end;

function FpFD_SET(Handle: cint; var Handles: TFDSet): cint;
begin
  Result := PutBit(Handles, Handle, True);
end;

function FpFD_CLR(Handle: cint; var Handles: TFDSet): cint;
begin
  Result := PutBit(Handles, Handle, False);
end;

function FpFD_ISSET(Handle: cint; const Handles: TFDSet): cint;
begin
  Result := GetBit(Handles, Handle);
end;

function FpSelect(Limit: cint; Reading, Writing, Failing: pFDSet; Milliseconds: cint): cint;
var
  Timeout: timeval;
begin
  if Milliseconds = -1 then
    Exit(FpSelect(Limit, Reading, Writing, Failing, nil));
  Timeout.tv_sec := Milliseconds div 1000;
  Timeout.tv_usec := Milliseconds mod 1000 * 1000;
  Result := FpSelect(Limit, Reading, Writing, Failing, @Timeout);
end;

function FpPoll(Handles: ppollfd; Count: cuint; Milliseconds: clong): cint;
begin
  Result := CPoll(Handles, Count, Milliseconds);
end;

function FpStat(Path: PChar; var Info: Stat): cint;
begin
  FlushRecords;
  Result := CStat(Path, @Info);
end;

function FpStat(const Path: RawByteString; var Info: Stat): cint;
begin
  Result := FpStat(PChar(Path), Info);
end;

function FpLstat(Path: PChar; Info: PStat): cint;
begin
  FlushRecords;
  Result := CStatOfLink(Path, Info);
end;

function FpLstat(Path: PChar; var Info: Stat): cint;
begin
  Result := FpLstat(Path, @Info);
end;

function FpLstat(const Path: RawByteString; Info: PStat): cint;
begin
  Result := FpLstat(PChar(Path), Info);
end;

function FpLstat(const Path: RawByteString; var Info: Stat): cint;
begin
  Result := FpLstat(PChar(Path), @Info);
end;

function FpFStat(Handle: cint; var Info: Stat): cint;
begin
  FlushRecords;
  Result := CStatOfHandle(Handle, @Info);
end;

function FpFStat(var F: Text; var Info: Stat): Boolean;
begin
  Result := FpFStat(FileDescriptor(PPointer(@F)^), Info) = 0;
end;

function FpFStat(var F: file; var Info: Stat): Boolean;
begin
  Result := FpFStat(FileDescriptor(PPointer(@F)^), Info) = 0;
end;

function FpS_ISDIR(Mode: TMode): Boolean;
begin
  Result := Mode and S_IFMT = S_IFDIR;
end;

function FpS_ISCHR(Mode: TMode): Boolean;
begin
  Result := Mode and S_IFMT = S_IFCHR;
end;

function FpS_ISBLK(Mode: TMode): Boolean;
begin
  Result := Mode and S_IFMT = S_IFBLK;
end;

function FpS_ISREG(Mode: TMode): Boolean;
begin
  Result := Mode and S_IFMT = S_IFREG;
end;

function FpS_ISFIFO(Mode: TMode): Boolean;
begin
  Result := Mode and S_IFMT = S_IFIFO;
end;

function FpS_ISLNK(Mode: TMode): Boolean;
begin
  Result := Mode and S_IFMT = S_IFLNK;
end;

function FpS_ISSOCK(Mode: TMode): Boolean;
begin
  Result := Mode and S_IFMT = S_IFSOCK;
end;

function FpAccess(const Path: RawByteString; Mode: cint): cint;
begin
  Result := FpAccess(PChar(Path), Mode);
end;

function FpChmod(const Path: RawByteString; Mode: TMode): cint;
begin
  Result := FpChmod(PChar(Path), Mode);
end;

function FpChown(const Path: RawByteString; Owner: TUid; Group: TGid): cint;
begin
  Result := FpChown(PChar(Path), Owner, Group);
end;

function FpUtime(const Path: RawByteString; Times: pUTimBuf): cint;
begin
  Result := FpUtime(PChar(Path), Times);
end;

function FpLink(const Existing, Path: RawByteString): cint;
begin
  Result := FpLink(PChar(Existing), PChar(Path));
end;

function FpReadLink(Path, Buffer: PChar; Size: TSize): cint;
begin
  Result := CReadLink(Path, Buffer, Size);
end;

function FpReadLink(const Path: RawByteString): RawByteString;
var
  Buffer: array[0..PATH_MAX] of Char;
  Count: cint;
begin
  Count := FpReadLink(PChar(Path), Buffer, SizeOf(Buffer));
  Result := '';
  if Count > 0 then
    SetString(Result, PChar(@Buffer), Count);
end;

function FpUnlink(const Path: RawByteString): cint;
begin
  Result := FpUnlink(PChar(Path));
end;

function FpRename(const Source, Target: RawByteString): cint;
begin
  Result := FpRename(PChar(Source), PChar(Target));
end;

function FpMkfifo(const Path: RawByteString; Mode: TMode): cint;
begin
  Result := FpMkfifo(PChar(Path), Mode);
end;

function FpMkdir(const Path: RawByteString; Mode: TMode): cint;
begin
  Result := FpMkdir(PChar(Path), Mode);
end;

function FpRmdir(const Path: RawByteString): cint;
begin
  Result := FpRmdir(PChar(Path));
end;

function FpChdir(const Path: RawByteString): cint;
begin
  Result := FpChdir(PChar(Path));
end;

function FpGetcwd: RawByteString;
var
  Buffer: array[0..PATH_MAX] of Char;
begin
  Result := FpGetcwd(Buffer, SizeOf(Buffer));
end;

function FpOpendir(Path: PChar): pDir;
var
  Stream: Pointer;
begin
  Stream := COpenDirectory(Path);
  if Stream = nil then
    Exit(nil);
  New(Result);
  Result^.dd_stream := Stream;
  Result^.dd_fd := CDirectoryHandle(Stream);
end;

function FpOpendir(const Path: RawByteString): pDir;
begin
  Result := FpOpendir(PChar(Path));
end;

function FpReaddir(var Directory: Dir): pDirent;
begin
  Result := CReadDirectory(Directory.dd_stream);
end;

function FpClosedir(var Directory: Dir): cint;
begin
  Result := CCloseDirectory(Directory.dd_stream);
  Dispose(pDir(@Directory));
end;
