{ SysUtils: files and directories by their names. }

function SysSetTimes(Folder: LongInt; Path: PChar; Moments: Pointer; Flags: LongInt): LongInt; cdecl;
  external 'c' name 'utimensat';
function SysReadLink(Path, Buffer: PChar; Size: SizeInt): SizeInt; cdecl; external 'c' name 'readlink';
function SysVolumeStatus(Path: PChar; Status: Pointer): LongInt; cdecl; external 'c' name 'statvfs';

{ The kind of a file, or 0 if there is none. }
function KindOf(const Path: RawByteString; FollowsLink: Boolean): LongInt;
var
  Status: TFileStatus;
begin
  Result := 0;
  if ReadStatus(Path, FollowsLink, Status) then
    Result := Status.Mode and KindMask;
end;

{ A link that leads nowhere is both a file and a directory, unless it is followed. }
function FileExists(const Path: RawByteString; FollowLink: Boolean): Boolean;
begin
  case KindOf(Path, True) of
    0: Result := not FollowLink and (KindOf(Path, False) = KindLink);
    KindDirectory: Result := False;
  else
    Result := True;
  end;
end;

function DirectoryExists(const Path: RawByteString; FollowLink: Boolean): Boolean;
begin
  case KindOf(Path, True) of
    0: Result := not FollowLink and (KindOf(Path, False) = KindLink);
    KindDirectory: Result := True;
  else
    Result := False;
  end;
end;

function DeleteFile(const Path: RawByteString): Boolean;
begin
  Result := RemoveFile(PChar(Path)) = 0;
end;

function CreateDir(const Path: RawByteString): Boolean;
begin
  Result := (Path = '') or (MakeDirectory(PChar(Path)) = 0);
end;

function ForceDirectories(const Path: RawByteString): Boolean;
var
  Error: EInOutError;
  I: SizeInt;
begin
  if Path = '' then
  begin
    Error := EInOutError.Create('Cannot create empty directory');
    Error.ErrorCode := 3;
    raise Error;
  end;
  for I := 1 to Length(Path) do
    if (I = Length(Path)) or (Path[I + 1] in AllowDirectorySeparators) then
      CreateDir(SetDirSeparators(Copy(Path, 1, I)));
  Result := DirectoryExists(SetDirSeparators(Path));
end;

function RemoveDir(const Path: RawByteString): Boolean;
begin
  Result := (Path = '') or (RemoveDirectory(PChar(Path)) = 0);
end;

function SetCurrentDir(const Path: RawByteString): Boolean;
begin
  Result := (Path = '') or (ChangeDirectory(PChar(Path)) = 0);
end;

function RenameFile(const Source, Target: RawByteString): Boolean;
begin
  Result := RenamePath(PChar(Source), PChar(Target)) = 0;
end;

function GetCurrentDir: string;
begin
  GetDir(0, Result);
end;

function FileAge(const Path: RawByteString): LongInt;
var
  Status: TFileStatus;
begin
  Result := -1;
  if ReadStatus(Path, True, Status) and (Status.Mode and KindMask <> KindDirectory) then
    Result := Status.Modified.Seconds;
end;

function FileAge(const Path: RawByteString; out FileDateTime: TDateTime; FollowLink: Boolean): Boolean;
var
  Status: TFileStatus;
begin
  Result := ReadStatus(Path, FollowLink, Status) and not DirectoryExists(Path);
  if Result then
    FileDateTime := FileDateToDateTime(Status.Modified.Seconds);
end;

function FileGetDate(Handle: THandle): LongInt;
var
  Status: TFileStatus;
begin
  Result := -1;
  if ReadStatus(Handle, Status) then
    Result := Status.Modified.Seconds;
end;

function FileSetDate(const Path: RawByteString; Age: LongInt): LongInt;
var
  Moments: array[0..1] of TFileMoment;
begin
  Moments[0].Seconds := Age;
  Moments[0].Nanoseconds := 0;
  Moments[1] := Moments[0];
  Result := 0;
  if SysSetTimes(CurrentFolder, PChar(Path), @Moments, 0) <> 0 then
    Result := GetLastOSError;
end;

{ Free Pascal refuses this on Linux, and so it is here. }
function FileSetDate(Handle: THandle; Age: LongInt): LongInt;
begin
  Result := -1;
end;

function AttributesOf(const Path: RawByteString; const Status: TFileStatus): LongInt;
const
  WritableByOwner = &200;
var
  Name: PChar;
begin
  Result := faArchive;
  Name := PChar(Path) + LastSlash(Path);
  if (Name[0] = '.') and not (Name[1] in ['.', #0]) then
    Inc(Result, faHidden);
  if Status.Mode and WritableByOwner = 0 then
    Inc(Result, faReadOnly);
  case Status.Mode and KindMask of
    KindRegular: ;
    KindDirectory: Inc(Result, faDirectory);
    KindLink: Inc(Result, faSymLink + faDirectory * Ord(DirectoryExists(Path)));
  else
    Inc(Result, faSysFile);
  end;
end;

function FileGetAttr(const Path: RawByteString): LongInt;
var
  Status: TFileStatus;
begin
  Result := -1;
  if ReadStatus(Path, False, Status) then
    Result := AttributesOf(Path, Status);
end;

{ Attributes follow from a file's name and mode, so Free Pascal refuses this on Linux, and so it is here. }
function FileSetAttr(const Path: RawByteString; Attr: LongInt): LongInt;
begin
  Result := -1;
end;

function FileIsReadOnly(const Path: RawByteString): Boolean;
const
  Writing = 2;
begin
  Result := SysAccess(PChar(Path), Writing) <> 0;
end;

function FileGetSymLinkTarget(const Path: RawByteString; out Target: RawByteString): Boolean;
var
  Buffer: array[0..MAX_PATH] of Char;
  Count: SizeInt;
begin
  Count := SysReadLink(PChar(Path), Buffer, MAX_PATH);
  Result := Count > 0;
  if Result and (KindOf(Path, True) = 0) then
    raise EDirectoryNotFoundException.Create(SysErrorMessage(GetLastOSError));
  if Result then
    SetString(Target, Buffer, Count);
end;

var
  AddedDisks: TStringArray;

function AddDisk(const Path: string): Byte;
begin
  Insert(Path, AddedDisks, Length(AddedDisks));
  Result := 3 + Length(AddedDisks);
end;

{ Disk 0 is the current one, 1 and 2 are floppy disks, 3 is the root, and the rest are those that have been added. }
function DiskBytes(Drive: Byte; Field: LongInt): Int64;
const
  Fixed: array[0..3] of string = ('.', '/fd0/.', '/fd1/.', '/.');
var
  Path: string;
  Status: array[0..15] of Int64;
begin
  Path := '';
  if Drive <= High(Fixed) then
    Path := Fixed[Drive]
  else if Drive - Length(Fixed) < Length(AddedDisks) then
    Path := AddedDisks[Drive - Length(Fixed)];
  if SysVolumeStatus(PChar(Path), @Status) <> 0 then
    Exit(-1);
  Result := Status[Field] * Status[1];
end;

function DiskSize(Drive: Byte): Int64;
const
  AllBlocks = 2;
begin
  Result := DiskBytes(Drive, AllBlocks);
end;

function DiskFree(Drive: Byte): Int64;
const
  AvailableBlocks = 4;
begin
  Result := DiskBytes(Drive, AvailableBlocks);
end;
