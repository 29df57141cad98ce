{ SysUtils: Format and SScanf. }

procedure RefuseArgument(const Pattern: string);
begin
  RaiseConvertError('Invalid argument index in format "' + Pattern + '"');
end;

procedure RefuseSpecifier(const Pattern: string);
begin
  RaiseConvertError('Invalid format specifier : "' + Pattern + '"');
end;

function IntegerArgument(const Pattern: string; const Argument: TVarRec): Int64;
begin
  Result := 0;
  case Argument.VType of
    vtInteger: Result := Argument.VInteger;
    vtInt64, vtQWord: Result := Argument.VInt64^;
  else
    RefuseArgument(Pattern);
  end;
end;

function IntegerText(const Pattern: string; Kind: Char; const Argument: TVarRec; Precision: LongInt): string;
var
  Value: Int64;
begin
  Value := IntegerArgument(Pattern, Argument);
  if (Kind <> 'D') and (Argument.VType = vtInteger) then
    Value := LongWord(Value);
  if (Kind = 'X') and (Precision > 16 + 15 * Ord(Argument.VType <> vtInteger)) then
    Precision := 16 + 15 * Ord(Argument.VType <> vtInteger);
  if Kind = 'X' then
    Result := IntToHex(Value, 1)
  else if Kind = 'U' then
    Result := IntToStr(QWord(Value))
  else
    Result := IntToStr(Value);
  if Precision > 1 then
    Insert(StringOfChar('0', Precision - Length(Result) + Ord(Result[1] = '-')), Result, 1 + Ord(Result[1] = '-'));
end;

function StringText(const Pattern: string; const Argument: TVarRec; Precision: LongInt): string;
begin
  Result := '';
  case Argument.VType of
    vtChar: Result := Argument.VChar;
    vtString: Result := Argument.VString^;
    vtPChar: Result := Argument.VPChar;
    vtAnsiString: Result := AnsiString(Argument.VAnsiString);
    vtWideChar: Result := UnicodeString(Argument.VWideChar);
    vtPWideChar: Result := UnicodeString(Argument.VPWideChar);
    vtWideString, vtUnicodeString: Result := UnicodeString(Argument.VUnicodeString);
    vtVariant: Result := string(Argument.VVariant^);
  else
    RefuseArgument(Pattern);
  end;
  if Precision <> -1 then
    Result := Copy(Result, 1, Precision);
end;

function StringInUtf8(const Pattern: string; const Argument: TVarRec; Precision: LongInt): string;
var
  Wide: UnicodeString;
begin
  case Argument.VType of
    vtWideChar: Wide := Argument.VWideChar;
    vtPWideChar: Wide := Argument.VPWideChar;
    vtWideString, vtUnicodeString: Wide := UnicodeString(Argument.VUnicodeString);
  else
    Wide := StringText(Pattern, Argument, -1);
  end;
  if Precision <> -1 then
    Wide := Copy(Wide, 1, Precision);
  Result := UTF8Encode(Wide);
end;

{ How many WideChars the text stands for. }
function UnitsInUtf8(const S: string): SizeInt;
var
  C: Char;
begin
  Result := 0;
  for C in S do
    Inc(Result, Ord(not (C in [#$80..#$BF])) + Ord(C >= #$F0));
end;

function ArgumentText(const Pattern: string; Kind: Char; const Argument: TVarRec; Precision: LongInt;
  const Settings: TFormatSettings): string;
const
  Styles: array[1..5] of TFloatFormat = (ffGeneral, ffExponent, ffFixed, ffNumber, ffCurrency);
begin
  Result := '';
  if Kind in ['D', 'U', 'X'] then
    Result := IntegerText(Pattern, Kind, Argument, Precision)
  else if Kind = 'S' then
    Result := StringText(Pattern, Argument, Precision)
  else if (Kind = 'P') and (Argument.VType = vtPointer) then
    Result := HexStr(Argument.VPointer)
  else if (Kind = 'E') and (Argument.VType = vtExtended) then
    Result := StyledReal(Argument.VExtended^, rkExtended, ffExponent, Precision, 3, Settings)
  else if (Pos(Kind, 'GEFNM') > 0) and (Argument.VType = vtExtended) then
    Result := StyledReal(Argument.VExtended^, rkExtended, Styles[Pos(Kind, 'GEFNM')], Precision, Precision, Settings)
  else if (Pos(Kind, 'GEFNM') > 0) and (Argument.VType = vtCurrency) then
    Result := FloatToStrF(Argument.VCurrency^, Styles[Pos(Kind, 'GEFNM')], Precision,
      Precision + (3 - Precision) * Ord(Kind = 'E'), Settings)
  else
    RefuseArgument(Pattern);
end;

{ For wide text, the pattern and the result are in UTF-8. }
function Formatted(const Pattern: string; const Arguments: array of const; const Settings: TFormatSettings;
  IsWide: Boolean): string;
const
  Absent = -1;
var
  P, Last: PChar;
  Next: SizeInt;
  { The latest field, which one of an unknown kind repeats. }
  Text: string;

  function Accept(C: Char): Boolean;
  begin
    Result := P^ = C;
    Inc(P, Ord(Result));
  end;

  { A number must not end the pattern. }
  function Number: LongInt;
  begin
    Result := Absent;
    if Accept('*') then
    begin
      if (Next > High(Arguments)) or not (Arguments[Next].VType in [vtInteger, vtInt64, vtQWord]) then
        RefuseSpecifier(Pattern);
      Result := IntegerArgument(Pattern, Arguments[Next]);
      Inc(Next);
    end
    else if P^ in ['0'..'9'] then
    begin
      Result := 0;
      while P^ in ['0'..'9'] do
      begin
        Result := Result * 10 + Ord(P^) - Ord('0');
        Inc(P);
      end;
      if P^ = '*' then
        RefuseSpecifier(Pattern);
    end;
    if P >= Last then
      RefuseSpecifier(Pattern);
  end;

  { What follows a percent sign: [index:][-][width][.precision]kind }
  procedure ReadField;
  var
    IsLeft: Boolean;
    BeforeIndex, Width, Precision: LongInt;
  begin
    Width := Number;
    BeforeIndex := Absent;
    if Accept(':') then
    begin
      BeforeIndex := Next;
      Next := Width * Ord(Width <> Absent);
      Width := Absent;
    end;
    IsLeft := Accept('-');
    if Width = Absent then
      Width := Number;
    Precision := Absent;
    if Accept('.') then
    begin
      Precision := Number;
      Inc(Precision, Ord(Precision = Absent));
    end;
    if UpCase(P^) in ['D', 'U', 'X', 'S', 'P', 'E', 'F', 'G', 'N', 'M'] then
    begin
      if (Next < 0) or (Next > High(Arguments)) then
        RefuseArgument(Pattern);
      if IsWide and (UpCase(P^) = 'S') then
        Text := StringInUtf8(Pattern, Arguments[Next], Precision)
      else
        Text := ArgumentText(Pattern, UpCase(P^), Arguments[Next], Precision, Settings);
      Inc(Next);
    end
    else if BeforeIndex <> Absent then
      Next := BeforeIndex;
    if P^ = '%' then
      Text := '%';
    Inc(P);
    if IsWide and (Width <> Absent) then
      Width := Abs(Width) + Length(Text) - UnitsInUtf8(Text);
    if (Width <> Absent) and (Abs(Width) > Length(Text)) then
      Insert(StringOfChar(' ', Abs(Width) - Length(Text)), Text, 1 + Length(Text) * Ord(IsLeft));
  end;

  procedure TakePlainText;
  var
    First: PChar;
    Before: SizeInt;
  begin
    First := P;
    while (P < Last) and (P^ <> '%') do
      Inc(P);
    Before := Length(Result);
    SetLength(Result, Before + (P - First));
    Move(First^, PChar(Pointer(Result))[Before], P - First);
  end;

begin
  Result := '';
  Next := 0;
  P := PChar(Pattern);
  Last := P + Length(Pattern);
  while P < Last do
    if Accept('%') then
    begin
      if P = Last then
        Exit;
      ReadField;
      Result := Result + Text;
    end
    else
      TakePlainText;
end;

function Format(const Pattern: string; const Arguments: array of const; const Settings: TFormatSettings): string;
begin
  Result := Formatted(Pattern, Arguments, Settings, False);
end;

procedure SkipSpaces(var P: PChar);
begin
  while P^ = ' ' do
    Inc(P);
end;

{ Steps over blanks, and then takes the run of characters that are Wanted. }
function Scan(var P: PChar; const Wanted: TSysCharSet): string;
begin
  SkipSpaces(P);
  Result := '';
  while P^ in Wanted do
  begin
    Result := Result + P^;
    Inc(P);
  end;
end;

function ScanInteger(var P: PChar): string;
begin
  SkipSpaces(P);
  SetString(Result, P, Ord(P^ in ['+', '-']));
  Inc(P, Length(Result));
  if P^ <> ' ' then
    Result := Result + Scan(P, ['0'..'9']);
end;

function ScanValue(var P: PChar; Kind: Char; Target: Pointer): Boolean;
var
  Token: string;
begin
  case Kind of
    'c': SetString(Token, P, Ord(P^ <> #0));
    'd': Token := ScanInteger(P);
    'f': Token := Scan(P, ['0'..'9', '+', '-', '.', 'e', 'E']);
    's': Token := Scan(P, [#1..#255] - [' ']);
  end;
  Result := Token <> '';
  if Result then
    case Kind of
      'c': PChar(Target)^ := P^;
      'd': PLongInt(Target)^ := StrToInt(Token);
      'f': PDouble(Target)^ := StrToFloat(Token);
      's': PAnsiString(Target)^ := Token;
    end;
  Inc(P, Ord(Result and (Kind = 'c')));
end;

function SScanf(const S, Pattern: string; const Targets: array of Pointer): LongInt;
var
  P, Expected: PChar;
begin
  Result := 0;
  P := PChar(S);
  Expected := PChar(Pattern);
  while (Expected^ <> #0) and (Result <= High(Targets)) do
  begin
    if Expected^ = '%' then
    begin
      Inc(Expected);
      if not ScanValue(P, Expected^, Targets[Result]) then
        Exit;
      Inc(Result);
    end
    else if Expected^ <> ' ' then
    begin
      while not (P^ in [Expected^, #0]) do
        Inc(P);
      Inc(P, Ord(P^ <> #0));
    end;
    Inc(Expected);
  end;
end;
