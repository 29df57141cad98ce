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

function SysRandom(Buffer: Pointer; Count: SizeInt; Flags: LongInt): SizeInt; cdecl; external 'c' name 'getrandom';

{ Version 4, which is random but for six bits. }
function CreateGUID(out Guid: TGuid): LongInt;
begin
  if Assigned(OnCreateGUID) then
    Exit(OnCreateGUID(Guid));
  Result := Ord(SysRandom(@Guid, SizeOf(Guid), 0) <> SizeOf(Guid));
  Guid.D3 := Guid.D3 and $0FFF or $4000;
  Guid.D4[0] := Guid.D4[0] and $3F or $80;
end;

function GuidCase(const Guid: TGuid; const List: array of TGuid): LongInt;
begin
  Result := High(List);
  while (Result >= 0) and not IsEqualGUID(Guid, List[Result]) do
    Dec(Result);
end;

class function TGuidHelper.Create(const Data; DataEndian: TEndian): TGuid;
begin
  Result := TGuid(Data);
  if DataEndian = CPUEndian then
    Exit;
  Result.D1 := SwapEndian(Result.D1);
  Result.D2 := SwapEndian(Result.D2);
  Result.D3 := SwapEndian(Result.D3);
end;

class function TGuidHelper.Create(const Data; BigEndian: Boolean): TGuid;
begin
  Result := Create(Data, TEndian(Ord(BigEndian)));
end;

class function TGuidHelper.Create(const Data: array of Byte; StartIndex: LongWord; BigEndian: Boolean): TGuid;
begin
  if Length(Data) - StartIndex < SizeOf(TGuid) then
    raise EArgumentException.CreateFmt('The length of a GUID array must be at least %d', [SizeOf(TGuid)]);
  Result := Create(PGuid(@Data[StartIndex])^, BigEndian);
end;

class function TGuidHelper.Create(const Data: TBytes; DataEndian: TEndian): TGuid;
begin
  Result := Create(Data, 0, DataEndian = TEndian.Big);
end;

class function TGuidHelper.Create(const Data: TBytes; StartIndex: LongWord; DataEndian: TEndian): TGuid;
begin
  Result := Create(Data, StartIndex, DataEndian = TEndian.Big);
end;

class function TGuidHelper.Create(const S: string): TGuid;
begin
  Result := StringToGUID(S);
end;

class function TGuidHelper.Create(A: LongInt; B, C: SmallInt; const D: TBytes): TGuid;
begin
  if Length(D) <> 8 then
    raise EArgumentException.CreateFmt('The length of a GUID array must be at least %d', [8]);
  Result := Create(A, B, C, D[0], D[1], D[2], D[3], D[4], D[5], D[6], D[7]);
end;

class function TGuidHelper.Create(A: LongInt; B, C: SmallInt; D, E, F, G, H, I, J, K: Byte): TGuid;
begin
  Result := Create(LongWord(A), Word(B), Word(C), D, E, F, G, H, I, J, K);
end;

class function TGuidHelper.Create(A: LongWord; B, C: Word; D, E, F, G, H, I, J, K: Byte): TGuid;
begin
  Result.D1 := A;
  Result.D2 := B;
  Result.D3 := C;
  Move(TBytes.Create(D, E, F, G, H, I, J, K)[0], Result.D4, SizeOf(Result.D4));
end;

class function TGuidHelper.NewGuid: TGuid;
begin
  CreateGUID(Result);
end;

function TGuidHelper.ToByteArray(DataEndian: TEndian): TBytes;
begin
  Result := nil;
  SetLength(Result, SizeOf(Self));
  PGuid(Result)^ := Create(Self, DataEndian);
end;

function TGuidHelper.ToString(SkipBrackets: Boolean): string;
begin
  Result := Copy(GUIDToString(Self), 1 + Ord(SkipBrackets), 38 - 2 * Ord(SkipBrackets));
end;
