{ System: UTF-8, UTF-16 and UTF-32. }

const
  HighSurrogates = $D800;
  LowSurrogates = $DC00;
  BeyondOneUnit = $10000;
  { What stands for a surrogate that lacks its other half. }
  NoCharacter = -1;

{ Moves Index past the character that it is at, counting from zero. }
function NextCodePoint(Text: PWideChar; Count: SizeInt; var Index: SizeInt): LongInt;
begin
  Result := Ord(Text[Index]);
  Inc(Index);
  if Result and $F800 <> HighSurrogates then
    Exit;
  if (Result >= LowSurrogates) or (Index = Count) or (Ord(Text[Index]) and $FC00 <> LowSurrogates) then
    Exit(NoCharacter);
  Result := BeyondOneUnit + (Result - HighSurrogates) shl 10 + Ord(Text[Index]) - LowSurrogates;
  Inc(Index);
end;

{ Gives how many units it takes. Nothing is written if Dest is nil. }
function PutCodePoint(Dest: PWideChar; Index: SizeInt; Code: LongInt): SizeInt;
begin
  Result := 1 + Ord(Code >= BeyondOneUnit);
  if Dest = nil then
    Exit;
  Dest[Index] := WideChar(Code);
  if Result = 2 then
  begin
    Dest[Index] := WideChar(HighSurrogates + (Code - BeyondOneUnit) shr 10);
    Dest[Index + 1] := WideChar(LowSurrogates + Code and $3FF);
  end;
end;

function UnicodeToUtf8(Dest: PChar; MaxDestBytes: SizeUInt; Source: PWideChar; SourceChars: SizeUInt): SizeUInt;
var
  Index, Done: SizeInt;
  Code, Tail, I: LongInt;
begin
  if Source = nil then
    Exit(0);
  Index := 0;
  Done := 0;
  while Index < SourceChars do
  begin
    Code := NextCodePoint(Source, SourceChars, Index);
    if Code = NoCharacter then
      Continue;
    Tail := Ord(Code >= $80) + Ord(Code >= $800) + Ord(Code >= BeyondOneUnit);
    if Dest <> nil then
    begin
      if Done + Tail + 1 >= MaxDestBytes then
        Break;
      Dest[Done] := Chr(Code shr (6 * Tail) or Ord(Tail > 0) * ($FF80 shr Tail));
      for I := 1 to Tail do
        Dest[Done + I] := Chr($80 or Code shr (6 * (Tail - I)) and $3F);
    end;
    Inc(Done, Tail + 1);
  end;
  if (Dest <> nil) and (MaxDestBytes > 0) then
    Dest[Done] := #0;
  Result := Done + 1;
end;

function UnicodeToUtf8(Dest: PChar; Source: PWideChar; MaxBytes: SizeInt): SizeInt;
begin
  Result := UnicodeToUtf8(Dest, MaxBytes, Source, Length(Source));
end;

{ Moves Index past a sequence of bytes. One that is cut short or is not UTF-8 gives '?'. }
function NextUtf8(Text: PByte; Count: SizeInt; var Index: SizeInt): LongInt;
const
  Least: array[1..3] of LongInt = ($80, $800, BeyondOneUnit);
var
  Wanted, Tail: LongInt;
begin
  Result := Text[Index];
  Inc(Index);
  if Result < $80 then
    Exit;
  Wanted := 6 - BsrDWord(not Result and $FF or 1);
  Result := Result and ($3F shr Wanted);
  Tail := 0;
  while (Tail < Wanted) and (Index < Count) and (Text[Index] and $C0 = $80) do
  begin
    Result := Result shl 6 or Text[Index] and $3F;
    Inc(Index);
    Inc(Tail);
  end;
  if (Tail <> Wanted) or not (Tail in [1..3]) or (Result < Least[Tail]) or (Result > High(UCS4Char))
    or (Result and not $7FF = HighSurrogates) or (Result or 1 = $FFFF) then
    Result := Ord('?');
end;

function Utf8ToUnicode(Dest: PWideChar; MaxDestChars: SizeUInt; Source: PChar; SourceBytes: SizeUInt): SizeUInt;
var
  Index, Done: SizeInt;
  Code: LongInt;
begin
  if Source = nil then
    Exit(0);
  Index := 0;
  Done := 0;
  while Index < SourceBytes do
  begin
    Code := NextUtf8(PByte(Source), SourceBytes, Index);
    if (Dest <> nil) and (Done + Ord(Code >= BeyondOneUnit) >= MaxDestChars) then
      Break;
    Inc(Done, PutCodePoint(Dest, Done, Code));
  end;
  Result := Done + 1;
end;

function Utf8ToUnicode(Dest: PWideChar; Source: PChar; MaxChars: SizeInt): SizeInt;
begin
  Result := Utf8ToUnicode(Dest, MaxChars, Source, Length(Source));
end;

{ Zero if there are too few bytes to tell; negative, by the bytes that were right, if they are not UTF-8. }
function Utf8CodePointLen(P: PChar; MaxLookAhead: SizeInt; IncludeCombiningDiacriticalMarks: Boolean): SizeInt;
var
  Next: SizeInt;
begin
  if MaxLookAhead <= 0 then
    Exit(0);
  Result := 7 - BsrDWord(not Ord(P^) and $FF or 1);
  if not (Result in [0, 2..4]) then
    Exit(-1);
  Inc(Result, Ord(Result = 0));
  if Result > MaxLookAhead then
    Exit(0);
  for Next := 1 to Result - 1 do
    if Ord(P[Next]) and $C0 <> $80 then
      Exit(-Next);
  while IncludeCombiningDiacriticalMarks and (Result < MaxLookAhead) do
  begin
    if (P[Result] in [#$CC, #$CD]) and (Result + 1 = MaxLookAhead) then
      Exit(0);
    Next := Result;
    case NextUtf8(PByte(P), MaxLookAhead, Next) of
      $300..$36F, $1AB0..$1AFF, $1DC0..$1DFF, $20D0..$20FF, $FE20..$FE2F: Result := Next;
    else
      Break;
    end;
  end;
end;

function UTF8Encode(const S: UnicodeString): RawByteString;
begin
  SetLength(Result, 3 * Length(S));
  if S <> '' then
    SetLength(Result, UnicodeToUtf8(Pointer(Result), Length(Result) + 1, Pointer(S), Length(S)) - 1);
end;

function UTF8Encode(const S: RawByteString): RawByteString;
begin
  Result := UTF8Encode(UnicodeString(S));
end;

function UTF8Decode(const S: RawByteString): UnicodeString;
begin
  SetLength(Result, Length(S));
  if S <> '' then
    SetLength(Result, Utf8ToUnicode(Pointer(Result), Length(S), Pointer(S), Length(S)) - 1);
end;

function UTF8ToString(const S: RawByteString): UnicodeString;
begin
  Result := UTF8Decode(S);
end;

function AnsiToUtf8(const S: RawByteString): RawByteString;
begin
  Result := UTF8Encode(S);
end;

function Utf8ToAnsi(const S: RawByteString): RawByteString;
begin
  Result := UTF8Decode(S);
end;

{ The result ends in a zero. }
function UnicodeStringToUCS4String(const S: UnicodeString): UCS4String;
var
  Index, Done: SizeInt;
  Code: LongInt;
begin
  SetLength(Result, Length(S) + 1);
  Index := 0;
  Done := 0;
  while Index < Length(S) do
  begin
    Code := NextCodePoint(Pointer(S), Length(S), Index);
    if Code = NoCharacter then
      Code := Ord(S[Index]);
    Result[Done] := Code;
    Inc(Done);
  end;
  SetLength(Result, Done + 1);
end;

function UCS4StringToUnicodeString(const S: UCS4String): UnicodeString;
var
  I, Done: SizeInt;
begin
  SetLength(Result, 2 * Length(S));
  Done := 0;
  for I := 0 to Length(S) - 2 do
    Inc(Done, PutCodePoint(Pointer(Result), Done, S[I]));
  SetLength(Result, Done);
end;

function WideStringToUCS4String(const S: UnicodeString): UCS4String;
begin
  Result := UnicodeStringToUCS4String(S);
end;

function UCS4StringToWideString(const S: UCS4String): WideString;
begin
  Result := UCS4StringToUnicodeString(S);
end;
