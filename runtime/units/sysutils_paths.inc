{ SysUtils: the names of files. Two variables of System say what separates their parts. }

function EndsAPart(C: Char): Boolean;
begin
  Result := (C in AllowDirectorySeparators) or (C in AllowDriveSeparators);
end;

function IsPathDelimiter(const Path: RawByteString; Index: LongInt): Boolean;
begin
  Result := (Index > 0) and (Index <= Length(Path)) and (Path[Index] in AllowDirectorySeparators);
end;

function LastSlash(const Path: RawByteString): SizeInt;
begin
  Result := Length(Path);
  while (Result > 0) and not EndsAPart(Path[Result]) do
    Dec(Result);
end;

{ Where the extension starts, or else the place after the end. A point that starts a name starts no extension. }
function ExtensionStart(const Path: RawByteString): SizeInt;
begin
  Result := Length(Path);
  while (Result > 1) and (Path[Result] <> '.') and not EndsAPart(Path[Result]) do
    Dec(Result);
  if (Result <= 1) or (Path[Result] <> '.') or (Path[Result - 1] in AllowDirectorySeparators) then
    Result := Length(Path) + 1;
end;

function ExtractFilePath(const Path: RawByteString): string;
begin
  Result := Copy(Path, 1, LastSlash(Path));
end;

function ExtractFileDir(const Path: RawByteString): string;
var
  Slash: SizeInt;
begin
  Slash := LastSlash(Path);
  if (Slash > 1) and IsPathDelimiter(Path, Slash) and not IsPathDelimiter(Path, Slash - 1) then
    Dec(Slash);
  Result := Copy(Path, 1, Slash);
end;

function ExtractFileName(const Path: RawByteString): string;
begin
  Result := Copy(Path, LastSlash(Path) + 1, Length(Path));
end;

function ExtractFileExt(const Path: RawByteString): string;
begin
  Result := Copy(Path, ExtensionStart(Path), Length(Path));
end;

{ That of a name which starts with two slashes is its server and its share. }
function ExtractFileDrive(const Path: RawByteString): string;
var
  Last, Part: SizeInt;
begin
  Last := 0;
  if (Length(Path) >= 2) and (Path[2] in AllowDriveSeparators) then
    Last := 2
  else if IsPathDelimiter(Path, 1) and IsPathDelimiter(Path, 2) then
  begin
    Last := 1;
    for Part := 1 to 2 do
      repeat
        Inc(Last);
      until (Last >= Length(Path)) or IsPathDelimiter(Path, Last + 1);
  end;
  Result := Copy(Path, 1, Last);
end;

function ExtractShortPathName(const Path: RawByteString): string;
begin
  Result := Path;
end;

function ChangeFileExt(const Path, Extension: RawByteString): string;
begin
  Result := Copy(Path, 1, ExtensionStart(Path) - 1) + Extension;
end;

function ExcludeTrailingPathDelimiter(const Path: RawByteString): string;
begin
  Result := Copy(Path, 1, Length(Path) - Ord(IsPathDelimiter(Path, Length(Path))));
end;

function IncludeTrailingPathDelimiter(const Path: RawByteString): string;
begin
  Result := Path;
  if not IsPathDelimiter(Path, Length(Path)) then
    Result := Result + PathDelim;
end;

function ExcludeTrailingBackslash(const Path: RawByteString): string;
begin
  Result := ExcludeTrailingPathDelimiter(Path);
end;

function IncludeTrailingBackslash(const Path: RawByteString): string;
begin
  Result := IncludeTrailingPathDelimiter(Path);
end;

function ExcludeLeadingPathDelimiter(const Path: RawByteString): string;
begin
  Result := Copy(Path, 1 + Ord(IsPathDelimiter(Path, 1)), Length(Path));
end;

function IncludeLeadingPathDelimiter(const Path: RawByteString): string;
begin
  Result := Path;
  if not IsPathDelimiter(Path, 1) then
    Result := PathDelim + Result;
end;

function ConcatPaths(const Paths: array of RawByteString): string;
var
  I: SizeInt;
begin
  if Length(Paths) = 0 then
    Exit('');
  Result := Paths[0];
  for I := 1 to High(Paths) do
    Result := IncludeTrailingPathDelimiter(Result) + ExcludeLeadingPathDelimiter(Paths[I]);
end;

procedure DoDirSeparators(var Path: RawByteString);
var
  I: SizeInt;
begin
  for I := 1 to Length(Path) do
    if Path[I] = '\' then
      Path[I] := PathDelim;
end;

function SetDirSeparators(const Path: RawByteString): string;
begin
  Result := Path;
  DoDirSeparators(Result);
end;

function GetDirs(var Path: RawByteString; var Dirs: array of PChar): LongInt;
var
  I: SizeInt;
begin
  Result := -1;
  for I := 1 to Length(Path) - 1 do
    if (Path[I] in AllowDirectorySeparators) and (Result < High(Dirs)) then
    begin
      Path[I] := #0;
      Inc(Result);
      Dirs[Result] := PChar(Path) + I;
    end;
  Inc(Result, Ord(Result >= 0));
end;

{ The name that starts at Next, which moves beyond the slash after it. }
function TakeName(const Path: RawByteString; var Next: SizeInt): string;
var
  First: SizeInt;
begin
  First := Next;
  while (Next <= Length(Path)) and not (Path[Next] in AllowDirectorySeparators) do
    Inc(Next);
  Result := Copy(Path, First, Next - First);
  Inc(Next);
end;

function ExpandFileName(const Path: RawByteString): string;
var
  Whole, Name: string;
  Next: SizeInt;
begin
  Whole := SetDirSeparators(Path);
  if (Whole = '~') or (Copy(Whole, 1, 2) = '~/') then
    Whole := ExcludeTrailingPathDelimiter(GetEnvironmentVariable('HOME')) + Copy(Whole, 2, Length(Whole));
  if not IsPathDelimiter(Whole, 1) then
    Whole := IncludeTrailingPathDelimiter(GetCurrentDir) + Whole;
  Result := '';
  Next := 1;
  while Next <= Length(Whole) do
  begin
    Name := TakeName(Whole, Next);
    if Name = '..' then
      SetLength(Result, LastSlash(Result) - Ord(Result <> ''))
    else if (Name <> '') and (Name <> '.') then
      Result := Result + PathDelim + Name;
  end;
  if (Result = '') or IsPathDelimiter(Whole, Length(Whole)) then
    Result := Result + PathDelim;
  if Copy(Whole, 1, 2) = '//' then
    Result := PathDelim + Result;
end;

function ExpandUNCFileName(const Path: RawByteString): string;
begin
  Result := ExpandFileName(Path);
end;

{ Of the base, only the folder counts. Names are matched without regard to case. }
function ExtractRelativePath(const BaseName, DestName: RawByteString): string;
var
  Base, Target: string;
  InBase, InTarget, Shared: SizeInt;
begin
  if not SameText(ExtractFileDrive(BaseName), ExtractFileDrive(DestName)) then
    Exit(DestName);
  Base := ExcludeTrailingPathDelimiter(ExtractFilePath(BaseName));
  Target := ExcludeTrailingPathDelimiter(ExtractFilePath(DestName));
  InBase := 1;
  InTarget := 1;
  TakeName(Base, InBase);
  TakeName(Target, InTarget);
  Result := '';
  while (Result = '') and (InBase <= Length(Base)) and (InTarget <= Length(Target)) do
  begin
    Shared := InTarget;
    if not SameText(TakeName(Base, InBase), TakeName(Target, InTarget)) then
    begin
      Result := '../';
      InTarget := Shared;
    end;
  end;
  while InBase <= Length(Base) do
  begin
    TakeName(Base, InBase);
    Result := Result + '../';
  end;
  if InTarget <= Length(Target) then
    Result := Result + SetDirSeparators(Copy(Target, InTarget, Length(Target))) + PathDelim;
  Result := Result + ExtractFileName(DestName);
end;

function AnsiCompareFileName(const A, B: string): SizeInt;
begin
  Result := AnsiCompareStr(A, B);
end;

function SameFileName(const A, B: string): Boolean;
begin
  Result := A = B;
end;

function AnsiLowerCaseFileName(const Path: string): string;
begin
  Result := AnsiLowerCase(Path);
end;

function AnsiUpperCaseFileName(const Path: string): string;
begin
  Result := AnsiUpperCase(Path);
end;
