{ Dos: files, their names, and drives. }

const
  FirstAddedDrive = 4;

var
  AddedDrives: array of AnsiString;

function IsOpen(var F): Boolean;
begin
  Result := FileDescriptor(Pointer(F)) >= 0;
  DosError := Ord(not Result) * InvalidHandle;
end;

procedure GetFTime(var F; var Bits: LongInt);
begin
  Bits := 0;
  if IsOpen(F) then
    Bits := FileStamp(Pointer(F));
end;

procedure SetFTime(var F; Bits: LongInt);
begin
  if IsOpen(F) then
    SetFileStamp(Pointer(F), Bits);
end;

function Inspect(var F; out Info: Stat): Boolean;
begin
  Result := FpStat(AnsiString(FileName(Pointer(F))), Info) = 0;
  DosError := Ord(not Result) * PathNotFound;
end;

procedure GetFAttr(var F; var Attr: Word);
var
  Info: Stat;
begin
  Attr := 0;
  if not Inspect(F, Info) then
    Exit;
  if FpS_ISDIR(Info.st_mode) then
    Attr := Directory;
  if FpAccess(FileName(Pointer(F)), W_OK) <> 0 then
    Inc(Attr, ReadOnly);
end;

{ Linux has no attributes to set, so this only reports errors. }
procedure SetFAttr(var F; Attr: Word);
var
  Info: Stat;
begin
  if Attr and VolumeId <> 0 then
    DosError := AccessDenied
  else
    Inspect(F, Info);
end;

function LastIndexOf(C: Char; const S: AnsiString): SizeInt;
begin
  Result := Length(S);
  while (Result > 0) and (S[Result] <> C) do
    Dec(Result);
end;

function HasWildcards(const Name: string): Boolean;
begin
  Result := (Pos('*', Name) > 0) or (Pos('?', Name) > 0);
end;

{ After a mismatch, the last '*' takes one more character. }
function Matches(const Pattern, Name: string): Boolean;
var
  InPattern, InName, Star, AfterStar: SizeInt;
begin
  InPattern := 1;
  InName := 1;
  Star := 0;
  AfterStar := 0;
  while InName <= Length(Name) do
  begin
    if (InPattern <= Length(Pattern)) and (Pattern[InPattern] = '*') then
    begin
      Star := InPattern;
      AfterStar := InName;
    end
    else if (InPattern <= Length(Pattern)) and (Pattern[InPattern] in ['?', Name[InName]]) then
      Inc(InName)
    else if Star = 0 then
      Exit(False)
    else
    begin
      InPattern := Star;
      Inc(AfterStar);
      InName := AfterStar;
    end;
    Inc(InPattern);
  end;
  while (InPattern <= Length(Pattern)) and (Pattern[InPattern] = '*') do
    Inc(InPattern);
  Result := InPattern > Length(Pattern);
end;

{ Describes the file in Found, if it exists and has no attribute that the search leaves out. }
function Accept(const Name: string; var Found: SearchRec): Boolean;
var
  Info: Stat;
  Attr: Byte;
begin
  if FpStat(AnsiString(Found.SearchDir) + Name, Info) <> 0 then
    Exit(False);
  Attr := Ord(FpS_ISDIR(Info.st_mode)) * Directory + Ord(Info.st_mode and S_IWUSR = 0) * ReadOnly
    + Ord(Copy(Name, 1, 1) = '.') * Hidden;
  Result := Attr and not (Found.SearchAttr or ReadOnly) = 0;
  if not Result then
    Exit;
  Found.Name := Name;
  Found.Attr := Attr;
  Found.Size := Info.st_size;
  Found.Mode := Word(Info.st_mode);
  PackTime(LocalMoment(Int64(Info.st_mtime)), Found.Time);
  DosError := 0;
end;

procedure FindFirst(const Path: PathStr; Attr: Word; var Found: SearchRec);
begin
  Found := Default(SearchRec);
  DosError := PathNotFound;
  if Path = '' then
    Exit;
  DosError := NoMoreFiles;
  Found.SearchAttr := Byte(Attr);
  Found.SearchDir := Copy(Path, 1, LastIndexOf('/', Path));
  Found.SearchSpec := Copy(Path, Length(Found.SearchDir) + 1, FileNameLen);
  if HasWildcards(Found.SearchSpec) then
  begin
    Found.DirPtr := FpOpendir(AnsiString(Found.SearchDir) + '.');
    FindNext(Found);
  end
  else
    Accept(Found.SearchSpec, Found);
end;

{ Turbo Pascal had no FindClose, so a search that is at its end closes itself. }
procedure FindNext(var Found: SearchRec);
var
  Entry: pDirent;
  Name: string;
begin
  DosError := NoMoreFiles;
  while Found.DirPtr <> nil do
  begin
    Entry := FpReaddir(pDir(Found.DirPtr)^);
    if Entry = nil then
      Break;
    Name := PChar(@Entry^.d_name);
    if Matches(Found.SearchSpec, Name) and Accept(Name, Found) then
      Exit;
  end;
  FindClose(Found);
end;

procedure FindClose(var Found: SearchRec);
begin
  if Found.DirPtr <> nil then
    FpClosedir(pDir(Found.DirPtr)^);
  Found.DirPtr := nil;
end;

function WithSlashes(const Path: string): string;
var
  I: SizeInt;
begin
  Result := Path;
  for I := 1 to Length(Result) do
    if Result[I] = '\' then
      Result[I] := '/';
end;

procedure FSplit(Path: PathStr; var Dir: DirStr; var Name: NameStr; var Ext: ExtStr);
var
  Slash, Dot: SizeInt;
begin
  Path := WithSlashes(Path);
  Slash := LastIndexOf('/', Path);
  Dot := LastIndexOf('.', Path);
  if Dot <= Slash then
    Dot := Length(Path) + 1;
  Dir := Copy(Path, 1, Slash);
  Name := Copy(Path, Slash + 1, Dot - Slash - 1);
  Ext := Copy(Path, Dot, FileNameLen);
end;

{ An absolute path without '.', '..' and empty names. A final slash stays, and so do two at the start. }
function Simplified(const Path: AnsiString): AnsiString;
var
  Start, Stop: SizeInt;
  Name: AnsiString;
begin
  Result := '';
  Start := 1;
  for Stop := 1 to Length(Path) + 1 do
    if (Stop > Length(Path)) or (Path[Stop] = '/') then
    begin
      Name := Copy(Path, Start, Stop - Start);
      Start := Stop + 1;
      if Name = '..' then
        Result := Copy(Result, 1, LastIndexOf('/', Result) - 1)
      else if (Name <> '') and (Name <> '.') then
        Result := Result + '/' + Name;
    end;
  if (Result = '') or (Path[Length(Path)] = '/') then
    Result := Result + '/';
  if (Copy(Path, 1, 2) = '//') and ((Result <> '/') or (Path[Length(Path)] = '/')) then
    Result := '/' + Result;
end;

function FExpand(const Path: PathStr): PathStr;
var
  Full, Base: AnsiString;
begin
  Full := WithSlashes(Path);
  { Only a final slash that leans forward is kept. }
  if (Path <> '') and (Path[Length(Path)] = '\') then
    Full := Full + '.';
  if (Full = '~') or (Copy(Full, 1, 2) = '~/') then
  begin
    Base := GetEnv('HOME');
    Delete(Full, 1, 1 + Ord(Base = '/'));
    Full := Base + Full;
  end;
  if Copy(Full, 1, 1) <> '/' then
  begin
    Base := FpGetcwd;
    if Base <> '/' then
      Base := Base + '/';
    Full := Base + Full;
  end;
  Result := Simplified(Full);
end;

function FSearch(const Path: PathStr; const Directories: string): PathStr;
begin
  Result := '';
  if not HasWildcards(Path) then
    Result := FirstFileIn('.:' + AnsiString(WithSlashes(Directories)), Path);
end;

{ A file has only one name. }
function GetShortName(var Path: string): Boolean;
begin
  Result := True;
end;

function GetLongName(var Path: string): Boolean;
begin
  Result := True;
end;

function InspectDrive(Drive: Byte; out Info: TStatFS): Boolean;
var
  Path: AnsiString;
begin
  Path := '';
  if Drive = 0 then
    Path := '.'
  else if Drive = 3 then
    Path := '/'
  else if (Drive >= FirstAddedDrive) and (Drive - FirstAddedDrive < Length(AddedDrives)) then
    Path := AddedDrives[Drive - FirstAddedDrive];
  Result := FpStatFS(Path, @Info) = 0;
end;

function DiskSize(Drive: Byte): Int64;
var
  Info: TStatFS;
begin
  Result := -1;
  if InspectDrive(Drive, Info) then
    Result := Int64(Info.blocks) * Info.bsize;
end;

function DiskFree(Drive: Byte): Int64;
var
  Info: TStatFS;
begin
  Result := -1;
  if InspectDrive(Drive, Info) then
    Result := Int64(Info.bavail) * Info.bsize;
end;

function AddDisk(const Path: string): Byte;
begin
  Result := FirstAddedDrive + Length(AddedDrives);
  Insert(AnsiString(Path), AddedDrives, Length(AddedDrives));
end;
