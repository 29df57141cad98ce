{ SysUtils: wide strings. What does not count characters is done in UTF-8, by the routine for bytes. }

function InAsciiCase(const S: UnicodeString; First: Char; Change: LongInt): UnicodeString;
var
  I: SizeInt;
begin
  Result := S;
  for I := 1 to Length(S) do
    if (Ord(S[I]) >= Ord(First)) and (Ord(S[I]) < Ord(First) + 26) then
      Result[I] := WideChar(Ord(S[I]) + Change);
end;

function UpperCase(const S: UnicodeString): UnicodeString;
begin
  Result := InAsciiCase(S, 'a', -32);
end;

function LowerCase(const S: UnicodeString): UnicodeString;
begin
  Result := InAsciiCase(S, 'A', 32);
end;

function TrimLeft(const S: UnicodeString): UnicodeString;
var
  First: SizeInt;
begin
  First := 1;
  while (First <= Length(S)) and (S[First] <= ' ') do
    Inc(First);
  Result := Copy(S, First, Length(S));
end;

function TrimRight(const S: UnicodeString): UnicodeString;
var
  Last: SizeInt;
begin
  Last := Length(S);
  while (Last > 0) and (S[Last] <= ' ') do
    Dec(Last);
  Result := Copy(S, 1, Last);
end;

function Trim(const S: UnicodeString): UnicodeString;
begin
  Result := TrimLeft(TrimRight(S));
end;

function CharInSet(C: WideChar; const Chars: TSysCharSet): Boolean;
begin
  Result := (Ord(C) <= High(Byte)) and (Chr(Ord(C)) in Chars);
end;

function IsLeadChar(C: WideChar): Boolean;
begin
  Result := Ord(C) and $F800 = $D800;
end;

function ByteLength(const S: UnicodeString): LongInt;
begin
  Result := Length(S) * SizeOf(WideChar);
end;

function UnicodeUpperCase(const S: UnicodeString): UnicodeString;
begin
  Result := UpCase(S);
end;

function UnicodeLowerCase(const S: UnicodeString): UnicodeString;
begin
  Result := System.LowerCase(S);
end;

function UnicodeCompareStr(const A, B: UnicodeString): PtrInt;
begin
  Result := Ord(A > B) - Ord(A < B);
end;

function UnicodeCompareText(const A, B: UnicodeString): PtrInt;
begin
  Result := UnicodeCompareStr(UpCase(A), UpCase(B));
end;

function UnicodeSameStr(const A, B: UnicodeString): Boolean;
begin
  Result := A = B;
end;

function UnicodeSameText(const A, B: UnicodeString): Boolean;
begin
  Result := UpCase(A) = UpCase(B);
end;

function UnicodeStringReplace(const S, Old, Replacement: UnicodeString; Flags: TReplaceFlags;
  out Count: LongInt): UnicodeString;
var
  Searched, Pattern: UnicodeString;
  Next, Found: SizeInt;
begin
  Searched := S;
  Pattern := Old;
  if rfIgnoreCase in Flags then
  begin
    Searched := UpCase(S);
    Pattern := UpCase(Old);
  end;
  Result := '';
  Next := 1;
  Count := 0;
  repeat
    Found := Pos(Pattern, Searched, Next);
    if Found = 0 then
      Break;
    Result := Result + Copy(S, Next, Found - Next) + Replacement;
    Next := Found + Length(Old);
    Inc(Count);
  until not (rfReplaceAll in Flags);
  Result := Result + Copy(S, Next, Length(S));
end;

function UnicodeStringReplace(const S, Old, Replacement: UnicodeString; Flags: TReplaceFlags): UnicodeString;
var
  Count: LongInt;
begin
  Result := UnicodeStringReplace(S, Old, Replacement, Flags, Count);
end;

function UnicodeFormat(const Pattern: UnicodeString; const Arguments: array of const;
  const Settings: TFormatSettings): UnicodeString;
begin
  Result := UTF8Decode(Formatted(UTF8Encode(Pattern), Arguments, Settings, True));
end;

function UnicodeFormat(const Pattern: UnicodeString; const Arguments: array of const): UnicodeString;
begin
  Result := UnicodeFormat(Pattern, Arguments, DefaultFormatSettings);
end;

procedure UnicodeFmtStr(var S: UnicodeString; const Pattern: UnicodeString; const Arguments: array of const);
begin
  S := UnicodeFormat(Pattern, Arguments);
end;

function WideUpperCase(const S: WideString): WideString;
begin
  Result := UnicodeUpperCase(S);
end;

function WideLowerCase(const S: WideString): WideString;
begin
  Result := UnicodeLowerCase(S);
end;

function WideCompareStr(const A, B: WideString): PtrInt;
begin
  Result := UnicodeCompareStr(A, B);
end;

function WideCompareText(const A, B: WideString): PtrInt;
begin
  Result := UnicodeCompareText(A, B);
end;

function WideSameStr(const A, B: WideString): Boolean;
begin
  Result := A = B;
end;

function WideSameText(const A, B: WideString): Boolean;
begin
  Result := UnicodeSameText(A, B);
end;

function WideStringReplace(const S, Old, Replacement: WideString; Flags: TReplaceFlags; out Count: LongInt): WideString;
begin
  Result := UnicodeStringReplace(S, Old, Replacement, Flags, Count);
end;

function WideStringReplace(const S, Old, Replacement: WideString; Flags: TReplaceFlags): WideString;
begin
  Result := UnicodeStringReplace(S, Old, Replacement, Flags);
end;

function WideFormat(const Pattern: WideString; const Arguments: array of const;
  const Settings: TFormatSettings): WideString;
begin
  Result := UnicodeFormat(Pattern, Arguments, Settings);
end;

function WideFormat(const Pattern: WideString; const Arguments: array of const): WideString;
begin
  Result := UnicodeFormat(Pattern, Arguments);
end;

procedure WideFmtStr(var S: WideString; const Pattern: WideString; const Arguments: array of const);
begin
  S := UnicodeFormat(Pattern, Arguments);
end;

function ExtractFilePath(const Path: UnicodeString): UnicodeString;
begin
  Result := UTF8Decode(ExtractFilePath(UTF8Encode(Path)));
end;

function ExtractFileDir(const Path: UnicodeString): UnicodeString;
begin
  Result := UTF8Decode(ExtractFileDir(UTF8Encode(Path)));
end;

function ExtractFileName(const Path: UnicodeString): UnicodeString;
begin
  Result := UTF8Decode(ExtractFileName(UTF8Encode(Path)));
end;

function ExtractFileExt(const Path: UnicodeString): UnicodeString;
begin
  Result := UTF8Decode(ExtractFileExt(UTF8Encode(Path)));
end;

function ExcludeTrailingPathDelimiter(const Path: UnicodeString): UnicodeString;
begin
  Result := UTF8Decode(ExcludeTrailingPathDelimiter(UTF8Encode(Path)));
end;

function IncludeTrailingPathDelimiter(const Path: UnicodeString): UnicodeString;
begin
  Result := UTF8Decode(IncludeTrailingPathDelimiter(UTF8Encode(Path)));
end;

function ChangeFileExt(const Path, Extension: UnicodeString): UnicodeString;
begin
  Result := Copy(Path, 1, Length(Path) - Length(ExtractFileExt(Path))) + Extension;
end;
