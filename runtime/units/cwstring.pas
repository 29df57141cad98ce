{ Makes the conversions between wide and narrow text follow code pages, and takes the system's from the locale. }
unit cwstring;

{$mode objfpc}{$H+}

interface

implementation

const
  LC_CTYPE_MASK = 1;
  CODESET = 14;
  WideCharset = 'UTF-16LE';

function newlocale(Categories: LongInt; Name: PChar; Base: Pointer): Pointer; cdecl; external;
function nl_langinfo_l(Item: LongInt; Locale: Pointer): PChar; cdecl; external;
function towupper_l(C: DWord; Locale: Pointer): DWord; cdecl; external;
function towlower_l(C: DWord; Locale: Pointer): DWord; cdecl; external;
function iconv_open(Target, Source: PChar): PtrInt; cdecl; external;
function iconv(Converter: PtrInt; var Source: PChar; var SourceLeft: SizeInt; var Target: PChar;
  var TargetLeft: SizeInt): SizeInt; cdecl; external;
procedure iconv_close(Converter: PtrInt); cdecl; external;

var
  Locale: Pointer;

function CharsetOf(Page: TSystemCodePage): string;
begin
  case Page of
    CP_ACP: Result := 'ISO-8859-1';
    CP_UTF8: Result := 'UTF-8';
    CP_ASCII: Result := 'ANSI_X3.4-1968';
    20866: Result := 'KOI8-R';
    21866: Result := 'KOI8-U';
    28591..28605: WriteStr(Result, 'ISO-8859-', Page - 28590);
  else
    WriteStr(Result, 'CP', Page);
  end;
end;

function PageOf(const Charset: string): TSystemCodePage;
begin
  if Charset = CharsetOf(CP_UTF8) then
    Exit(CP_UTF8);
  for Result := 1 to High(Result) do
    if CharsetOf(Result) = Charset then
      Exit;
  Result := CP_ACP;
end;

{ A character of Step bytes that cannot be converted becomes Substitute. An unknown code page counts as Latin-1. }
function Converted(Source: PChar; Count, Step: SizeInt; Page: TSystemCodePage; const Substitute: string): string;
var
  Converter: PtrInt;
  Target: PChar;
  Room: SizeInt;
begin
  if Step = 1 then
    Converter := iconv_open(WideCharset, PChar(CharsetOf(Page)))
  else
    Converter := iconv_open(PChar(CharsetOf(Page)), WideCharset);
  if (Converter = -1) and (Page <> CP_ACP) then
    Exit(Converted(Source, Count, Step, CP_ACP, Substitute));
  Room := 4 * Count + 8;
  SetLength(Result, Room);
  Target := Pointer(Result);
  while (Count > 0) and (iconv(Converter, Source, Count, Target, Room) < 0) and (Room >= Length(Substitute)) do
  begin
    Move(Substitute[1], Target^, Length(Substitute));
    Inc(Target, Length(Substitute));
    Dec(Room, Length(Substitute));
    Inc(Source, Step);
    Dec(Count, Step);
  end;
  iconv_close(Converter);
  SetLength(Result, Length(Result) - Room);
end;

function Widened(const S: RawByteString; Page: TSystemCodePage): UnicodeString;
var
  Bytes: string;
begin
  if Page = CP_UTF8 then
    Exit(UTF8Decode(S));
  Bytes := Converted(Pointer(S), Length(S), 1, Page, '?'#0);
  SetString(Result, PWideChar(Pointer(Bytes)), Length(Bytes) div 2);
end;

function Narrowed(const S: UnicodeString; Page: TSystemCodePage): RawByteString;
begin
  if Page = CP_UTF8 then
    Exit(UTF8Encode(S));
  Result := Converted(Pointer(S), 2 * Length(S), 2, Page, '?');
end;

function InOtherCase(C: WideChar; ToUpper: Boolean): WideChar;
begin
  if ToUpper then
    Exit(WideChar(towupper_l(Ord(C), Locale)));
  Result := WideChar(towlower_l(Ord(C), Locale));
end;

initialization
  Locale := newlocale(LC_CTYPE_MASK, '', nil);
  if Locale = nil then
    Locale := newlocale(LC_CTYPE_MASK, 'C', nil);
  DefaultSystemCodePage := PageOf(nl_langinfo_l(CODESET, Locale));
  DefaultFileSystemCodePage := DefaultSystemCodePage;
  DefaultRTLFileSystemCodePage := DefaultSystemCodePage;
  TextWidener := @Widened;
  TextNarrower := @Narrowed;
  WideCaseChanger := @InOtherCase;
end.
