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

function BoolToStr(Value: Boolean; const IfTrue, IfFalse: string): string;
begin
  if Value then
    Result := IfTrue
  else
    Result := IfFalse;
end;

function BoolToStr(Value: Boolean; AsWord: Boolean): string;
begin
  if AsWord then
    Result := BoolToStr(Value, 'True', 'False')
  else
    Result := BoolToStr(Value, '-1', '0');
end;

function TryStrToBool(const S: string; out Value: Boolean; const Settings: TFormatSettings): Boolean;
var
  Number: Double;
  Error: SizeInt;
begin
  Result := True;
  Val(S, Number, Error);
  if (Error = 0) or TryStrToFloat(S, Number, Settings) then
    Value := Number <> 0
  else if SameText(S, 'True') or SameText(S, 'False') then
    Value := SameText(S, 'True')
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
  Result := StringOfChar('0', Count - Length(Result)) + Result;
end;
