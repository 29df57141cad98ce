{ StrUtils: hexadecimal text, exclusive or with a key, and Soundex. }

procedure BinToHex(Source, Target: PChar; Count: LongInt);
const
  Symbols: array[0..15] of Char = '0123456789ABCDEF';
var
  I: SizeInt;
begin
  for I := 0 to Count - 1 do
  begin
    Target[2 * I] := Symbols[Ord(Source[I]) shr 4];
    Target[2 * I + 1] := Symbols[Ord(Source[I]) and 15];
  end;
end;

procedure BinToHex(Source: Pointer; Target: PChar; Count: LongInt);
begin
  BinToHex(PChar(Source), Target, Count);
end;

procedure BinToHex(const Source; Target: PChar; Count: LongInt);
begin
  BinToHex(PChar(@Source), Target, Count);
end;

procedure BinToHex(const Source: TBytes; SourceOffset: LongInt; var Target: TBytes; TargetOffset, Count: LongInt);
begin
  BinToHex(PChar(Source) + SourceOffset, PChar(Target) + TargetOffset, Count);
end;

{ The count of bytes that were made before anything but a pair of digits was met. }
function HexToBin(Source, Target: PChar; Count: LongInt): LongInt;
const
  Digits = ['0'..'9', 'A'..'F', 'a'..'f'];

  function Worth(C: Char): Byte;
  begin
    Result := Ord(C) and 15 + 9 * Ord(C > '9');
  end;

begin
  Result := 0;
  while (Result < Count) and (Source[0] in Digits) and (Source[1] in Digits) do
  begin
    Target[Result] := Chr(16 * Worth(Source[0]) + Worth(Source[1]));
    Inc(Source, 2);
    Inc(Result);
  end;
end;

function Keyed(const Key, S: string): string;
var
  I: SizeInt;
begin
  Result := S;
  if Key <> '' then
    for I := 1 to Length(S) do
      Result[I] := Chr(Ord(S[I]) xor Ord(Key[1 + (I - 1) mod Length(Key)]));
end;

function XorString(const Key, S: ShortString): ShortString;
begin
  Result := Keyed(Key, S);
end;

function XorEncode(const Key, S: string): string;
begin
  Result := StringOfChar(' ', 2 * Length(S));
  BinToHex(PChar(Keyed(Key, S)), PChar(Result), Length(S));
  Result := LowerCase(Result);
end;

{ A pair that is no number counts as a space. }
function XorDecode(const Key, S: string): string;
var
  I: SizeInt;
begin
  Result := StringOfChar(' ', Length(S) div 2);
  for I := 1 to Length(Result) do
    Result[I] := Chr(StrToIntDef('$' + Copy(S, 2 * I - 1, 2), Ord(' ')));
  Result := Keyed(Key, Result);
end;

{ The digit of a consonant. A vowel has 0, and parts equal digits; what has a space is passed over. }
function SoundOf(C: Char): Char;
const
  Sounds: array['A'..'Z'] of Char = '0123012 02245501262301 2 2';
begin
  Result := '0';
  if UpCase(C) in ['A'..'Z'] then
    Result := Sounds[UpCase(C)];
end;

function Soundex(const S: string; Count: TSoundexLength): string;
var
  I: SizeInt;
  Previous: Char;
begin
  if S = '' then
    Exit('');
  Result := UpCase(S[1]);
  Previous := #0;
  for I := 2 to Length(S) do
  begin
    if not (SoundOf(S[I]) in ['0', ' ', Previous]) then
      Result := Result + SoundOf(S[I]);
    if SoundOf(S[I]) <> ' ' then
      Previous := SoundOf(S[I]);
  end;
  Result := Copy(AddCharR('0', Result, Count), 1, Count);
end;

{ The letter, the first digit in base 26, the others in base 7, and last the length in base 9. }
function SoundexInt(const S: string; Count: TSoundexIntLength): LongInt;
var
  Code: string;
  I: LongInt;
begin
  Code := Soundex(S, Count);
  if Code = '' then
    Exit(Count);
  Result := Ord(Code[1]) - Ord('A');
  for I := 2 to Count do
    Result := Result * (7 + 19 * Ord(I = 2)) + Ord(Code[I]) - Ord('0');
  Result := Result * 9 + Count;
end;

function DecodeSoundexInt(Value: LongInt): string;
var
  I, Count, Base: LongInt;
begin
  Result := '';
  Count := Value mod 9;
  Value := Value div 9;
  for I := Count downto 2 do
  begin
    Base := 7 + 19 * Ord(I = 2);
    Result := IntToStr(Value mod Base) + Result;
    Value := Value div Base;
  end;
  Result := Chr(Ord('A') + Value) + Result;
end;

function SoundexWord(const S: string): Word;
begin
  Result := SoundexInt(S) div 9;
end;

function DecodeSoundexWord(Value: Word): string;
begin
  Result := DecodeSoundexInt(Value * 9 + 4);
end;

function SoundexCompare(const A, B: string; Count: TSoundexLength): LongInt;
begin
  Result := AnsiCompareStr(Soundex(A, Count), Soundex(B, Count));
end;

function SoundexSimilar(const A, B: string; Count: TSoundexLength): Boolean;
begin
  Result := Soundex(A, Count) = Soundex(B, Count);
end;

function SoundexProc(const S, Other: string): Boolean;
begin
  Result := SoundexSimilar(S, Other);
end;

function AnsiResemblesText(const S, Other: string): Boolean;
begin
  Result := Assigned(AnsiResemblesProc) and AnsiResemblesProc(S, Other);
end;

function ResemblesText(const S, Other: string): Boolean;
begin
  Result := Assigned(ResemblesProc) and ResemblesProc(S, Other);
end;
