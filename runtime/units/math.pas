{ Mathematics beyond that of System. }
unit Math;

{$mode objfpc}

interface

uses
  SysUtils;

type
  Float = Double;
  PFloat = ^Float;
  TValueSign = -1..1;
  TValueRelationship = -1..1;
  TRoundToRange = -37..37;

const
  MinSingle = 1.1754943508E-38;
  MaxSingle = 3.4028234664E38;
  MinDouble = 2.2250738585072014E-308;
  MaxDouble = 1.7976931348623157E308;
  MinFloat = MinDouble;
  MaxFloat = MaxDouble;
  MinExtended = MinDouble;
  MaxExtended = MaxDouble;
  NaN = 0.0 / 0.0;
  Infinity = 1.0 / 0.0;
  NegInfinity = -1.0 / 0.0;

  NegativeValue = -1;
  ZeroValue = 0;
  PositiveValue = 1;
  LessThanValue = -1;
  EqualsValue = 0;
  GreaterThanValue = 1;

{ Comparing }
function Min(A, B: LongInt): LongInt;
function Max(A, B: LongInt): LongInt;
function Min(A, B: Int64): Int64;
function Max(A, B: Int64): Int64;
function Min(A, B: QWord): QWord;
function Max(A, B: QWord): QWord;
function Min(A, B: Single): Single;
function Max(A, B: Single): Single;
function Min(A, B: Double): Double;
function Max(A, B: Double): Double;
function InRange(Value, Least, Most: LongInt): Boolean;
function EnsureRange(Value, Least, Most: LongInt): LongInt;
function Sign(Value: LongInt): TValueSign;
function IfThen(Condition: Boolean; IfTrue: LongInt; IfFalse: LongInt = 0): LongInt; overload;
function InRange(Value, Least, Most: Int64): Boolean;
function EnsureRange(Value, Least, Most: Int64): Int64;
function Sign(Value: Int64): TValueSign;
function IfThen(Condition: Boolean; IfTrue: Int64; IfFalse: Int64 = 0): Int64; overload;
function InRange(Value, Least, Most: Double): Boolean;
function EnsureRange(Value, Least, Most: Double): Double;
function Sign(Value: Double): TValueSign;
function IfThen(Condition: Boolean; IfTrue: Double; IfFalse: Double = 0): Double; overload;
function CompareValue(A, B: LongInt): TValueRelationship;
function CompareValue(A, B: Int64): TValueRelationship;
function CompareValue(A, B: Double; Tolerance: Double = 0): TValueRelationship;
function SameValue(A, B: Double; Tolerance: Double = 0): Boolean;
function IsZero(X: Double; Tolerance: Double = 0): Boolean;
function IsNan(X: Double): Boolean;
function IsInfinite(X: Double): Boolean;

{ Rounding and dividing }
function Floor64(X: Float): Int64;
function Ceil64(X: Float): Int64;
function Floor(X: Float): LongInt;
function Ceil(X: Float): LongInt;
function RoundTo(X: Float; Digits: TRoundToRange): Float;
function SimpleRoundTo(X: Float; Digits: TRoundToRange = -2): Float;
function FMod(A, B: Float): Float;
operator mod (A, B: Float): Float;
procedure DivMod(Dividend, Divisor: Int64; out Quotient, Remainder: Word);
procedure DivMod(Dividend, Divisor: Int64; out Quotient, Remainder: SmallInt);
procedure DivMod(Dividend, Divisor: Int64; out Quotient, Remainder: LongInt);
procedure DivMod(Dividend, Divisor: Int64; out Quotient, Remainder: LongWord);

{ Powers and logarithms }
function IntPower(Base: Float; Exponent: LongInt): Float;
function Power(Base, Exponent: Float): Float;
operator ** (Base, Exponent: Float): Float;
operator ** (Base, Exponent: Int64): Int64;
function Ldexp(X: Float; Exponent: LongInt): Float;
function Log2(X: Float): Float;
function Log10(X: Float): Float;
function LogN(Base, X: Float): Float;
function LnXP1(X: Float): Float;
function Hypot(X, Y: Float): Float;

{ Angles }
function DegToRad(X: Float): Float;
function RadToDeg(X: Float): Float;
function GradToRad(X: Float): Float;
function RadToGrad(X: Float): Float;
function Cot(X: Float): Float;
function Cotan(X: Float): Float;
function Sec(X: Float): Float;
function Secant(X: Float): Float;
function Csc(X: Float): Float;
function Cosecant(X: Float): Float;
function SinH(X: Float): Float;
function CosH(X: Float): Float;
function TanH(X: Float): Float;
function ArcSinH(X: Float): Float;
function ArcCosH(X: Float): Float;
function ArcTanH(X: Float): Float;
function Tan(X: Float): Float; external name 'pasq_tan';
function ArcTan2(Y, X: Float): Float; external name 'pasq_arctan2';
function ArcSin(X: Float): Float;
function ArcCos(X: Float): Float;
procedure SinCos(X: Float; out Sine, Cosine: Float);

{ Statistics }
function Sum(const Data: array of Double): Float;
function SumInt(const Data: array of LongInt): Int64;
function SumInt(const Data: array of Int64): Int64;
function SumOfSquares(const Data: array of Double): Float;
function MinValue(const Data: array of LongInt): LongInt;
function MinValue(const Data: array of Double): Double;
function MinIntValue(const Data: array of LongInt): LongInt;
function MaxValue(const Data: array of LongInt): LongInt;
function MaxValue(const Data: array of Double): Double;
function MaxIntValue(const Data: array of LongInt): LongInt;
function Mean(const Data: array of Double): Float;
function Norm(const Data: array of Double): Float;
function TotalVariance(const Data: array of Double): Float;
function Variance(const Data: array of Double): Float;
function PopnVariance(const Data: array of Double): Float;
procedure MeanAndStdDev(const Data: array of Double; var Centre, Spread: Float);
function StdDev(const Data: array of Double): Float;
function PopnStdDev(const Data: array of Double): Float;
function RandomRange(A, B: LongInt): LongInt;
function RandomRange(A, B: Int64): Int64;
function RandG(Centre, Spread: Float): Float;

implementation

procedure Stop(Code: SizeInt; Message: Pointer; Count: SizeInt); external name 'pasq_fail';
function RawPower(Base, Exponent: Float): Float; external name 'pasq_power';
function RawArcSin(X: Float): Float; external name 'pasq_arcsin';
function RawArcCos(X: Float): Float; external name 'pasq_arccos';
function RawLog2(X: Float): Float; external name 'pasq_log2';
function RawLog10(X: Float): Float; external name 'pasq_log10';

procedure Require(IsInDomain: Boolean);
const
  Message = 'invalid floating-point operation';
begin
  if not IsInDomain then
    Stop(207, PChar(Message), Length(Message));
end;

function Min(A, B: LongInt): LongInt;
begin
  Result := B;
  if A < B then
    Result := A;
end;

function Max(A, B: LongInt): LongInt;
begin
  Result := B;
  if A > B then
    Result := A;
end;

function Min(A, B: Int64): Int64;
begin
  Result := B;
  if A < B then
    Result := A;
end;

function Max(A, B: Int64): Int64;
begin
  Result := B;
  if A > B then
    Result := A;
end;

function Min(A, B: QWord): QWord;
begin
  Result := B;
  if A < B then
    Result := A;
end;

function Max(A, B: QWord): QWord;
begin
  Result := B;
  if A > B then
    Result := A;
end;

function Min(A, B: Single): Single;
begin
  Result := B;
  if A < B then
    Result := A;
end;

function Max(A, B: Single): Single;
begin
  Result := B;
  if A > B then
    Result := A;
end;

function Min(A, B: Double): Double;
begin
  Result := B;
  if A < B then
    Result := A;
end;

function Max(A, B: Double): Double;
begin
  Result := B;
  if A > B then
    Result := A;
end;

function InRange(Value, Least, Most: LongInt): Boolean;
begin
  Result := (Value >= Least) and (Value <= Most);
end;

function EnsureRange(Value, Least, Most: LongInt): LongInt;
begin
  Result := Min(Max(Value, Least), Most);
end;

function Sign(Value: LongInt): TValueSign;
begin
  Result := Ord(Value > 0) - Ord(Value < 0);
end;

function IfThen(Condition: Boolean; IfTrue: LongInt; IfFalse: LongInt): LongInt;
begin
  Result := IfFalse;
  if Condition then
    Result := IfTrue;
end;

function InRange(Value, Least, Most: Int64): Boolean;
begin
  Result := (Value >= Least) and (Value <= Most);
end;

function EnsureRange(Value, Least, Most: Int64): Int64;
begin
  Result := Min(Max(Value, Least), Most);
end;

function Sign(Value: Int64): TValueSign;
begin
  Result := Ord(Value > 0) - Ord(Value < 0);
end;

function IfThen(Condition: Boolean; IfTrue: Int64; IfFalse: Int64): Int64;
begin
  Result := IfFalse;
  if Condition then
    Result := IfTrue;
end;

function InRange(Value, Least, Most: Double): Boolean;
begin
  Result := (Value >= Least) and (Value <= Most);
end;

function EnsureRange(Value, Least, Most: Double): Double;
begin
  Result := Min(Max(Value, Least), Most);
end;

function Sign(Value: Double): TValueSign;
begin
  Result := Ord(Value > 0) - Ord(Value < 0);
end;

function IfThen(Condition: Boolean; IfTrue: Double; IfFalse: Double): Double;
begin
  Result := IfFalse;
  if Condition then
    Result := IfTrue;
end;

function CompareValue(A, B: LongInt): TValueRelationship;
begin
  Result := Ord(A > B) - Ord(A < B);
end;

function CompareValue(A, B: Int64): TValueRelationship;
begin
  Result := Ord(A > B) - Ord(A < B);
end;

function CompareValue(A, B: Double; Tolerance: Double): TValueRelationship;
begin
  Result := Sign(A - B) * Ord(Abs(A - B) > Tolerance);
end;

function SameValue(A, B: Double; Tolerance: Double): Boolean;
begin
  if Tolerance = 0 then
    Tolerance := 1E-12 * Max(Min(Abs(A), Abs(B)), 1.0);
  Result := Abs(A - B) <= Tolerance;
end;

function IsZero(X: Double; Tolerance: Double): Boolean;
begin
  Result := SameValue(X, 0, Tolerance);
end;

function IsNan(X: Double): Boolean;
begin
  Result := X <> X;
end;

function IsInfinite(X: Double): Boolean;
begin
  Result := Abs(X) > MaxDouble;
end;

function Floor64(X: Float): Int64;
begin
  Result := Trunc(X);
  Dec(Result, Ord(Result > X));
end;

function Ceil64(X: Float): Int64;
begin
  Result := Trunc(X);
  Inc(Result, Ord(Result < X));
end;

function Floor(X: Float): LongInt;
begin
  Result := Floor64(X);
end;

function Ceil(X: Float): LongInt;
begin
  Result := Ceil64(X);
end;

function RoundTo(X: Float; Digits: TRoundToRange): Float;
var
  Step: Float;
begin
  Step := IntPower(10, Digits);
  Result := Round(X / Step) * Step;
end;

function SimpleRoundTo(X: Float; Digits: TRoundToRange): Float;
var
  Scale: Float;
begin
  Scale := IntPower(10, -Digits);
  Result := Int(X * Scale + 0.5 * Sign(X)) / Scale;
end;

function FMod(A, B: Float): Float;
begin
  Result := A - B * Int(A / B);
end;

operator mod (A, B: Float): Float;
begin
  Result := FMod(A, B);
  if SameValue(Abs(Result), Abs(B)) then
    Result := 0;
end;

procedure DivMod(Dividend, Divisor: Int64; out Quotient, Remainder: Word);
begin
  Quotient := Dividend div Divisor;
  Remainder := Dividend mod Divisor;
end;

procedure DivMod(Dividend, Divisor: Int64; out Quotient, Remainder: SmallInt);
begin
  Quotient := Dividend div Divisor;
  Remainder := Dividend mod Divisor;
end;

procedure DivMod(Dividend, Divisor: Int64; out Quotient, Remainder: LongInt);
begin
  Quotient := Dividend div Divisor;
  Remainder := Dividend mod Divisor;
end;

procedure DivMod(Dividend, Divisor: Int64; out Quotient, Remainder: LongWord);
begin
  Quotient := Dividend div Divisor;
  Remainder := Dividend mod Divisor;
end;

function IntPower(Base: Float; Exponent: LongInt): Float;
begin
  if Exponent < 0 then
    Exit(1 / RawPower(Base, -Int64(Exponent)));
  Result := RawPower(Base, Exponent);
end;

function Power(Base, Exponent: Float): Float;
begin
  Require((Base > 0) or ((Base = 0) and (Exponent >= 0)) or ((Base < 0) and (Frac(Exponent) = 0)));
  Result := RawPower(Base, Exponent);
end;

operator ** (Base, Exponent: Float): Float;
begin
  Result := Power(Base, Exponent);
end;

operator ** (Base, Exponent: Int64): Int64;
begin
  if Exponent < 0 then
    Exit(Round(Power(Base, Exponent)));
  Result := 1;
  while Exponent > 0 do
  begin
    if Odd(Exponent) then
      Result := Result * Base;
    Base := Base * Base;
    Exponent := Exponent shr 1;
  end;
end;

function Ldexp(X: Float; Exponent: LongInt): Float;
begin
  Result := X * RawPower(2, Exponent);
end;

function Log2(X: Float): Float;
begin
  Require(X > 0);
  Result := RawLog2(X);
end;

function Log10(X: Float): Float;
begin
  Require(X > 0);
  Result := RawLog10(X);
end;

function LogN(Base, X: Float): Float;
begin
  Result := Log2(X) / Log2(Base);
end;

function LnXP1(X: Float): Float;
begin
  Result := X;
  if 1 + X <> 1 then
    Result := Ln(1 + X) * X / (1 + X - 1);
end;

function Hypot(X, Y: Float): Float;
begin
  Result := Max(Abs(X), Abs(Y));
  if (Result > 1E150) or ((Result > 0) and (Result < 1E-150)) then
    Exit(Result * Sqrt(Sqr(X / Result) + Sqr(Y / Result)));
  Result := Sqrt(X * X + Y * Y);
end;

function DegToRad(X: Float): Float;
begin
  Result := X * (Pi / 180);
end;

function RadToDeg(X: Float): Float;
begin
  Result := X * (180 / Pi);
end;

function GradToRad(X: Float): Float;
begin
  Result := X * (Pi / 200);
end;

function RadToGrad(X: Float): Float;
begin
  Result := X * (200 / Pi);
end;

function Cot(X: Float): Float;
begin
  Result := Cos(X) / Sin(X);
end;

function Cotan(X: Float): Float;
begin
  Result := Cot(X);
end;

function Sec(X: Float): Float;
begin
  Result := 1 / Cos(X);
end;

function Secant(X: Float): Float;
begin
  Result := Sec(X);
end;

function Csc(X: Float): Float;
begin
  Result := 1 / Sin(X);
end;

function Cosecant(X: Float): Float;
begin
  Result := Csc(X);
end;

function SinH(X: Float): Float;
begin
  Result := (Exp(X) - Exp(-X)) / 2;
end;

function CosH(X: Float): Float;
begin
  Result := (Exp(X) + Exp(-X)) / 2;
end;

function TanH(X: Float): Float;
begin
  Result := Sign(X) * (1 - Exp(-2 * Abs(X))) / (1 + Exp(-2 * Abs(X)));
end;

function ArcSinH(X: Float): Float;
begin
  Result := Sign(X) * Ln(Abs(X) + Sqrt(X * X + 1));
end;

function ArcCosH(X: Float): Float;
begin
  Result := Ln(X + Sqrt(X * X - 1));
end;

function ArcTanH(X: Float): Float;
begin
  Result := (LnXP1(X) - LnXP1(-X)) / 2;
end;

function ArcSin(X: Float): Float;
begin
  Require(Abs(X) <= 1);
  Result := RawArcSin(X);
end;

function ArcCos(X: Float): Float;
begin
  Require(Abs(X) <= 1);
  Result := RawArcCos(X);
end;

procedure SinCos(X: Float; out Sine, Cosine: Float);
begin
  Sine := Sin(X);
  Cosine := Cos(X);
end;

function Sum(const Data: array of Double): Float;
var
  X: Double;
begin
  Result := 0;
  for X in Data do
    Result := Result + X;
end;

function SumInt(const Data: array of LongInt): Int64;
var
  X: LongInt;
begin
  Result := 0;
  for X in Data do
    Result := Result + X;
end;

function SumInt(const Data: array of Int64): Int64;
var
  X: Int64;
begin
  Result := 0;
  for X in Data do
    Result := Result + X;
end;

function SumOfSquares(const Data: array of Double): Float;
var
  X: Double;
begin
  Result := 0;
  for X in Data do
    Result := Result + X * X;
end;

function MinValue(const Data: array of LongInt): LongInt;
var
  X: LongInt;
begin
  Result := Data[0];
  for X in Data do
    Result := Min(Result, X);
end;

function MinValue(const Data: array of Double): Double;
var
  X: Double;
begin
  Result := Data[0];
  for X in Data do
    Result := Min(Result, X);
end;

function MinIntValue(const Data: array of LongInt): LongInt;
begin
  Result := MinValue(Data);
end;

function MaxValue(const Data: array of LongInt): LongInt;
var
  X: LongInt;
begin
  Result := Data[0];
  for X in Data do
    Result := Max(Result, X);
end;

function MaxValue(const Data: array of Double): Double;
var
  X: Double;
begin
  Result := Data[0];
  for X in Data do
    Result := Max(Result, X);
end;

function MaxIntValue(const Data: array of LongInt): LongInt;
begin
  Result := MaxValue(Data);
end;

function Mean(const Data: array of Double): Float;
begin
  Result := Sum(Data) / Length(Data);
end;

function Norm(const Data: array of Double): Float;
begin
  Result := Sqrt(SumOfSquares(Data));
end;

function TotalVariance(const Data: array of Double): Float;
var
  X, Centre: Double;
begin
  Centre := Mean(Data);
  Result := 0;
  for X in Data do
    Result := Result + Sqr(X - Centre);
end;

function Variance(const Data: array of Double): Float;
begin
  Result := TotalVariance(Data) / Max(Length(Data) - 1, 1);
end;

function PopnVariance(const Data: array of Double): Float;
begin
  Result := TotalVariance(Data) / Length(Data);
end;

procedure MeanAndStdDev(const Data: array of Double; var Centre, Spread: Float);
begin
  Centre := Mean(Data);
  Spread := StdDev(Data);
end;

function StdDev(const Data: array of Double): Float;
begin
  Result := Sqrt(Variance(Data));
end;

function PopnStdDev(const Data: array of Double): Float;
begin
  Result := Sqrt(PopnVariance(Data));
end;

function RandomRange(A, B: LongInt): LongInt;
begin
  Result := Random(Abs(A - B)) + Min(A, B);
end;

function RandomRange(A, B: Int64): Int64;
begin
  Result := Random(Abs(A - B)) + Min(A, B);
end;

function RandG(Centre, Spread: Float): Float;
var
  X, Square: Float;
begin
  repeat
    X := 2 * Random - 1;
    Square := Sqr(X) + Sqr(2 * Random - 1);
  until (Square > 0) and (Square < 1);
  Result := Sqrt(-2 * Ln(Square) / Square) * X * Spread + Centre;
end;

end.
