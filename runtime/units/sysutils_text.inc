{ SysUtils: quotes, lines and names. }

function AnsiQuotedStr(const S: string; Quote: Char): string;
begin
  Result := Quote + StringReplace(S, Quote, StringOfChar(Quote, 2), [rfReplaceAll]) + Quote;
end;

function QuotedStr(const S: string): string;
begin
  Result := AnsiQuotedStr(S, '''');
end;

{ Text that does not start with the quote is given as it is, and is not taken. }
function AnsiExtractQuotedStr(var Source: PChar; Quote: Char): string;
var
  First: PChar;
begin
  if (Source = nil) or (Source^ = #0) or (Source^ <> Quote) then
    Exit(Source);
  Inc(Source);
  First := Source;
  while (Source^ <> #0) and ((Source^ <> Quote) or (Source[1] = Quote)) do
    Inc(Source, 1 + Ord(Source^ = Quote));
  SetString(Result, First, Source - First);
  Inc(Source, Ord(Source^ <> #0));
  Result := StringReplace(Result, StringOfChar(Quote, 2), Quote, [rfReplaceAll]);
end;

function AnsiDequotedStr(const S: string; Quote: Char): string;
var
  P: PChar;
begin
  P := PChar(S);
  Result := AnsiExtractQuotedStr(P, Quote);
end;

{ As in Free Pascal, tlbsCR gives LF, and a text whose length would stay the same is left as it is. }
function AdjustLineBreaks(const S: string; Style: TTextLineBreakStyle): string;
begin
  Result := StringReplace(StringReplace(S, #13#10, #10, [rfReplaceAll]), #13, #10, [rfReplaceAll]);
  if Style = tlbsCRLF then
    Result := StringReplace(Result, #10, #13#10, [rfReplaceAll]);
  if Length(Result) = Length(S) then
    Result := S;
end;

function AdjustLineBreaks(const S: string): string;
begin
  Result := AdjustLineBreaks(S, DefaultTextLineBreakStyle);
end;

{ A line ends after the first of BreakChars from MaxCol on that is not in quotes, or at a break that it has. }
function WrapText(const Line, BreakStr: string; const BreakChars: TSysCharSet; MaxCol: LongInt): string;
var
  At, Column: SizeInt;
  Quote: Char;
begin
  if (BreakStr = '') or (BreakChars = []) then
    Exit(Line);
  Result := '';
  Quote := #0;
  Column := 0;
  At := 1;
  while At <= Length(Line) do
    if (Quote = #0) and (StrLComp(@Line[At], PChar(BreakStr), Length(BreakStr)) = 0) then
    begin
      Result := Result + BreakStr;
      Inc(At, Length(BreakStr));
      Column := 0;
    end
    else
    begin
      if Line[At] = Quote then
        Quote := #0
      else if Line[At] in ['"', ''''] then
        Quote := Line[At];
      Result := Result + Line[At];
      Inc(Column);
      if (Quote = #0) and (Line[At] in BreakChars) and (Column >= MaxCol) and (At < Length(Line)) then
      begin
        Result := Result + BreakStr;
        Column := 0;
      end;
      Inc(At);
    end;
end;

function WrapText(const Line: string; MaxCol: LongInt): string;
begin
  Result := WrapText(Line, sLineBreak, [' ', '-', #9], MaxCol);
end;

function IsValidIdent(const Ident: string; AllowDots, StrictDots: Boolean): Boolean;
var
  C: Char;
  IsAtStart: Boolean;
begin
  IsAtStart := True;
  for C in Ident do
    if (C in ['A'..'Z', 'a'..'z', '_']) or (C in ['0'..'9']) and not IsAtStart then
      IsAtStart := False
    else if (C = '.') and AllowDots and not IsAtStart then
      IsAtStart := StrictDots
    else
      Exit(False);
  Result := not IsAtStart;
end;

function IsLeadChar(C: Char): Boolean;
begin
  Result := C in LeadBytes;
end;

function IsLeadChar(B: Byte): Boolean;
begin
  Result := Chr(B) in LeadBytes;
end;

function StrByteType(P: PChar; Index: SizeUInt): TMbcsByteType;
begin
  Result := mbSingleByte;
end;

function ByteType(const S: string; Index: SizeUInt): TMbcsByteType;
begin
  Result := mbSingleByte;
end;

function ByteToCharLen(const S: string; MaxLen: SizeInt): SizeInt;
begin
  Result := Lesser(Length(S), MaxLen);
end;

function CharToByteLen(const S: string; MaxLen: SizeInt): SizeInt;
begin
  Result := Lesser(Length(S), MaxLen);
end;

function ByteToCharIndex(const S: string; Index: SizeInt): SizeInt;
begin
  Result := Index;
end;
