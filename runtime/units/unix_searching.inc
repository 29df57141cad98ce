{ The search along a list of directories, for Unix and Dos. }

{ Directories are separated by ':' or ';'. Gives '' if none has a file of that name. }
function FirstFileIn(const Directories, Name: AnsiString): AnsiString;
var
  Start, Stop: SizeInt;
  Info: Stat;
begin
  Start := 1;
  for Stop := 1 to Length(Directories) + 1 do
    if (Stop > Length(Directories)) or (Directories[Stop] in [':', ';']) then
    begin
      Result := Copy(Directories, Start, Stop - Start);
      Start := Stop + 1;
      if Result = '' then
        Continue;
      if Result[Length(Result)] <> '/' then
        Result := Result + '/';
      if Result = './' then
        Result := '';
      Result := Result + Name;
      if (FpStat(Result, Info) = 0) and not FpS_ISDIR(Info.st_mode) then
        Exit;
    end;
  Result := '';
end;
