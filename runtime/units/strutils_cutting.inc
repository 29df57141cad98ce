{ StrUtils: cutting and building. }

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

function LeftBStr(const S: string; Count: SizeInt): string;
begin
  Result := LeftStr(S, Count);
end;

function RightBStr(const S: string; Count: SizeInt): string;
begin
  Result := RightStr(S, Count);
end;

function MidBStr(const S: string; Start, Count: SizeInt): string;
begin
  Result := Copy(S, Start, Count);
end;

procedure RemoveLeadingChars(var S: string; const Chars: TSysCharSet);
begin
  S := TrimLeftSet(S, Chars);
end;

procedure RemoveTrailingChars(var S: string; const Chars: TSysCharSet);
begin
  S := TrimRightSet(S, Chars);
end;

procedure RemovePadChars(var S: string; const Chars: TSysCharSet);
begin
  S := TrimSet(S, Chars);
end;

function IsEmptyStr(const S: string; const Blanks: TSysCharSet): Boolean;
begin
  Result := PosSet([#0..#255] - Blanks, S) = 0;
end;

function Tab2Space(const S: string; Width: Byte): string;
begin
  Result := ReplaceStr(S, #9, StringOfChar(' ', Width));
end;

function RandomFrom(const Values: array of string): string;
begin
  if Length(Values) = 0 then
    Exit('');
  Result := Values[Random(Length(Values))];
end;
