{ SysUtils: files and their names. }

function FileExists(const Path: string): Boolean;
begin
  Result := PathKind(PChar(Path)) = 1;
end;

function DirectoryExists(const Path: string): Boolean;
begin
  Result := PathKind(PChar(Path)) = 2;
end;

function DeleteFile(const Path: string): Boolean;
begin
  Result := RemoveFile(PChar(Path)) = 0;
end;

function CreateDir(const Path: string): Boolean;
begin
  Result := (Path = '') or (MakeDirectory(PChar(Path)) = 0);
end;

function RemoveDir(const Path: string): Boolean;
begin
  Result := (Path = '') or (RemoveDirectory(PChar(Path)) = 0);
end;

function SetCurrentDir(const Path: string): Boolean;
begin
  Result := (Path = '') or (ChangeDirectory(PChar(Path)) = 0);
end;

function RenameFile(const Source, Target: string): Boolean;
begin
  Result := RenamePath(PChar(Source), PChar(Target)) = 0;
end;

function GetCurrentDir: string;
begin
  GetDir(0, Result);
end;

function ExtractFilePath(const Path: string): string;
begin
  Result := Copy(Path, 1, LastDelimiter('/\', Path));
end;

function ExtractFileDir(const Path: string): string;
begin
  Result := ExtractFilePath(Path);
  if (Length(Result) > 1) and not IsDelimiter('/\', Result, Length(Result) - 1) then
    Result := ExcludeTrailingPathDelimiter(Result);
end;

function ExtractFileName(const Path: string): string;
begin
  Result := Copy(Path, LastDelimiter('/\', Path) + 1, Length(Path));
end;

function ExtractFileExt(const Path: string): string;
var
  Point: SizeInt;
begin
  Result := ExtractFileName(Path);
  Point := LastDelimiter('.', Result);
  Result := Copy(Result, Point, Length(Result) * Ord(Point > 1));
end;

function ChangeFileExt(const Path, Extension: string): string;
begin
  Result := Copy(Path, 1, Length(Path) - Length(ExtractFileExt(Path))) + Extension;
end;

function ExcludeTrailingPathDelimiter(const Path: string): string;
begin
  Result := Copy(Path, 1, Length(Path) - Ord(IsDelimiter('/\', Path, Length(Path))));
end;

function IncludeTrailingPathDelimiter(const Path: string): string;
begin
  Result := Path;
  if not IsDelimiter('/\', Path, Length(Path)) then
    Result := Result + PathDelim;
end;

function GetEnvironmentVariable(const Name: string): string;
begin
  Result := Environment(PChar(Name));
end;
