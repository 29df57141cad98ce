{ SysUtils: what it calls in the C library, and the system's errors. }

const
  ErrorInterrupted = 4;
  ErrorBadHandle = 9;
  ErrorWouldBlock = 11;
  CurrentFolder = -100;
  { The kinds of file, in a mode. }
  KindMask = $F000;
  KindDirectory = $4000;
  KindRegular = $8000;
  KindLink = $A000;

type
  TFileMoment = record
    Seconds, Nanoseconds: Int64;
  end;

  { struct statx, which unlike struct stat is the same on every processor. }
  TFileStatus = record
    Owners: array[0..6] of LongWord;
    Mode: Word;
    Inode, Size, Blocks, AttributeMask: Int64;
    Accessed, Born, Changed, Modified: TFileMoment;
    Devices: array[0..15] of Int64;
  end;

{ Typed and untyped files are buffered, and must be written out before anything else looks at them. }
procedure FlushRecords; external name 'pasq_flush_records';
procedure FlushBeforeWaiting; external name 'pasq_flush_before_waiting';
function ErrorLocation: PLongInt; cdecl; external 'c' name '__errno_location';
function SysErrorText(Code: LongInt): PChar; cdecl; external 'c' name 'strerror';
function SysStatus(Folder: LongInt; Path: PChar; Flags, Mask: LongInt; out Status: TFileStatus): LongInt; cdecl;
  external 'c' name 'statx';
function SysAccess(Path: PChar; Mode: LongInt): LongInt; cdecl; external 'c' name 'access';

function GetLastOSError: LongInt;
begin
  Result := ErrorLocation^;
end;

function IsInterrupted(Outcome: Int64): Boolean;
begin
  Result := (Outcome = -1) and (GetLastOSError = ErrorInterrupted);
end;

{ The C library's words, but where Free Pascal has others. }
function SysErrorMessage(ErrorCode: LongInt): string;
begin
  case ErrorCode of
    5: Result := 'I/O error';
    7: Result := 'Arg list too long';
    9: Result := 'Bad file number';
    11: Result := 'Try again';
    12: Result := 'Out of memory';
    18: Result := 'Cross-device link';
    23: Result := 'File table overflow';
    25: Result := 'Not a typewriter';
    26: Result := 'Text (code segment) file busy';
    33: Result := 'Math argument out of domain of func';
    34: Result := 'Math result not representable';
    35: Result := 'Resource deadlock would occur';
    37: Result := 'No record locks available';
    40: Result := 'Too many symbolic links encountered';
    41: Result := 'Operation would block';
    58: Result := 'File locking deadlock error';
    74: Result := 'Not a data message';
    84: Result := 'Illegal byte sequence';
    95: Result := 'Operation not supported on transport endpoint';
    102: Result := 'Network dropped connection because of reset';
    116: Result := 'Stale NFS file handle';
    122: Result := 'Quota exceeded';
    Low(LongInt)..-1, 125..High(LongInt): Result := 'Unknown Error (' + IntToStr(ErrorCode) + ')';
  else
    Result := SysErrorText(ErrorCode);
  end;
end;

procedure RaiseOSError(Code: LongInt; const Message: string);
var
  Error: EOSError;
begin
  Error := EOSError.Create(Message);
  Error.ErrorCode := Code;
  raise Error;
end;

procedure RaiseLastOSError(LastError: LongInt);
begin
  if LastError = 0 then
    RaiseOSError(0, 'An operating system call failed.');
  RaiseOSError(LastError, 'System error, (OS Code ' + IntToStr(LastError) + '):'#10 + SysErrorMessage(LastError));
end;

procedure RaiseLastOSError;
begin
  RaiseLastOSError(GetLastOSError);
end;

procedure CheckOSError(LastError: LongInt);
begin
  if LastError <> 0 then
    RaiseLastOSError(LastError);
end;

const
  BasicStatus = $7FF;

function ReadStatus(const Path: RawByteString; FollowsLink: Boolean; out Status: TFileStatus): Boolean;
const
  Flags: array[Boolean] of LongInt = ($100, 0);
begin
  FlushRecords;
  Result := SysStatus(CurrentFolder, PChar(Path), Flags[FollowsLink], BasicStatus, Status) = 0;
end;

function ReadStatus(Handle: THandle; out Status: TFileStatus): Boolean;
const
  HasNoPath = $1000;
begin
  Result := SysStatus(Handle, '', HasNoPath, BasicStatus, Status) = 0;
end;
