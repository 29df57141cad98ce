{ SysUtils: searching for files. }

function SysOpenFolder(Path: PChar): Pointer; cdecl; external 'c' name 'opendir';
function SysReadFolder(Folder: Pointer): PChar; cdecl; external 'c' name 'readdir';
function SysCloseFolder(Folder: Pointer): LongInt; cdecl; external 'c' name 'closedir';

function TRawByteSearchRec.GetTimeStamp: TDateTime;
begin
  Result := FileDateToDateTime(Time);
end;

{ A star stands for any characters, and a question mark for one. Only the latest star is ever tried again. }
function MatchesMask(Name, Mask: PChar): Boolean;
var
  AfterStar, Retried: PChar;
begin
  AfterStar := nil;
  Retried := nil;
  while (Name^ <> #0) or (Mask^ = '*') do
    if Mask^ = '*' then
    begin
      Inc(Mask);
      AfterStar := Mask;
      Retried := Name;
    end
    else if Mask^ in ['?', Name^] then
    begin
      Inc(Mask);
      Inc(Name);
    end
    else if AfterStar = nil then
      Exit(False)
    else
    begin
      Inc(Retried);
      Name := Retried;
      Mask := AfterStar;
    end;
  Result := Mask^ = #0;
end;

{ Describes the file in the record, if it has no attribute but those that are wanted. }
function Admit(const Path: RawByteString; var Search: TRawByteSearchRec): Boolean;
var
  Status: TFileStatus;
  Attributes: LongInt;
begin
  if not ReadStatus(Path, Search.FWanted and faSymLink = 0, Status) then
    Exit(False);
  Attributes := AttributesOf(Path, Status);
  Result := Attributes and not Search.FWanted = 0;
  if not Result then
    Exit;
  Search.Name := ExtractFileName(Path);
  Search.Attr := Attributes;
  Search.Size := Status.Size;
  Search.Mode := Status.Mode;
  Search.Time := Status.Modified.Seconds;
end;

function FindFirst(const Path: RawByteString; Attr: LongInt; out Search: TRawByteSearchRec): LongInt;
begin
  Search := Default(TRawByteSearchRec);
  Search.FWanted := Attr or faArchive or faReadOnly;
  if LastDelimiter('*?', Path) = 0 then
    Exit(-Ord(not Admit(Path, Search)));
  Search.FFolder := Copy(Path, 1, LastDelimiter('/', Path));
  Search.FMask := Copy(Path, Length(Search.FFolder) + 1, Length(Path));
  Search.FindHandle := SysOpenFolder(PChar(Search.FFolder + '.'));
  Result := FindNext(Search);
  if Result <> 0 then
    FindClose(Search);
end;

function FindNext(var Search: TRawByteSearchRec): LongInt;
const
  NameInEntry = 19;
var
  Entry: PChar;
begin
  if Search.FindHandle = nil then
    Exit(-1);
  repeat
    Entry := SysReadFolder(Search.FindHandle);
    if Entry = nil then
      Exit(-1);
    Inc(Entry, NameInEntry);
  until MatchesMask(Entry, PChar(Search.FMask)) and Admit(Search.FFolder + StrPas(Entry), Search);
  Result := 0;
end;

procedure FindClose(var Search: TRawByteSearchRec);
begin
  if Search.FindHandle <> nil then
    SysCloseFolder(Search.FindHandle);
  Search.FindHandle := nil;
end;

function TUnicodeSearchRec.GetTimeStamp: TDateTime;
begin
  Result := FileDateToDateTime(Time);
end;

{ Passes on the outcome of a step of the narrow search, and what it has found. }
function WidenFound(Outcome: LongInt; var Search: TUnicodeSearchRec): LongInt;
begin
  Result := Outcome;
  Search.Name := Search.FNarrow.Name;
  Search.Attr := Search.FNarrow.Attr;
  Search.Size := Search.FNarrow.Size;
  Search.Mode := Search.FNarrow.Mode;
  Search.Time := Search.FNarrow.Time;
end;

function FindFirst(const Path: UnicodeString; Attr: LongInt; out Search: TUnicodeSearchRec): LongInt;
begin
  Result := WidenFound(FindFirst(AnsiString(Path), Attr, Search.FNarrow), Search);
end;

function FindNext(var Search: TUnicodeSearchRec): LongInt;
begin
  Result := WidenFound(FindNext(Search.FNarrow), Search);
end;

procedure FindClose(var Search: TUnicodeSearchRec);
begin
  FindClose(Search.FNarrow);
end;

function FileSearch(const Name, DirList: RawByteString; Options: TFileSearchOptions): string;
var
  First, Last: SizeInt;
begin
  if (sfoImplicitCurrentDir in Options) and FileExists(Name) then
    Exit(Name);
  First := 1;
  for Last := 1 to Length(DirList) + 1 do
    if (Last > Length(DirList)) or (DirList[Last] = PathSep) then
    begin
      Result := SetDirSeparators(Copy(DirList, First, Last - First));
      First := Last + 1;
      if sfoStripQuotes in Options then
        Result := AnsiDequotedStr(Result, '"');
      if Result = '' then
        Continue;
      Result := IncludeTrailingPathDelimiter(Result) + Name;
      if FileExists(Result) then
        Exit;
    end;
  Result := '';
end;

function FileSearch(const Name, DirList: RawByteString; ImplicitCurrentDir: Boolean): string;
const
  Options: array[Boolean] of TFileSearchOptions = ([], [sfoImplicitCurrentDir]);
begin
  Result := FileSearch(Name, DirList, Options[ImplicitCurrentDir]);
end;

function ExeSearch(const Name, DirList: RawByteString): string;
begin
  Result := FileSearch(Name, BoolToStr(DirList = '', GetEnvironmentVariable('PATH'), DirList), []);
end;

{ Counts the files that a full path names if case is ignored, and gives the first of them. }
function CountSpellings(const Folder, Rest: string; var First: string): LongInt;
var
  Search: TRawByteSearchRec;
  Name: string;
  Next: SizeInt;
  Outcome: LongInt;
begin
  if Rest = '' then
  begin
    if First = '' then
      First := Folder;
    Exit(1);
  end;
  Result := 0;
  Next := 2;
  Name := TakeName(Rest, Next);
  Outcome := FindFirst(Folder + '/*', faAnyFile, Search);
  while Outcome = 0 do
  begin
    if SameText(Search.Name, Name) then
      Inc(Result, CountSpellings(Folder + PathDelim + Search.Name, Copy(Rest, Next - 1, Length(Rest)), First));
    Outcome := FindNext(Search);
  end;
  FindClose(Search);
end;

function ExpandFileNameCase(const Path: RawByteString; out MatchFound: TFilenameCaseMatch): string;
var
  First: string;
begin
  Result := ExpandFileName(Path);
  MatchFound := mkExactMatch;
  if (Path <> '') and (KindOf(Result, True) <> 0) then
    Exit;
  First := '';
  case CountSpellings('', Result, First) of
    0: MatchFound := mkNone;
    1: MatchFound := mkSingleMatch;
  else
    MatchFound := mkAmbiguous;
  end;
  if First <> '' then
    Result := First;
end;
