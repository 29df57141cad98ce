{ Classes: TParser, the scanner of forms as text. }

const
  DecimalDigits = ['0'..'9'];
  HexDigits = ['0'..'9', 'A'..'F', 'a'..'f'];
  NameStarts = ['A'..'Z', 'a'..'z', '_'];

function NameOfToken(Token: Char): string;
const
  Names: array[toEOF..toWString] of string = ('EOF', 'Symbol', 'String', 'Integer', 'Float', 'WideString');
begin
  if Token > toWString then
    Exit(Token);
  Result := Names[Token];
end;

{ Adds the next character to the token if it is one of these. }
function TParser.Takes(const Chars: TSysCharSet): Boolean;
begin
  Result := FNext^ in Chars;
  if not Result then
    Exit;
  FSpelling := FSpelling + FNext^;
  Inc(FNext);
end;

function TParser.TakesAll(const Chars: TSysCharSet): Boolean;
begin
  Result := FNext^ in Chars;
  while Takes(Chars) do
    ;
end;

procedure TParser.SkipBlanks;
begin
  while FNext^ in [' ', #9, #10, #13] do
  begin
    Inc(FNext);
    if (FNext[-1] = #10) or (FNext[-1] = #13) and (FNext^ <> #10) then
    begin
      Inc(FSourceLine);
      FLineStart := FNext;
    end;
  end;
end;

procedure TParser.ScanNumber;
begin
  FToken := toInteger;
  TakesAll(DecimalDigits);
  if Takes(['.']) then
  begin
    FToken := toFloat;
    TakesAll(DecimalDigits);
  end;
  if Takes(['e', 'E']) then
  begin
    FToken := toFloat;
    Takes(['+', '-']);
    if not TakesAll(DecimalDigits) then
      ErrorFmt(SParInvalidFloat, [FSpelling + FNext^]);
  end;
  FFloatType := #0;
  if FNext^ in ['s', 'S', 'd', 'D', 'c', 'C'] then
  begin
    FToken := toFloat;
    FFloatType := FNext^;
    Inc(FNext);
  end;
end;

procedure TParser.ScanQuoted;
begin
  repeat
    Inc(FNext);
    TakesAll([#1..#255] - ['''', #10, #13]);
    if FNext^ <> '''' then
      Error(SParUnterminatedString);
    Inc(FNext);
    if FNext^ = '''' then
      FSpelling := FSpelling + FNext^;
  until FNext^ <> '''';
end;

procedure TParser.ScanCode;
var
  Code: Word;
begin
  Code := 0;
  Inc(FNext);
  while FNext^ in DecimalDigits do
  begin
    Code := Word(10 * Code + Ord(FNext^) - Ord('0'));
    Inc(FNext);
  end;
  if Code > 127 then
    FToken := toWString;
  FWideSpelling := TokenWideString + WideChar(Code);
  FSpelling := FSpelling + string(WideChar(Code));
  FWidenedCount := Length(FSpelling);
end;

constructor TParser.Create(Stream: TStream);
begin
  FOrigin := Stream.Position;
  FText := RestOfStream(Stream);
  FNext := PChar(FText);
  if Copy(FText, 1, 3) = #$EF#$BB#$BF then
    Inc(FNext, 3);
  FLineStart := FNext;
  FSourceLine := 1;
  NextToken;
end;

function TParser.NextToken: Char;
begin
  SkipBlanks;
  FSpelling := '';
  FWideSpelling := '';
  FWidenedCount := 0;
  FToken := FNext^;
  case FToken of
    toEOF: ;
    'A'..'Z', 'a'..'z', '_':
    begin
      FToken := toSymbol;
      TakesAll(NameStarts + DecimalDigits);
    end;
    '0'..'9', '-':
      if not Takes(['-']) or (FNext^ in DecimalDigits) then
        ScanNumber;
    '$':
    begin
      FToken := toInteger;
      if not (Takes(['$']) and TakesAll(HexDigits)) then
        ErrorFmt(SParInvalidInteger, [FSpelling]);
    end;
    '''', '#':
    begin
      FToken := Classes.toString;
      while FNext^ in ['''', '#'] do
        if FNext^ = '#' then
          ScanCode
        else
          ScanQuoted;
    end;
  else
    Takes([FToken]);
  end;
  Result := FToken;
end;

procedure TParser.CheckToken(T: Char);
begin
  if FToken <> T then
    ErrorFmt(SParWrongTokenType, [NameOfToken(T), NameOfToken(FToken)]);
end;

procedure TParser.CheckTokenSymbol(const S: string);
begin
  CheckToken(toSymbol);
  if not TokenSymbolIs(S) then
    ErrorFmt(SParWrongTokenSymbol, [S, FSpelling]);
end;

procedure TParser.Error(const Ident: string);
begin
  ErrorStr(Ident);
end;

procedure TParser.ErrorFmt(const Ident: string; const Args: array of const);
begin
  ErrorStr(Format(Ident, Args));
end;

procedure TParser.ErrorStr(const Message: string);
begin
  raise EParserError.Create(Message + Format(SParLocInfo, [FSourceLine, FNext - FLineStart + 1, SourcePos]));
end;

procedure TParser.HexToBinary(Stream: TStream);
var
  Value: Char;
begin
  SkipBlanks;
  while FNext^ in HexDigits do
  begin
    Inc(FNext);
    if HexToBin(FNext - 1, @Value, 1) = 0 then
      Error(SParUnterminatedBinValue);
    Inc(FNext);
    Stream.WriteByte(Ord(Value));
    SkipBlanks;
  end;
  NextToken;
end;

function TParser.SourcePos: LongInt;
begin
  Result := FOrigin + (FNext - PChar(FText));
end;

function TParser.TokenComponentIdent: string;
begin
  if FToken <> toSymbol then
    ErrorFmt(SParExpected, [NameOfToken(toSymbol)]);
  while Takes(['.']) do
    if not (FNext^ in NameStarts) then
      ErrorFmt(SParExpected, [NameOfToken(toSymbol)])
    else
      TakesAll(NameStarts + DecimalDigits);
  Result := FSpelling;
end;

function TParser.TokenFloat: Extended;
var
  Fault: Integer;
begin
  Val(FSpelling, Result, Fault);
  if Fault <> 0 then
    ErrorFmt(SParInvalidFloat, [FSpelling]);
end;

function TParser.TokenInt: Int64;
begin
  if not TryStrToInt64(FSpelling, Result) then
    Result := Int64(StrToQWord(FSpelling));
end;

function TParser.TokenString: string;
begin
  Result := FSpelling;
  if (FToken = toFloat) and (FFloatType <> #0) then
    Result := Result + FFloatType;
end;

function TParser.TokenWideString: UnicodeString;
begin
  Result := FWideSpelling + UnicodeString(Copy(FSpelling, FWidenedCount + 1, Length(FSpelling)));
end;

function TParser.TokenSymbolIs(const S: string): Boolean;
begin
  Result := (FToken = toSymbol) and SameText(FSpelling, S);
end;
