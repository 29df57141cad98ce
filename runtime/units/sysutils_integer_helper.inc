{ SysUtils: the helper of one integer type. The macros are HelperName, HelpedType and BitIndexType. }

{$ifndef BODIES}
  BitIndexType = 0..8 * SizeOf(HelpedType) - 1;
  HelperName = type helper for HelpedType
  const
    MaxValue = High(HelpedType);
    MinValue = Low(HelpedType);
  public
    class function Size: LongInt; static;
    class function Parse(const S: string): HelpedType; static;
    class function TryParse(const S: string; out Value: HelpedType): Boolean; static;
    class function ToString(const Value: HelpedType): string; static; overload;
    function ToString: string; overload;
    function ToBoolean: Boolean;
    function ToSingle: Single;
    function ToDouble: Double;
    function ToExtended: Extended;
    function ToBinString: string;
    function ToHexString(const MinDigits: LongInt = 2 * SizeOf(HelpedType)): string;
    function SetBit(const Index: BitIndexType): HelpedType;
    function ClearBit(const Index: BitIndexType): HelpedType;
    function ToggleBit(const Index: BitIndexType): HelpedType;
    function TestBit(const Index: BitIndexType): Boolean;
  end;
{$else}
class function HelperName.Size: LongInt;
begin
  Result := SizeOf(HelpedType);
end;

class function HelperName.Parse(const S: string): HelpedType;
begin
  if not TryParse(S, Result) then
    Result := HelpedType(StrToInt64(S));
end;

class function HelperName.TryParse(const S: string; out Value: HelpedType): Boolean;
var
  Error: SizeInt;
begin
  Val(S, Value, Error);
  Result := Error = 0;
end;

class function HelperName.ToString(const Value: HelpedType): string;
begin
  Str(Value, Result);
end;

function HelperName.ToString: string;
begin
  Str(Self, Result);
end;

function HelperName.ToBoolean: Boolean;
begin
  Result := Self <> 0;
end;

function HelperName.ToSingle: Single;
begin
  Result := Self;
end;

function HelperName.ToDouble: Double;
begin
  Result := Self;
end;

function HelperName.ToExtended: Extended;
begin
  Result := Self;
end;

function HelperName.ToBinString: string;
begin
  Result := BinStr(Int64(Self), 8 * SizeOf(Self));
end;

function HelperName.ToHexString(const MinDigits: LongInt): string;
begin
  Result := IntToHex(Self, MinDigits);
end;

function HelperName.SetBit(const Index: BitIndexType): HelpedType;
begin
  Self := Self or HelpedType(QWord(1) shl Index);
  Result := Self;
end;

function HelperName.ClearBit(const Index: BitIndexType): HelpedType;
begin
  Self := Self and HelpedType(not (QWord(1) shl Index));
  Result := Self;
end;

function HelperName.ToggleBit(const Index: BitIndexType): HelpedType;
begin
  Self := Self xor HelpedType(QWord(1) shl Index);
  Result := Self;
end;

function HelperName.TestBit(const Index: BitIndexType): Boolean;
begin
  Result := Odd(QWord(Self) shr Index);
end;
{$endif}
