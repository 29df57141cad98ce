{ SysUtils: the helper of one real type. The macros are HelperName, HelpedType, BitsType, FractionBits, ExponentBias,
  LeastReal and GreatestReal. }

{$ifndef BODIES}
  HelperName = type helper for HelpedType
  private
    function GetByte(Index: LongWord): Byte;
    function GetWord(Index: LongWord): Word;
    function GetField(Part: LongInt): QWord;
    function GetSign: Boolean;
    procedure SetByte(Index: LongWord; Value: Byte);
    procedure SetWord(Index: LongWord; Value: Word);
    procedure SetField(Part: LongInt; Value: QWord);
    procedure SetSign(IsNegative: Boolean);
  public
  const
    Epsilon: HelpedType = LeastReal;
    MaxValue: HelpedType = GreatestReal;
    MinValue: HelpedType = -GreatestReal;
    PositiveInfinity: HelpedType = 1.0 / 0.0;
    NegativeInfinity: HelpedType = -1.0 / 0.0;
    NaN: HelpedType = 0.0 / 0.0;
  public
    class function Size: LongInt; static;
    class function Parse(const S: string): HelpedType; static; overload;
    class function Parse(const S: string; const Settings: TFormatSettings): HelpedType; static; overload;
    class function TryParse(const S: string; out Value: HelpedType): Boolean; static; overload;
    class function TryParse(const S: string; out Value: HelpedType; const Settings: TFormatSettings): Boolean; static;
      overload;
    class function ToString(const Value: HelpedType): string; static; overload;
    class function ToString(const Value: HelpedType; const Settings: TFormatSettings): string; static; overload;
    class function ToString(const Value: HelpedType; Style: TFloatFormat; Precision, Digits: LongInt): string; static;
      overload;
    class function ToString(const Value: HelpedType; Style: TFloatFormat; Precision, Digits: LongInt;
      const Settings: TFormatSettings): string; static; overload;
    class function IsNan(const Value: HelpedType): Boolean; static; overload;
    class function IsInfinity(const Value: HelpedType): Boolean; static; overload;
    class function IsPositiveInfinity(const Value: HelpedType): Boolean; static; overload;
    class function IsNegativeInfinity(const Value: HelpedType): Boolean; static; overload;
    function ToString: string; overload;
    function ToString(const Settings: TFormatSettings): string; overload;
    function ToString(Style: TFloatFormat; Precision, Digits: LongInt): string; overload;
    function ToString(Style: TFloatFormat; Precision, Digits: LongInt; const Settings: TFormatSettings): string;
      overload;
    function IsNan: Boolean; overload;
    function IsInfinity: Boolean; overload;
    function IsPositiveInfinity: Boolean; overload;
    function IsNegativeInfinity: Boolean; overload;
    function SpecialType: TFloatSpecial;
    function Exponent: LongInt;
    function Fraction: Extended;
    function Mantissa: QWord;
    procedure BuildUp(IsNegative: Boolean; AMantissa: QWord; AExponent: LongInt);
    property Bytes[Index: LongWord]: Byte read GetByte write SetByte;
    property Words[Index: LongWord]: Word read GetWord write SetWord;
    property Sign: Boolean read GetSign write SetSign;
    property Frac: QWord index 0 read GetField write SetField;
    property Exp: QWord index 1 read GetField write SetField;
  end;
{$else}
function HelperName.GetByte(Index: LongWord): Byte;
begin
  Result := PByte(@Self)[Index];
end;

function HelperName.GetWord(Index: LongWord): Word;
begin
  Result := PWord(@Self)[Index];
end;

procedure HelperName.SetByte(Index: LongWord; Value: Byte);
begin
  PByte(@Self)[Index] := Value;
end;

procedure HelperName.SetWord(Index: LongWord; Value: Word);
begin
  PWord(@Self)[Index] := Value;
end;

{ Part 0 is the fraction, and part 1 the exponent above it. }
function HelperName.GetField(Part: LongInt): QWord;
begin
  if Part = 0 then
    Exit(BitsType(Self) and (QWord(1) shl FractionBits - 1));
  Result := BitsType(Self) shr FractionBits and (2 * ExponentBias + 1);
end;

procedure HelperName.SetField(Part: LongInt; Value: QWord);
begin
  if Part = 0 then
    BuildUp(Sign, Value, Int64(Exp) - ExponentBias)
  else
    BuildUp(Sign, Frac, Int64(Value) - ExponentBias);
end;

function HelperName.GetSign: Boolean;
begin
  Result := Bytes[SizeOf(Self) - 1] >= $80;
end;

procedure HelperName.SetSign(IsNegative: Boolean);
begin
  Bytes[SizeOf(Self) - 1] := Bytes[SizeOf(Self) - 1] and $7F + $80 * Ord(IsNegative);
end;

procedure HelperName.BuildUp(IsNegative: Boolean; AMantissa: QWord; AExponent: LongInt);
begin
  BitsType(Self) := QWord((AExponent + ExponentBias) and (2 * ExponentBias + 1)) shl FractionBits or
    AMantissa and (QWord(1) shl FractionBits - 1);
  Sign := IsNegative;
end;

class function HelperName.Size: LongInt;
begin
  Result := SizeOf(HelpedType);
end;

class function HelperName.Parse(const S: string): HelpedType;
begin
  Result := StrToFloat(S);
end;

class function HelperName.Parse(const S: string; const Settings: TFormatSettings): HelpedType;
begin
  Result := StrToFloat(S, Settings);
end;

class function HelperName.TryParse(const S: string; out Value: HelpedType): Boolean;
begin
  Result := TryStrToFloat(S, Value);
end;

class function HelperName.TryParse(const S: string; out Value: HelpedType; const Settings: TFormatSettings): Boolean;
begin
  Result := TryStrToFloat(S, Value, Settings);
end;

class function HelperName.ToString(const Value: HelpedType): string;
begin
  Result := FloatToStr(Value);
end;

class function HelperName.ToString(const Value: HelpedType; const Settings: TFormatSettings): string;
begin
  Result := FloatToStr(Value, Settings);
end;

class function HelperName.ToString(const Value: HelpedType; Style: TFloatFormat; Precision, Digits: LongInt): string;
begin
  Result := FloatToStrF(Value, Style, Precision, Digits);
end;

class function HelperName.ToString(const Value: HelpedType; Style: TFloatFormat; Precision, Digits: LongInt;
  const Settings: TFormatSettings): string;
begin
  Result := FloatToStrF(Value, Style, Precision, Digits, Settings);
end;

function HelperName.ToString: string;
begin
  Result := FloatToStr(Self);
end;

function HelperName.ToString(const Settings: TFormatSettings): string;
begin
  Result := FloatToStr(Self, Settings);
end;

function HelperName.ToString(Style: TFloatFormat; Precision, Digits: LongInt): string;
begin
  Result := FloatToStrF(Self, Style, Precision, Digits);
end;

function HelperName.ToString(Style: TFloatFormat; Precision, Digits: LongInt; const Settings: TFormatSettings): string;
begin
  Result := FloatToStrF(Self, Style, Precision, Digits, Settings);
end;

function HelperName.SpecialType: TFloatSpecial;
begin
  if Exp = 0 then
    Result := TFloatSpecial(Ord(fsZero) + 2 * Ord(Frac <> 0) + Ord(Sign))
  else if Exp <= 2 * ExponentBias then
    Result := TFloatSpecial(Ord(fsPositive) + Ord(Sign))
  else if Frac = 0 then
    Result := TFloatSpecial(Ord(fsInf) + Ord(Sign))
  else
    Result := fsNaN;
end;

function HelperName.IsNan: Boolean;
begin
  Result := SpecialType = fsNaN;
end;

function HelperName.IsInfinity: Boolean;
begin
  Result := SpecialType in [fsInf, fsNInf];
end;

function HelperName.IsPositiveInfinity: Boolean;
begin
  Result := SpecialType = fsInf;
end;

function HelperName.IsNegativeInfinity: Boolean;
begin
  Result := SpecialType = fsNInf;
end;

class function HelperName.IsNan(const Value: HelpedType): Boolean;
begin
  Result := Value.IsNan;
end;

class function HelperName.IsInfinity(const Value: HelpedType): Boolean;
begin
  Result := Value.IsInfinity;
end;

class function HelperName.IsPositiveInfinity(const Value: HelpedType): Boolean;
begin
  Result := Value.IsPositiveInfinity;
end;

class function HelperName.IsNegativeInfinity(const Value: HelpedType): Boolean;
begin
  Result := Value.IsNegativeInfinity;
end;

function HelperName.Exponent: LongInt;
begin
  case SpecialType of
    fsPositive, fsNegative: Result := Int64(Exp) - ExponentBias;
    fsDenormal, fsNDenormal: Result := 1 - ExponentBias;
  else
    Result := 0;
  end;
end;

function HelperName.Fraction: Extended;
begin
  Result := System.Frac(Self);
end;

function HelperName.Mantissa: QWord;
begin
  Result := Frac or QWord(Ord(SpecialType in [fsPositive, fsNegative])) shl FractionBits;
end;
{$endif}
