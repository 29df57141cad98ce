{ SysUtils: Format and SScanf. }

procedure RefuseArgument(const Pattern: string);
begin
  Refuse('the arguments do not match the format "' + Pattern + '"');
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
  if Kind = 'X' then
    Result := IntToHex(Value, 1)
  else if (Kind = 'U') or (Argument.VType = vtQWord) then
    Result := IntToStr(QWord(Value))
  else
    Result := IntToStr(Value);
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
  else
    RefuseArgument(Pattern);
  end;
  if Precision >= 0 then
    Result := Copy(Result, 1, Precision);
end;

function ArgumentText(const Pattern: string; Kind: Char; const Argument: TVarRec; Precision: LongInt): string;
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
    Result := FloatToStrF(Argument.VExtended^, ffExponent, Precision, 3)
  else if (Pos(Kind, 'GEFNM') > 0) and (Argument.VType = vtExtended) then
    Result := FloatToStrF(Argument.VExtended^, Styles[Pos(Kind, 'GEFNM')], Precision, Precision)
  else
    RefuseArgument(Pattern);
end;

function Format(const Pattern: string; const Arguments: array of const): string;
var
  P: PChar;
  Next: SizeInt;

  function Accept(C: Char): Boolean;
  begin
    Result := P^ = C;
    Inc(P, Ord(Result));
  end;

  function NextArgument: TVarRec;
  begin
    if Next > High(Arguments) then
      RefuseArgument(Pattern);
    Result := Arguments[Next];
    Inc(Next);
  end;

  function Number: LongInt;
  begin
    if Accept('*') then
      Exit(IntegerArgument(Pattern, NextArgument));
    Result := 0;
    while P^ in ['0'..'9'] do
    begin
      Result := Result * 10 + Ord(P^) - Ord('0');
      Inc(P);
    end;
  end;

  { What follows a percent sign: [index:][-][width][.precision]kind }
  function Field: string;
  var
    IsLeft: Boolean;
    Width, Precision: LongInt;
  begin
    repeat
      IsLeft := Accept('-');
      Width := Number;
      if P^ = ':' then
        Next := Abs(Width);
    until not Accept(':');
    Precision := -1;
    if Accept('.') then
      Precision := Number;
    Result := ArgumentText(Pattern, UpCase(P^), NextArgument, Precision);
    Inc(P);
    Insert(StringOfChar(' ', Abs(Width) - Length(Result)), Result, 1 + Length(Result) * Ord(IsLeft or (Width < 0)));
  end;

begin
  Result := '';
  Next := 0;
  P := PChar(Pattern);
  while P < PChar(Pattern) + Length(Pattern) do
    if not Accept('%') or (P^ = '%') then
    begin
      Result := Result + P^;
      Inc(P);
    end
    else
      Result := Result + Field;
end;

{ Steps over blanks, and then takes the run of characters that are Wanted. }
function Scan(var P: PChar; const Wanted: TSysCharSet): string;
begin
  while P^ = ' ' do
    Inc(P);
  Result := '';
  while P^ in Wanted do
  begin
    Result := Result + P^;
    Inc(P);
  end;
end;

function ScanValue(var P: PChar; Kind: Char; Target: Pointer): Boolean;
var
  Token: string;
begin
  case Kind of
    'c': SetString(Token, P, Ord(P^ <> #0));
    'd': Token := Scan(P, ['0'..'9', '+', '-']);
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
