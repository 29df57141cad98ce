{ SysUtils: GUIDs. }

function GUIDToString(const Guid: TGuid): string;
var
  I: LongInt;
begin
  Result := '{' + HexStr(Guid.D1, 8) + '-' + HexStr(Guid.D2, 4) + '-' + HexStr(Guid.D3, 4);
  for I := 0 to 7 do
    Result := Result + StringOfChar('-', Ord(I in [0, 2])) + HexStr(Guid.D4[I], 2);
  Result := Result + '}';
end;

function TryStringToGUID(const S: string; out Guid: TGuid): Boolean;

  function Digits(Start, Count: LongInt): QWord;
  begin
    Result := StrToQWordDef('$' + Copy(S, Start, Count), 0);
  end;

var
  I: LongInt;
begin
  Guid.D1 := Digits(2, 8);
  Guid.D2 := Digits(11, 4);
  Guid.D3 := Digits(16, 4);
  for I := 0 to 7 do
    Guid.D4[I] := Digits(21 + 2 * I + Ord(I >= 2), 2);
  Result := SameText(GUIDToString(Guid), S);
end;

function StringToGUID(const S: string): TGuid;
begin
  if not TryStringToGUID(S, Result) then
    RaiseConvertError('"' + S + '" is not a valid GUID value');
end;

function IsEqualGUID(const A, B: TGuid): Boolean;
begin
  Result := CompareByte(A, B, SizeOf(TGuid)) = 0;
end;
