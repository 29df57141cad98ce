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

{$include math_order.inc}
{$include math_functions.inc}
{$include math_statistics.inc}

end.
