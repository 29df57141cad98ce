{ Classes: the routines for points, text and paths of components. }

function Point(AX, AY: Integer): TPoint;
begin
  Result := Types.Point(AX, AY);
end;

function SmallPoint(AX, AY: SmallInt): TSmallPoint;
begin
  Result.X := AX;
  Result.Y := AY;
end;

function Rect(ALeft, ATop, ARight, ABottom: Integer): TRect;
begin
  Result := Types.Rect(ALeft, ATop, ARight, ABottom);
end;

function Bounds(ALeft, ATop, AWidth, AHeight: Integer): TRect;
begin
  Result := Types.Bounds(ALeft, ATop, AWidth, AHeight);
end;

function PointsEqual(const P1, P2: TPoint): Boolean;
begin
  Result := P1 = P2;
end;

function PointsEqual(const P1, P2: TSmallPoint): Boolean;
begin
  Result := (P1.X = P2.X) and (P1.Y = P2.Y);
end;

function InvalidPoint(X, Y: Integer): Boolean;
begin
  Result := (X = -1) and (Y = -1);
end;

function InvalidPoint(const At: TPoint): Boolean;
begin
  Result := InvalidPoint(At.X, At.Y);
end;

function InvalidPoint(const At: TSmallPoint): Boolean;
begin
  Result := InvalidPoint(At.X, At.Y);
end;

{ Ends of lines always separate. Quotes protect separators, and stay in the field. }
function ExtractStrings(Separators, WhiteSpace: TSysCharSet; Content: PChar; Strings: TStrings;
  AddEmptyStrings: Boolean): Integer;
var
  Start: PChar;
  Quote: Char;
  Field: string;
begin
  Result := 0;
  if Content = nil then
    Exit;
  Separators := Separators + [#10, #13] - ['''', '"'];
  repeat
    while (Content^ <> #0) and (Content^ in WhiteSpace) do
      Inc(Content);
    Start := Content;
    Quote := #0;
    while (Content^ <> #0) and ((Quote <> #0) or not (Content^ in Separators)) do
    begin
      if Content^ = Quote then
        Quote := #0
      else if (Quote = #0) and (Content^ in ['''', '"']) then
        Quote := Content^;
      Inc(Content);
    end;
    if (Content > Start) or AddEmptyStrings and (Content^ <> #0) then
    begin
      SetString(Field, Start, Content - Start);
      if Strings <> nil then
        Strings.Add(Field);
      Inc(Result);
    end;
    Inc(Content);
  until Content[-1] = #0;
end;

procedure BinToHex(BinValue, HexValue: PChar; BinBufSize: Integer);
const
  Digits: array[0..15] of Char = '0123456789ABCDEF';
var
  I: SizeInt;
begin
  for I := 0 to BinBufSize - 1 do
  begin
    HexValue[2 * I] := Digits[Ord(BinValue[I]) shr 4];
    HexValue[2 * I + 1] := Digits[Ord(BinValue[I]) and 15];
  end;
end;

function HexToBin(HexValue, BinValue: PChar; BinBufSize: Integer): Integer;
const
  Digits = ['0'..'9', 'A'..'F', 'a'..'f'];

  function ValueOf(Digit: Char): Byte;
  begin
    Result := Ord(Digit) and 15 + 9 * Ord(Digit > '9');
  end;

begin
  Result := 0;
  while (Result < BinBufSize) and (HexValue[0] in Digits) and (HexValue[1] in Digits) do
  begin
    BinValue[Result] := Chr(ValueOf(HexValue[0]) shl 4 + ValueOf(HexValue[1]));
    Inc(HexValue, 2);
    Inc(Result);
  end;
end;

{ As in Free Pascal, this is the line feed before the line, if there is one. }
function LineStart(Buffer, BufPos: PChar): PChar;
begin
  Result := BufPos;
  while Result > Buffer do
  begin
    Dec(Result);
    if Result^ = #10 then
      Exit;
  end;
end;

function IdentToInt(const Ident: string; out Int: LongInt; const Map: array of TIdentMapEntry): Boolean;
var
  I: SizeInt;
begin
  for I := 0 to High(Map) do
    if SameText(Map[I].Name, Ident) then
    begin
      Int := Map[I].Value;
      Exit(True);
    end;
  Result := False;
end;

function IntToIdent(Int: LongInt; var Ident: string; const Map: array of TIdentMapEntry): Boolean;
var
  I: SizeInt;
begin
  for I := 0 to High(Map) do
    if Map[I].Value = Int then
    begin
      Ident := Map[I].Name;
      Exit(True);
    end;
  Result := False;
end;

{ Names are joined by dots, or in C's style also by arrows. }
function FindNestedComponent(Root: TComponent; APath: string; CStyle: Boolean): TComponent;
var
  Name: string;
  Dot: SizeInt;
begin
  if APath = '' then
    Exit(nil);
  if CStyle then
    APath := StringReplace(APath, '->', '.', [rfReplaceAll]);
  Result := Root;
  while (Result <> nil) and (APath <> '') do
  begin
    Dot := Pos('.', APath + '.');
    Name := Copy(APath, 1, Dot - 1);
    Delete(APath, 1, Dot);
    if (Result.FindComponent(Name) <> nil) or not SameText(Name, 'Owner') then
      Result := Result.FindComponent(Name);
  end;
end;
