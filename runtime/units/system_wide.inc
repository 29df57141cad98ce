{ System: wide strings. The compiler calls those that are not in the interface. }

function ActualCodePage(Page: TSystemCodePage): TSystemCodePage;
begin
  Result := Page;
  if (Page = CP_ACP) or (Page = CP_OEMCP) or (Page = CP_NONE) then
    Result := DefaultSystemCodePage;
end;

function WidenText(const S: RawByteString; Page: TSystemCodePage): UnicodeString;
var
  I: SizeInt;
begin
  if Assigned(TextWidener) then
    Exit(TextWidener(S, ActualCodePage(Page)));
  SetLength(Result, Length(S));
  for I := 0 to Length(S) - 1 do
    PWord(Pointer(Result))[I] := PByte(Pointer(S))[I];
end;

function Latin1Character(C: WideChar): Char;
begin
  Result := Chr(Ord(C));
  if Ord(C) > 255 then
    Result := '?';
end;

function NarrowText(const S: UnicodeString; Page: TSystemCodePage): RawByteString;
var
  I: SizeInt;
begin
  if Assigned(TextNarrower) then
    Exit(TextNarrower(S, ActualCodePage(Page)));
  SetLength(Result, Length(S));
  for I := 0 to Length(S) - 1 do
    PChar(Pointer(Result))[I] := Latin1Character(S[I + 1]);
end;

function RecodeText(const S: RawByteString; Source, Target: TSystemCodePage): RawByteString;
begin
  Result := S;
  if Assigned(TextNarrower) and (ActualCodePage(Source) <> ActualCodePage(Target)) then
    Result := NarrowText(WidenText(S, Source), Target);
end;

function OnlyByteOf(C: WideChar): Char;
var
  Text: RawByteString;
begin
  Text := NarrowText(C, CP_ACP);
  Result := '?';
  if Length(Text) = 1 then
    Result := Text[1];
end;

function NarrowCharacter(C: WideChar): Char;
begin
  if (Ord(C) > 127) and Assigned(TextNarrower) then
    Exit(OnlyByteOf(C));
  Result := Latin1Character(C);
end;

function CompareWideText(const A, B: UnicodeString): SizeInt;
var
  Common: SizeInt;
begin
  Common := Length(A);
  if Length(B) < Common then
    Common := Length(B);
  Result := CompareWord(Pointer(A)^, Pointer(B)^, Common);
  if Result = 0 then
    Result := Length(A) - Length(B);
end;

function Pos(const Part, S: UnicodeString; Start: SizeInt): SizeInt;
begin
  if (Start < 1) or (Start > Length(S)) then
    Exit(0);
  { A match that starts in the middle of a character is none. }
  Result := 2 * Start - 2;
  repeat
    Result := TextFind(Pointer(Part), 2 * Length(Part), Pointer(S), 2 * Length(S), Result + 1);
  until Odd(Result) or (Result = 0);
  Result := (Result + 1) div 2;
end;

function Pos(C: WideChar; const S: UnicodeString; Start: SizeInt): SizeInt;
begin
  if Start > 0 then
    for Result := Start to Length(S) do
      if S[Result] = C then
        Exit;
  Result := 0;
end;

function UpCase(C: WideChar): WideChar;
begin
  Result := C;
  if Ord(C) < 128 then
    Result := UpCase(Chr(Ord(C)))
  else if Assigned(WideCaseChanger) then
    Result := WideCaseChanger(C, True);
end;

function UpCase(const S: UnicodeString): UnicodeString;
var
  I: SizeInt;
begin
  SetLength(Result, Length(S));
  for I := 1 to Length(S) do
    Result[I] := UpCase(S[I]);
end;

function LowerCase(C: WideChar): WideChar;
begin
  Result := C;
  if Ord(C) < 128 then
    Result := LowerCase(Chr(Ord(C)))
  else if Assigned(WideCaseChanger) then
    Result := WideCaseChanger(C, False);
end;

function LowerCase(const S: UnicodeString): UnicodeString;
var
  I: SizeInt;
begin
  SetLength(Result, Length(S));
  for I := 1 to Length(S) do
    Result[I] := LowerCase(S[I]);
end;

function StringOfChar(C: WideChar; Count: SizeInt): UnicodeString;
begin
  SetLength(Result, Count);
  FillWord(Pointer(Result)^, Count, Ord(C));
end;

procedure SetString(var S: UnicodeString; Source: PWideChar; Count: SizeInt);
var
  Fresh: UnicodeString;
begin
  SetLength(Fresh, Count);
  if Source <> nil then
    Move(Source^, Pointer(Fresh)^, 2 * Count);
  S := Fresh;
end;

procedure SetString(var S: UnicodeString; Source: PChar; Count: SizeInt);
var
  Narrow: AnsiString;
begin
  SetString(Narrow, Source, Count);
  S := Narrow;
end;

procedure SetString(var S: AnsiString; Source: PWideChar; Count: SizeInt);
begin
  S := WideCharLenToString(Source, Count);
end;

procedure UniqueString(var S: UnicodeString);
begin
  SetLength(S, Length(S));
end;

function StringRefCount(const S: UnicodeString): SizeInt;
begin
  Result := StringRefCount(AnsiString(Pointer(S)));
end;

function StringElementSize(const S: RawByteString): Word;
begin
  Result := SizeOf(Char);
end;

function StringElementSize(const S: UnicodeString): Word;
begin
  Result := SizeOf(WideChar);
end;

function WideCharToString(S: PWideChar): UnicodeString;
begin
  Result := S;
end;

function WideCharLenToString(S: PWideChar; Len: SizeInt): UnicodeString;
begin
  SetString(Result, S, Len);
end;

function UnicodeCharToString(S: PWideChar): UnicodeString;
begin
  Result := S;
end;

function UnicodeCharLenToString(S: PWideChar; Len: SizeInt): UnicodeString;
begin
  SetString(Result, S, Len);
end;

procedure WideCharLenToStrVar(Source: PWideChar; Len: SizeInt; out Dest: UnicodeString);
begin
  SetString(Dest, Source, Len);
end;

procedure WideCharLenToStrVar(Source: PWideChar; Len: SizeInt; out Dest: AnsiString);
begin
  SetString(Dest, Source, Len);
end;

function StringToWideChar(const Source: RawByteString; Dest: PWideChar; DestSize: SizeInt): PWideChar;
var
  Wide: UnicodeString;
begin
  Wide := Copy(UnicodeString(Source), 1, DestSize - 1);
  if DestSize > 0 then
    Move(PWideChar(Wide)^, Dest^, 2 * Length(Wide) + 2);
  Result := Dest;
end;

procedure SetCodePage(var S: RawByteString; CodePage: TSystemCodePage; Convert: Boolean);
begin
  if Convert then
    S := RecodeText(S, CP_ACP, CodePage);
end;

procedure SetMultiByteConversionCodePage(CodePage: TSystemCodePage);
begin
  DefaultSystemCodePage := CodePage;
end;

procedure SetMultiByteFileSystemCodePage(CodePage: TSystemCodePage);
begin
  DefaultFileSystemCodePage := CodePage;
end;

procedure SetMultiByteRTLFileSystemCodePage(CodePage: TSystemCodePage);
begin
  DefaultRTLFileSystemCodePage := CodePage;
end;

function ToSingleByteFileSystemEncodedFileName(const Name: RawByteString): RawByteString;
begin
  Result := Name;
end;
