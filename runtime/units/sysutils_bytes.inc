{ SysUtils: text as bytes, and the names of code pages. }

function BytesAt(Source: Pointer; Count: SizeInt): TBytes;
begin
  Result := nil;
  SetLength(Result, Count);
  Move(Source^, Pointer(Result)^, Count);
end;

function BytesOf(const S: RawByteString): TBytes;
begin
  Result := BytesAt(Pointer(S), Length(S));
end;

function BytesOf(C: Char): TBytes;
begin
  Result := BytesAt(@C, 1);
end;

function BytesOf(const S: UnicodeString): TBytes;
begin
  Result := TEncoding.Default.GetBytes(S);
end;

function BytesOf(C: WideChar): TBytes;
begin
  Result := BytesOf(UnicodeString(C));
end;

function StringOf(const Bytes: TBytes): UnicodeString;
begin
  Result := TEncoding.Default.GetString(Bytes);
end;

function WideBytesOf(const S: UnicodeString): TBytes;
begin
  Result := BytesAt(Pointer(S), ByteLength(S));
end;

function WideStringOf(const Bytes: TBytes): UnicodeString;
begin
  SetString(Result, PWideChar(Bytes), Length(Bytes) div SizeOf(WideChar));
end;

function GetFileAsString(const FileName: RawByteString; Encoding: TEncoding): RawByteString;
begin
  Result := Encoding.GetAnsiString(GetFileContents(FileName));
end;

function CodePageToCodePageName(Page: TSystemCodePage): string;
begin
  case Page of
    437: Result := 'ibm437';
    850: Result := 'ibm850';
    866: Result := 'cp866';
    932: Result := 'shift_jis';
    936: Result := 'gb2312';
    950: Result := 'big5';
    CP_UTF16: Result := 'utf-16';
    CP_UTF16BE: Result := 'unicodefffe';
    874, 1250..1258: Result := 'windows-' + IntToStr(Page);
    CP_ASCII: Result := 'us-ascii';
    20866: Result := 'koi8-r';
    21866: Result := 'koi8-u';
    28591..28599, 28603, 28605: Result := 'iso-8859-' + IntToStr(Page - 28590);
    CP_UTF7: Result := 'utf-7';
    CP_UTF8: Result := 'utf-8';
  else
    Result := '';
  end;
end;

function CodePageNameToCodePage(const Name: string): TSystemCodePage;
var
  Page: TSystemCodePage;
begin
  if Name <> '' then
    for Page := CP_UTF8 downto 1 do
      if SameText(CodePageToCodePageName(Page), Name) then
        Exit(Page);
  Result := CP_NONE;
end;
