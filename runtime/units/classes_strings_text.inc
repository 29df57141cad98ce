{ Classes: a TStrings as lines, as delimited fields, and as names with values. }

type
  { Text whose first Used characters are meant. It doubles as it fills. }
  TGrowingText = record
    Chars: string;
    Used: SizeInt;
  end;

procedure Reserve(var Target: TGrowingText; Count: SizeInt); inline;
begin
  if Target.Used + Count > Length(Target.Chars) then
    SetLength(Target.Chars, 2 * Target.Used + Count + 64);
end;

procedure AppendText(var Target: TGrowingText; const S: string);
begin
  Reserve(Target, Length(S));
  CopyBytes(Pointer(S), Pointer(Target.Chars) + Target.Used, Length(S));
  Inc(Target.Used, Length(S));
end;

procedure AppendChar(var Target: TGrowingText; C: Char);
begin
  Reserve(Target, 1);
  PChar(Pointer(Target.Chars))[Target.Used] := C;
  Inc(Target.Used);
end;

function Finished(var Source: TGrowingText): string;
begin
  SetLength(Source.Chars, Source.Used);
  Result := Source.Chars;
end;

function TStrings.GetSkipLastLineBreak: Boolean;
begin
  Result := not TrailingLineBreak;
end;

procedure TStrings.SetSkipLastLineBreak(Value: Boolean);
begin
  TrailingLineBreak := not Value;
end;

function TStrings.GetTextStr: string;
const
  Breaks: array[TTextLineBreakStyle] of string = (#10, #13#10, #13);
var
  Lines: TGrowingText;
  Ending: string;
  I, Last: Integer;
begin
  Ending := FLineBreak;
  if Ending = sLineBreak then
    Ending := Breaks[FLineBreakStyle];
  Lines.Used := 0;
  Last := Count - 1;
  for I := 0 to Last do
  begin
    AppendText(Lines, Strings[I]);
    if (I < Last) or TrailingLineBreak then
      AppendText(Lines, Ending);
  end;
  Result := Finished(Lines);
end;

function TStrings.GetText: PChar;
var
  Lines: string;
begin
  Lines := Text;
  Result := StrNew(PChar(Lines));
end;

class function TStrings.GetNextLine(const Value: string; var S: string; var P: SizeInt): Boolean;
var
  Finish: SizeInt;
begin
  Finish := P;
  while (Finish <= Length(Value)) and (Value[Finish] <> #10) and (Value[Finish] <> #13) do
    Inc(Finish);
  Result := P <= Length(Value);
  S := Copy(Value, P, Finish - P);
  if (Finish <= Length(Value)) and (Value[Finish] = #13) then
    Inc(Finish);
  if (Finish <= Length(Value)) and (Value[Finish] = #10) then
    Inc(Finish);
  P := Finish;
end;

function TStrings.GetNextLineBreak(const Value: string; var S: string; var P: SizeInt): Boolean;
var
  Finish: SizeInt;
begin
  S := '';
  Result := P <= Length(Value);
  if not Result then
    Exit;
  Finish := Pos(FLineBreak, Value, P);
  if Finish = 0 then
    Finish := Length(Value) + 1;
  S := Copy(Value, P, Finish - P);
  P := Finish + Length(FLineBreak);
end;

class function TStrings.GetNextLine(const Value: string; var S: string; var P: Integer): Boolean;
var
  Wide: SizeInt;
begin
  Wide := P;
  Result := GetNextLine(Value, S, Wide);
  P := Wide;
end;

function TStrings.GetNextLineBreak(const Value: string; var S: string; var P: Integer): Boolean;
var
  Wide: SizeInt;
begin
  Wide := P;
  Result := GetNextLineBreak(Value, S, Wide);
  P := Wide;
end;

procedure TStrings.AddLines(const S: string; ClearsFirst: Boolean);
var
  Line: string = '';
  At: SizeInt = 1;
begin
  BeginUpdate;
  try
    if ClearsFirst then
      Clear;
    if FLineBreak = sLineBreak then
      while GetNextLine(S, Line, At) do
        Add(Line)
    else
      while GetNextLineBreak(S, Line, At) do
        Add(Line);
  finally
    EndUpdate;
  end;
end;

procedure TStrings.SetTextStr(const Value: string);
begin
  AddLines(Value, True);
end;

procedure TStrings.SetText(TheText: PChar);
begin
  AddLines(TheText, True);
end;

procedure TStrings.AddText(const S: string);
begin
  AddLines(S, False);
end;

function TStrings.JoinFields(Separator, Quote: Char; IsStrict: Boolean): string;

  function NeedsQuotes(const Field: string): Boolean;
  var
    C: Char;
  begin
    for C in Field do
      if (C = Separator) or (C = Quote) or (C = #0) or (C <= ' ') and not IsStrict then
        Exit(True);
    Result := FAlwaysQuote;
  end;

var
  Fields: TGrowingText;
  Field: string;
  I: Integer;
  C: Char;
begin
  Fields.Used := 0;
  for I := 0 to Count - 1 do
  begin
    if I > 0 then
      AppendChar(Fields, Separator);
    Field := Strings[I];
    if (Quote = #0) or not NeedsQuotes(Field) then
    begin
      AppendText(Fields, Field);
      Continue;
    end;
    AppendChar(Fields, Quote);
    for C in Field do
    begin
      AppendChar(Fields, C);
      if C = Quote then
        AppendChar(Fields, C);
    end;
    AppendChar(Fields, Quote);
  end;
  Result := Finished(Fields);
  { One empty field must differ from none. }
  if (Result = '') and (Count = 1) and (Quote <> #0) then
    Result := Quote + Quote;
end;

{ At is at the opening quote, and is left after the closing one. A doubled quote stands for itself. }
function QuotedField(const S: string; var At: SizeInt; Quote: Char): string;
var
  Start: SizeInt;
begin
  Result := '';
  repeat
    Start := At + 1;
    At := Pos(Quote, S, Start);
    if At = 0 then
      At := Length(S) + 1;
    Inc(At);
    if (At > Length(S)) or (S[At] <> Quote) then
      Exit(Result + Copy(S, Start, At - 1 - Start));
    Result := Result + Copy(S, Start, At - Start);
  until False;
end;

{ Unless it IsStrict, blanks also end a field, and are dropped around one. }
procedure TStrings.AddFields(const S: string; Separator, Quote: Char; IsStrict, ClearsFirst: Boolean);
var
  At, Start: SizeInt;
  IsFirst: Boolean;

  procedure SkipBlanks;
  begin
    if not IsStrict then
      while (At <= Length(S)) and (S[At] <= ' ') do
        Inc(At);
  end;

begin
  BeginUpdate;
  try
    if ClearsFirst then
      Clear;
    At := 1;
    IsFirst := True;
    while At <= Length(S) do
    begin
      if not IsFirst and (S[At] = Separator) then
        Inc(At);
      SkipBlanks;
      if (At <= Length(S)) and (S[At] = Quote) and (Quote <> #0) then
        Add(QuotedField(S, At, Quote))
      else if (At <= Length(S)) or not IsFirst then
      begin
        Start := At;
        while (At <= Length(S)) and (S[At] <> Separator) and (IsStrict or (S[At] > ' ')) do
          Inc(At);
        Add(Copy(S, Start, At - Start));
      end;
      SkipBlanks;
      IsFirst := False;
    end;
  finally
    EndUpdate;
  end;
end;

function TStrings.GetCommaText: string;
begin
  Result := JoinFields(',', '"', False);
end;

procedure TStrings.SetCommaText(const Value: string);
begin
  AddFields(Value, ',', '"', StrictDelimiter, True);
end;

procedure TStrings.AddCommaText(const S: string);
begin
  AddFields(S, ',', '"', StrictDelimiter, False);
end;

function TStrings.GetDelimitedText: string;
begin
  Result := JoinFields(FDelimiter, FQuoteChar, StrictDelimiter);
end;

procedure TStrings.SetDelimitedText(const Value: string);
begin
  AddFields(Value, FDelimiter, FQuoteChar, StrictDelimiter, True);
end;

procedure TStrings.AddDelimitedText(const S: string; ADelimiter: Char; AStrictDelimiter: Boolean);
begin
  AddFields(S, ADelimiter, FQuoteChar, AStrictDelimiter, False);
end;

procedure TStrings.AddDelimitedText(const S: string);
begin
  AddDelimitedText(S, FDelimiter, StrictDelimiter);
end;

function TStrings.AddPair(const AName, AValue: string): TStrings;
begin
  Result := AddPair(AName, AValue, nil);
end;

function TStrings.AddPair(const AName, AValue: string; AObject: TObject): TStrings;
begin
  AddObject(AName + FNameValueSeparator + AValue, AObject);
  Result := Self;
end;

function TStrings.ExtractName(const S: string): string;
begin
  Result := Copy(S, 1, Pos(FNameValueSeparator, S) - 1);
end;

procedure TStrings.GetNameValue(Index: Integer; out AName, AValue: string);
var
  Pair: string;
  At: SizeInt;
begin
  Pair := Strings[Index];
  At := Pos(FNameValueSeparator, Pair);
  if At = 0 then
    case FMissingSeparatorAction of
      mnvaName: At := Length(Pair) + 1;
      mnvaEmpty: Pair := '';
      mnvaError: Error(SErrNoNameValuePairAt, Index);
    end;
  AName := Copy(Pair, 1, At - 1);
  AValue := Copy(Pair, At + 1, Length(Pair));
end;

function TStrings.GetName(Index: Integer): string;
var
  Value: string;
begin
  GetNameValue(Index, Result, Value);
end;

function TStrings.GetValueFromIndex(Index: Integer): string;
var
  Name: string;
begin
  GetNameValue(Index, Name, Result);
end;

procedure TStrings.SetValueFromIndex(Index: Integer; const Value: string);
begin
  if Value = '' then
  begin
    Delete(Index);
    Exit;
  end;
  if Index < 0 then
    Index := Add('');
  Strings[Index] := Names[Index] + FNameValueSeparator + Value;
end;

function TStrings.IndexOfName(const Name: string): Integer;
var
  Pair: string;
  I: Integer;
  At: SizeInt;
begin
  for I := 0 to Count - 1 do
  begin
    Pair := Strings[I];
    At := Pos(FNameValueSeparator, Pair);
    if (At > 0) and (DoCompareText(Name, Copy(Pair, 1, At - 1)) = 0) then
      Exit(I);
  end;
  Result := -1;
end;

function TStrings.GetValue(const Name: string): string;
var
  Index: Integer;
begin
  Index := IndexOfName(Name);
  if Index < 0 then
    Exit('');
  Result := ValueFromIndex[Index];
end;

procedure TStrings.SetValue(const Name, Value: string);
var
  Index: Integer;
begin
  Index := IndexOfName(Name);
  if Index < 0 then
    Add(Name + FNameValueSeparator + Value)
  else
    Strings[Index] := Name + FNameValueSeparator + Value;
end;
