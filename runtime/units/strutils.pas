{ More routines on strings. Those that end in Text ignore the case of letters. }
unit StrUtils;

{$mode objfpc}{$H+}

interface

uses
  SysUtils;

type
  TRomanConversionStrictness = (rcsStrict, rcsRelaxed, rcsDontCare);

const
  StdWordDelims = [#0..' ', ',', '.', ';', '/', '\', ':', '''', '"', '`', '(', ')', '[', ']', '{', '}'];

{ Searching }
function PosEx(const Part, S: string; Start: SizeInt = 1): SizeInt;
function RPosEx(C: Char; const S: string; Last: LongWord): SizeInt;
function RPosEx(const Part, S: string; Last: LongWord): SizeInt;
function RPos(const Part, S: string): SizeInt;
function NPos(const Part, S: string; Number: LongInt): SizeInt;
function PosSetEx(const Chars: TSysCharSet; const S: string; Start: SizeInt): SizeInt;
function PosSetEx(const Chars, S: string; Start: SizeInt): SizeInt;
function PosSet(const Chars: TSysCharSet; const S: string): SizeInt;
function PosSet(const Chars, S: string): SizeInt;
function StartsStr(const Part, S: string): Boolean;
function EndsStr(const Part, S: string): Boolean;
function ContainsStr(const S, Part: string): Boolean;
function IndexStr(const S: string; const Choices: array of string): LongInt;
function MatchStr(const S: string; const Choices: array of string): Boolean;
function ReplaceStr(const S, Old, Replacement: string): string;
function StartsText(const Part, S: string): Boolean;
function EndsText(const Part, S: string): Boolean;
function ContainsText(const S, Part: string): Boolean;
function IndexText(const S: string; const Choices: array of string): LongInt;
function MatchText(const S: string; const Choices: array of string): Boolean;
function ReplaceText(const S, Old, Replacement: string): string;
function AnsiStartsStr(const Part, S: string): Boolean;
function AnsiEndsStr(const Part, S: string): Boolean;
function AnsiContainsStr(const S, Part: string): Boolean;
function AnsiIndexStr(const S: string; const Choices: array of string): LongInt;
function AnsiMatchStr(const S: string; const Choices: array of string): Boolean;
function AnsiReplaceStr(const S, Old, Replacement: string): string;
function AnsiStartsText(const Part, S: string): Boolean;
function AnsiEndsText(const Part, S: string): Boolean;
function AnsiContainsText(const S, Part: string): Boolean;
function AnsiIndexText(const S: string; const Choices: array of string): LongInt;
function AnsiMatchText(const S: string; const Choices: array of string): Boolean;
function AnsiReplaceText(const S, Old, Replacement: string): string;

{ Cutting and building }
function LeftStr(const S: string; Count: SizeInt): string;
function RightStr(const S: string; Count: SizeInt): string;
function MidStr(const S: string; Start, Count: SizeInt): string;
function AnsiLeftStr(const S: string; Count: SizeInt): string;
function AnsiRightStr(const S: string; Count: SizeInt): string;
function AnsiMidStr(const S: string; Start, Count: SizeInt): string;
function ReverseString(const S: string): string;
function AnsiReverseString(const S: string): string;
function DupeString(const S: string; Count: LongInt): string;
function StuffString(const S: string; Start, Count: LongWord; const Part: string): string;
function IfThen(Condition: Boolean; const IfTrue: string; const IfFalse: string = ''): string; overload;
function AddChar(C: Char; const S: string; Width: LongInt): string;
function AddCharR(C: Char; const S: string; Width: LongInt): string;
function PadLeft(const S: string; Width: LongInt): string;
function PadRight(const S: string; Width: LongInt): string;
function PadCenter(const S: string; Width: LongInt): string;
function DelChars(const S: string; C: Char): string;
function DelSpace(const S: string): string;
function DelSpace1(const S: string): string;
function TrimLeftSet(const S: string; const Chars: TSysCharSet): string;
function TrimRightSet(const S: string; const Chars: TSysCharSet): string;
function TrimSet(const S: string; const Chars: TSysCharSet): string;

{ Words }
function SplitString(const S, Delimiter: string): TStringArray;
function WordCount(const S: string; const Delimiters: TSysCharSet): SizeInt;
function WordPosition(Number: LongInt; const S: string; const Delimiters: TSysCharSet): SizeInt;
function ExtractWord(Number: LongInt; const S: string; const Delimiters: TSysCharSet): string;
function ExtractDelimited(Number: LongInt; const S: string; const Delimiters: TSysCharSet): string;
function AnsiProperCase(const S: string; const Delimiters: TSysCharSet): string;
function Copy2Symb(const S: string; C: Char): string;
function Copy2SymbDel(var S: string; C: Char): string;
function Copy2Space(const S: string): string;
function Copy2SpaceDel(var S: string): string;

{ Numerals }
function Dec2Numb(Value: LongInt; Width, Base: Byte): string;
function Numb2Dec(const S: string; Base: Byte): LongInt;
function Hex2Dec(const S: string): LongInt;
function IntToBin(Value, Digits, GroupSize: LongInt): string;
function IntToBin(Value, Digits: LongInt): string;
function IntToBin(Value: Int64; Digits: LongInt): string;
function IntToRoman(Value: LongInt): string;
function RomanToInt(const S: string; Strictness: TRomanConversionStrictness = rcsRelaxed): LongInt;

implementation

{$include raising.inc}

function PosEx(const Part, S: string; Start: SizeInt): SizeInt;
begin
  Result := Pos(Part, S, Start);
end;

function RPosEx(C: Char; const S: string; Last: LongWord): SizeInt;
begin
  Result := 0;
  if Last <= Length(S) then
    Result := RPosEx(string(C), S, Last);
end;

function RPosEx(const Part, S: string; Last: LongWord): SizeInt;
var
  I: SizeInt;
begin
  if Last > Length(S) then
    Last := Length(S);
  if Part <> '' then
    for I := Last - Length(Part) + 1 downto 1 do
      if CompareByte(S[I], Part[1], Length(Part)) = 0 then
        Exit(I);
  Result := 0;
end;

function RPos(const Part, S: string): SizeInt;
begin
  Result := RPosEx(Part, S, Length(S));
end;

function NPos(const Part, S: string; Number: LongInt): SizeInt;
var
  I: LongInt;
begin
  Result := 0;
  for I := 1 to Number do
  begin
    Result := Pos(Part, S, Result + 1);
    if Result = 0 then
      Exit;
  end;
end;

function PosSetEx(const Chars: TSysCharSet; const S: string; Start: SizeInt): SizeInt;
var
  I: SizeInt;
begin
  for I := Start to Length(S) do
    if (I > 0) and (S[I] in Chars) then
      Exit(I);
  Result := 0;
end;

function PosSet(const Chars: TSysCharSet; const S: string): SizeInt;
begin
  Result := PosSetEx(Chars, S, 1);
end;

function PosSetEx(const Chars, S: string; Start: SizeInt): SizeInt;
var
  Members: TSysCharSet;
  C: Char;
begin
  Members := [];
  for C in Chars do
    Include(Members, C);
  Result := PosSetEx(Members, S, Start);
end;

function PosSet(const Chars, S: string): SizeInt;
begin
  Result := PosSetEx(Chars, S, 1);
end;

function StartsStr(const Part, S: string): Boolean;
begin
  Result := SameStr(LeftStr(S, Length(Part)), Part);
end;

function EndsStr(const Part, S: string): Boolean;
begin
  Result := SameStr(RightStr(S, Length(Part)), Part);
end;

function ContainsStr(const S, Part: string): Boolean;
begin
  Result := Pos(Part, S) > 0;
end;

function IndexStr(const S: string; const Choices: array of string): LongInt;
var
  I: LongInt;
begin
  for I := 0 to High(Choices) do
    if SameStr(S, Choices[I]) then
      Exit(I);
  Result := -1;
end;

function MatchStr(const S: string; const Choices: array of string): Boolean;
begin
  Result := IndexStr(S, Choices) >= 0;
end;

function ReplaceStr(const S, Old, Replacement: string): string;
begin
  Result := StringReplace(S, Old, Replacement, [rfReplaceAll]);
end;

function StartsText(const Part, S: string): Boolean;
begin
  Result := AnsiSameText(LeftStr(S, Length(Part)), Part);
end;

function EndsText(const Part, S: string): Boolean;
begin
  Result := AnsiSameText(RightStr(S, Length(Part)), Part);
end;

function ContainsText(const S, Part: string): Boolean;
begin
  Result := Pos(AnsiUpperCase(Part), AnsiUpperCase(S)) > 0;
end;

function IndexText(const S: string; const Choices: array of string): LongInt;
var
  I: LongInt;
begin
  for I := 0 to High(Choices) do
    if AnsiSameText(S, Choices[I]) then
      Exit(I);
  Result := -1;
end;

function MatchText(const S: string; const Choices: array of string): Boolean;
begin
  Result := IndexText(S, Choices) >= 0;
end;

function ReplaceText(const S, Old, Replacement: string): string;
begin
  Result := StringReplace(S, Old, Replacement, [rfReplaceAll, rfIgnoreCase]);
end;

function AnsiStartsStr(const Part, S: string): Boolean;
begin
  Result := StartsStr(Part, S);
end;

function AnsiEndsStr(const Part, S: string): Boolean;
begin
  Result := EndsStr(Part, S);
end;

function AnsiContainsStr(const S, Part: string): Boolean;
begin
  Result := ContainsStr(S, Part);
end;

function AnsiIndexStr(const S: string; const Choices: array of string): LongInt;
begin
  Result := IndexStr(S, Choices);
end;

function AnsiMatchStr(const S: string; const Choices: array of string): Boolean;
begin
  Result := MatchStr(S, Choices);
end;

function AnsiReplaceStr(const S, Old, Replacement: string): string;
begin
  Result := ReplaceStr(S, Old, Replacement);
end;

function AnsiStartsText(const Part, S: string): Boolean;
begin
  Result := StartsText(Part, S);
end;

function AnsiEndsText(const Part, S: string): Boolean;
begin
  Result := EndsText(Part, S);
end;

function AnsiContainsText(const S, Part: string): Boolean;
begin
  Result := ContainsText(S, Part);
end;

function AnsiIndexText(const S: string; const Choices: array of string): LongInt;
begin
  Result := IndexText(S, Choices);
end;

function AnsiMatchText(const S: string; const Choices: array of string): Boolean;
begin
  Result := MatchText(S, Choices);
end;

function AnsiReplaceText(const S, Old, Replacement: string): string;
begin
  Result := ReplaceText(S, Old, Replacement);
end;

function LeftStr(const S: string; Count: SizeInt): string;
begin
  Result := Copy(S, 1, Count);
end;

function RightStr(const S: string; Count: SizeInt): string;
begin
  Result := Copy(S, Length(S) - Count + 1, Count);
end;

function MidStr(const S: string; Start, Count: SizeInt): string;
begin
  Result := Copy(S, Start, Count);
end;

function AnsiLeftStr(const S: string; Count: SizeInt): string;
begin
  Result := Copy(S, 1, Count);
end;

function AnsiRightStr(const S: string; Count: SizeInt): string;
begin
  Result := Copy(S, Length(S) - Count + 1, Count);
end;

function AnsiMidStr(const S: string; Start, Count: SizeInt): string;
begin
  Result := Copy(S, Start, Count);
end;

function ReverseString(const S: string): string;
var
  I: SizeInt;
begin
  SetLength(Result, Length(S));
  for I := 1 to Length(S) do
    Result[I] := S[Length(S) + 1 - I];
end;

function AnsiReverseString(const S: string): string;
begin
  Result := ReverseString(S);
end;

function DupeString(const S: string; Count: LongInt): string;
var
  I: LongInt;
begin
  Result := '';
  for I := 1 to Count do
    Result := Result + S;
end;

function StuffString(const S: string; Start, Count: LongWord; const Part: string): string;
begin
  Result := Copy(S, 1, Start - 1) + Part + Copy(S, SizeInt(Start) + Count, Length(S));
end;

function IfThen(Condition: Boolean; const IfTrue: string; const IfFalse: string): string;
begin
  Result := BoolToStr(Condition, IfTrue, IfFalse);
end;

function AddChar(C: Char; const S: string; Width: LongInt): string;
begin
  Result := StringOfChar(C, Width - Length(S)) + S;
end;

function AddCharR(C: Char; const S: string; Width: LongInt): string;
begin
  Result := S + StringOfChar(C, Width - Length(S));
end;

function PadLeft(const S: string; Width: LongInt): string;
begin
  Result := AddChar(' ', S, Width);
end;

function PadRight(const S: string; Width: LongInt): string;
begin
  Result := AddCharR(' ', S, Width);
end;

function PadCenter(const S: string; Width: LongInt): string;
begin
  Result := PadRight(StringOfChar(' ', Width div 2 - Length(S) div 2) + S, Width);
end;

function DelChars(const S: string; C: Char): string;
begin
  Result := ReplaceStr(S, C, '');
end;

function DelSpace(const S: string): string;
begin
  Result := DelChars(S, ' ');
end;

function DelSpace1(const S: string): string;
var
  I: SizeInt;
begin
  Result := '';
  for I := 1 to Length(S) do
    if (I = 1) or (S[I] <> ' ') or (S[I - 1] <> ' ') then
      Result := Result + S[I];
end;

function TrimLeftSet(const S: string; const Chars: TSysCharSet): string;
var
  First: SizeInt;
begin
  First := 1;
  while (First <= Length(S)) and (S[First] in Chars) do
    Inc(First);
  Result := Copy(S, First, Length(S));
end;

function TrimRightSet(const S: string; const Chars: TSysCharSet): string;
var
  Last: SizeInt;
begin
  Last := Length(S);
  while (Last > 0) and (S[Last] in Chars) do
    Dec(Last);
  Result := Copy(S, 1, Last);
end;

function TrimSet(const S: string; const Chars: TSysCharSet): string;
begin
  Result := TrimLeftSet(TrimRightSet(S, Chars), Chars);
end;

function SplitString(const S, Delimiter: string): TStringArray;
var
  Start, Found: SizeInt;
begin
  Result := nil;
  Start := 1;
  repeat
    Found := Pos(Delimiter, S, Start);
    if Found = 0 then
      Found := Length(S) + 1;
    SetLength(Result, Length(Result) + 1);
    Result[High(Result)] := Copy(S, Start, Found - Start);
    Start := Found + Length(Delimiter);
  until Found > Length(S);
end;

function StartsWord(const S: string; At: SizeInt; const Delimiters: TSysCharSet): Boolean;
begin
  Result := not (S[At] in Delimiters) and ((At = 1) or (S[At - 1] in Delimiters));
end;

function UpTo(const S: string; Start: SizeInt; const Delimiters: TSysCharSet): string;
var
  Found: SizeInt;
begin
  Found := PosSetEx(Delimiters, S, Start);
  if Found = 0 then
    Found := Length(S) + 1;
  Result := Copy(S, Start, (Found - Start) * Ord(Start > 0));
end;

function WordCount(const S: string; const Delimiters: TSysCharSet): SizeInt;
var
  I: SizeInt;
begin
  Result := 0;
  for I := 1 to Length(S) do
    Inc(Result, Ord(StartsWord(S, I, Delimiters)));
end;

function WordPosition(Number: LongInt; const S: string; const Delimiters: TSysCharSet): SizeInt;
var
  I: SizeInt;
begin
  for I := 1 to Length(S) do
    if StartsWord(S, I, Delimiters) then
    begin
      Dec(Number);
      if Number = 0 then
        Exit(I);
    end;
  Result := 0;
end;

function ExtractWord(Number: LongInt; const S: string; const Delimiters: TSysCharSet): string;
begin
  Result := UpTo(S, WordPosition(Number, S, Delimiters), Delimiters);
end;

function ExtractDelimited(Number: LongInt; const S: string; const Delimiters: TSysCharSet): string;
var
  Start, I: SizeInt;
begin
  if Number < 1 then
    Exit('');
  Start := 1;
  for I := 2 to Number do
  begin
    Start := PosSetEx(Delimiters, S, Start) + 1;
    if Start = 1 then
      Exit('');
  end;
  Result := UpTo(S, Start, Delimiters);
end;

function AnsiProperCase(const S: string; const Delimiters: TSysCharSet): string;
var
  I: SizeInt;
  IsBetweenWords: Boolean;
begin
  Result := AnsiLowerCase(S);
  IsBetweenWords := True;
  for I := 1 to Length(Result) do
  begin
    if IsBetweenWords and not (Result[I] in Delimiters) then
      Result[I] := UpCase(Result[I]);
    IsBetweenWords := Result[I] in Delimiters;
  end;
end;

function Copy2Symb(const S: string; C: Char): string;
begin
  Result := UpTo(S, 1, [C]);
end;

function Copy2SymbDel(var S: string; C: Char): string;
begin
  Result := Copy2Symb(S, C);
  Delete(S, 1, Length(Result) + 1);
end;

function Copy2Space(const S: string): string;
begin
  Result := Copy2Symb(S, ' ');
end;

function Copy2SpaceDel(var S: string): string;
begin
  Result := Copy2SymbDel(S, ' ');
end;

{$include strutils_numerals.inc}

end.
