{ SysUtils: integers and Booleans to and from text. }

function IntToStr(Value: LongInt): string;
begin
  Str(Value, Result);
end;

function IntToStr(Value: Int64): string;
begin
  Str(Value, Result);
end;

function IntToStr(Value: QWord): string;
begin
  Str(Value, Result);
end;

function UIntToStr(Value: QWord): string;
begin
  Str(Value, Result);
end;

function IntToHex(Value: QWord; Digits: LongInt): string;
begin
  Result := HexStr(Value, 1 + BsrQWord(Value or 1) div 4);
  Result := StringOfChar('0', Digits - Length(Result)) + Result;
end;

function IntToHex(Value: Int64; Digits: LongInt): string;
begin
  Result := IntToHex(QWord(Value), Digits);
end;

function IntToHex(Value: LongInt; Digits: LongInt): string;
begin
  Result := IntToHex(QWord(LongWord(Value)), Digits);
end;

function IntToHex(Value: ShortInt): string;
begin
  Result := IntToHex(LongInt(Value), 2 * SizeOf(Value));
end;

function IntToHex(Value: SmallInt): string;
begin
  Result := IntToHex(LongInt(Value), 2 * SizeOf(Value));
end;

function IntToHex(Value: Byte): string;
begin
  Result := HexStr(Value, 2 * SizeOf(Value));
end;

function IntToHex(Value: Word): string;
begin
  Result := HexStr(Value, 2 * SizeOf(Value));
end;

function IntToHex(Value: LongWord): string;
begin
  Result := HexStr(Value, 2 * SizeOf(Value));
end;

function IntToHex(Value: LongInt): string;
begin
  Result := HexStr(Value, 2 * SizeOf(Value));
end;

function IntToHex(Value: Int64): string;
begin
  Result := HexStr(Value, 2 * SizeOf(Value));
end;

function IntToHex(Value: QWord): string;
begin
  Result := HexStr(Value, 2 * SizeOf(Value));
end;

procedure RefuseInteger(const S: string);
begin
  RaiseConvertError('"' + S + '" is an invalid integer');
end;

function TryStrToInt(const S: string; out Value: LongInt): Boolean;
var
  Error: SizeInt;
begin
  Val(S, Value, Error);
  Result := Error = 0;
end;

function StrToInt(const S: string): LongInt;
begin
  if not TryStrToInt(S, Result) then
    RefuseInteger(S);
end;

function StrToIntDef(const S: string; Fallback: LongInt): LongInt;
begin
  if not TryStrToInt(S, Result) then
    Result := Fallback;
end;

function TryStrToInt64(const S: string; out Value: Int64): Boolean;
var
  Error: SizeInt;
begin
  Val(S, Value, Error);
  Result := Error = 0;
end;

function StrToInt64(const S: string): Int64;
begin
  if not TryStrToInt64(S, Result) then
    RefuseInteger(S);
end;

function StrToInt64Def(const S: string; Fallback: Int64): Int64;
begin
  if not TryStrToInt64(S, Result) then
    Result := Fallback;
end;

function TryStrToQWord(const S: string; out Value: QWord): Boolean;
var
  Error: SizeInt;
begin
  Val(S, Value, Error);
  Result := Error = 0;
end;

function StrToQWord(const S: string): QWord;
begin
  if not TryStrToQWord(S, Result) then
    RefuseInteger(S);
end;

function StrToQWordDef(const S: string; Fallback: QWord): QWord;
begin
  if not TryStrToQWord(S, Result) then
    Result := Fallback;
end;

function TryStrToDWord(const S: string; out Value: DWord): Boolean;
var
  Error: SizeInt;
begin
  Val(S, Value, Error);
  Result := Error = 0;
end;

function StrToDWord(const S: string): DWord;
begin
  if not TryStrToDWord(S, Result) then
    RefuseInteger(S);
end;

function StrToDWordDef(const S: string; Fallback: DWord): DWord;
begin
  if not TryStrToDWord(S, Result) then
    Result := Fallback;
end;

function UIntToStr(Value: LongWord): string;
begin
  Str(Value, Result);
end;

function TryStrToUInt(const S: string; out Value: LongWord): Boolean;
begin
  Result := TryStrToDWord(S, Value);
end;

function StrToUInt(const S: string): LongWord;
begin
  Result := StrToDWord(S);
end;

function StrToUIntDef(const S: string; Fallback: LongWord): LongWord;
begin
  Result := StrToDWordDef(S, Fallback);
end;

function TryStrToUInt64(const S: string; out Value: QWord): Boolean;
begin
  Result := TryStrToQWord(S, Value);
end;

function StrToUInt64(const S: string): QWord;
begin
  Result := StrToQWord(S);
end;

function StrToUInt64Def(const S: string; Fallback: QWord): QWord;
begin
  Result := StrToQWordDef(S, Fallback);
end;

function BCDToInt(Value: LongInt): LongInt;
var
  Place: LongInt;
begin
  Result := 0;
  for Place := 7 downto 0 do
  begin
    if Value shr (4 * Place) and 15 > 9 then
      RaiseConvertError(IntToHex(Value, 1) + ' is an invalid BCD value');
    Result := Result * 10 + Value shr (4 * Place) and 15;
  end;
end;

function BoolToStr(Value: Boolean; const IfTrue, IfFalse: string): string;
begin
  if Value then
    Result := IfTrue
  else
    Result := IfFalse;
end;

procedure NameTruthValues;
begin
  if TrueBoolStrs = nil then
    TrueBoolStrs := ['True'];
  if FalseBoolStrs = nil then
    FalseBoolStrs := ['False'];
end;

function IsAmong(const S: string; const Words: TStringArray): Boolean;
var
  I: SizeInt;
begin
  for I := 0 to High(Words) do
    if SameText(S, Words[I]) then
      Exit(True);
  Result := False;
end;

function BoolToStr(Value: Boolean; AsWord: Boolean): string;
begin
  if not AsWord then
    Exit(BoolToStr(Value, '-1', '0'));
  NameTruthValues;
  Result := BoolToStr(Value, TrueBoolStrs[0], FalseBoolStrs[0]);
end;

function TryStrToBool(const S: string; out Value: Boolean; const Settings: TFormatSettings): Boolean;
var
  Number: Double;
  Error: SizeInt;
begin
  Result := True;
  NameTruthValues;
  Val(S, Number, Error);
  if (Error = 0) or TryStrToFloat(S, Number, Settings) then
    Value := Number <> 0
  else if IsAmong(S, TrueBoolStrs) or IsAmong(S, FalseBoolStrs) then
    Value := IsAmong(S, TrueBoolStrs)
  else
    Result := False;
end;

function StrToBool(const S: string; const Settings: TFormatSettings): Boolean;
begin
  if not TryStrToBool(S, Result, Settings) then
    RaiseConvertError('"' + S + '" is not a valid boolean.');
end;

function StrToBoolDef(const S: string; Fallback: Boolean; const Settings: TFormatSettings): Boolean;
begin
  if not TryStrToBool(S, Result, Settings) then
    Result := Fallback;
end;

{ The magnitude, with at least Count digits. }
function Padded(Value: Int64; Count: SizeInt): string;
begin
  Result := IntToStr(Abs(Value));
  while Length(Result) < Count do
    Insert('0', Result, 1);
end;
