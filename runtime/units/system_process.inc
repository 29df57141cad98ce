{ System: arguments, errors and directories. }

function ParamStr(Index: LongInt): AnsiString;
begin
  Result := Argument(Index);
end;

function IOResult: Word;
begin
  Result := InOutRes;
  InOutRes := 0;
end;

procedure MkDir(const Path: AnsiString);
begin
  if (InOutRes = 0) and (Path <> '') then
    InOutRes := MakeDirectory(PChar(Path));
end;

procedure RmDir(const Path: AnsiString);
begin
  if (InOutRes = 0) and (Path <> '') then
    InOutRes := RemoveDirectory(PChar(Path));
end;

procedure ChDir(const Path: AnsiString);
begin
  if (InOutRes = 0) and (Path <> '') then
    InOutRes := ChangeDirectory(PChar(Path));
end;

procedure GetDir(Drive: Byte; var Path: AnsiString);
begin
  Path := CurrentDirectory;
end;

procedure GetDir(Drive: Byte; var Path: ShortString);
begin
  Path := CurrentDirectory;
end;

procedure SetTextBuf(var F: Text; var Buffer; Size: SizeInt);
begin
end;
