{ Mathematics beyond that of System. }
unit Math;

{$mode objfpc}

interface

uses
  SysUtils;

type
  Float = Double;
  PFloat = ^Float;
  PInteger = ^LongInt;
  TValueSign = -1..1;
  TValueRelationship = -1..1;
  TRoundToRange = -37..37;
  TPaymentTime = (ptEndOfPeriod, ptStartOfPeriod);
  EInvalidArgument = class(EMathError);
  TFPURoundingMode = (rmNearest, rmDown, rmUp, rmTruncate);
  TFPUPrecisionMode = (pmSingle, pmReserved, pmDouble, pmExtended);
  TFPUException = (exInvalidOp, exDenormalized, exZeroDivide, exOverflow, exUnderflow, exPrecision);
  TFPUExceptionMask = set of TFPUException;

const
  MinSingle = 1.1754943508E-38;
  MaxSingle = 3.4028234664E38;
  MinDouble = 2.2250738585072014E-308;
  MaxDouble = 1.7976931348623157E308;
  MinFloat = MinDouble;
  MaxFloat = MaxDouble;
  MinExtended = MinDouble;
  MaxExtended = MaxDouble;
  MinComp = -9.223372036854775807E18;
  MaxComp = 9.223372036854775807E18;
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
function CompareValue(A, B: QWord): TValueRelationship;
function CompareValue(A, B: Double; Tolerance: Double = 0): TValueRelationship;
function CompareValue(A, B: Single; Tolerance: Single = 0): TValueRelationship;
function SameValue(A, B: Double; Tolerance: Double = 0): Boolean;
function SameValue(A, B: Single; Tolerance: Single = 0): Boolean;
function IsZero(X: Double; Tolerance: Double = 0): Boolean;
function IsZero(X: Single; Tolerance: Single = 0): Boolean;
function IsNan(X: Double): Boolean;
function IsInfinite(X: Double): Boolean;

{ Rounding and dividing }
function Floor64(X: Float): Int64;
function Ceil64(X: Float): Int64;
function Floor(X: Float): LongInt;
function Ceil(X: Float): LongInt;
function RoundTo(X: Float; Digits: TRoundToRange): Float;
function RoundTo(X: Single; Digits: TRoundToRange): Single;
function SimpleRoundTo(X: Float; Digits: TRoundToRange = -2): Float;
function SimpleRoundTo(X: Single; Digits: TRoundToRange = -2): Single;
function FMod(A, B: Float): Float;
function FMod(A, B: Single): Single;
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
procedure Frexp(X: Float; var Mantissa: Float; var Exponent: LongInt);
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
function DegToGrad(X: Float): Float;
function GradToDeg(X: Float): Float;
function CycleToRad(X: Float): Float;
function RadToCycle(X: Float): Float;
function DegNormalize(X: Double): Double;
function DegNormalize(X: Single): Single;
function ArSinH(X: Float): Float;
function ArCosH(X: Float): Float;
function ArTanH(X: Float): Float;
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
procedure SinCos(X: Single; out Sine, Cosine: Single);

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
function Mean(const Data: array of LongInt): Float;
function Mean(const Data: array of Int64): Float;
function Norm(const Data: array of Double): Float;
function TotalVariance(const Data: array of Double): Float;
function Variance(const Data: array of Double): Float;
function PopnVariance(const Data: array of Double): Float;
procedure MeanAndStdDev(const Data: array of Double; var Centre, Spread: Float);
function StdDev(const Data: array of Double): Float;
function PopnStdDev(const Data: array of Double): Float;
procedure SumsAndSquares(const Data: array of Double; var Total, Squares: Float);
procedure MomentSkewKurtosis(const Data: array of Double; out M1, M2, M3, M4, Skew, Kurtosis: Float);
function RandomFrom(const Values: array of Double): Double;
function RandomFrom(const Values: array of LongInt): LongInt;
function RandomFrom(const Values: array of Int64): Int64;
generic function RandomFrom<T>(const Values: array of T): T;
function RandomRange(A, B: LongInt): LongInt;
function RandomRange(A, B: Int64): Int64;
function RandG(Centre, Spread: Float): Float;

{ The same statistics of Singles, and of Count values at an address }
function Sum(const Data: array of Single): Float;
function Sum(Data: PSingle; Count: LongInt): Float;
function Sum(Data: PDouble; Count: LongInt): Float;
function SumOfSquares(const Data: array of Single): Float;
function SumOfSquares(Data: PSingle; Count: LongInt): Float;
function SumOfSquares(Data: PDouble; Count: LongInt): Float;
function MinValue(const Data: array of Single): Single;
function MinValue(Data: PSingle; Count: LongInt): Single;
function MinValue(Data: PDouble; Count: LongInt): Float;
function MaxValue(const Data: array of Single): Single;
function MaxValue(Data: PSingle; Count: LongInt): Single;
function MaxValue(Data: PDouble; Count: LongInt): Float;
function Mean(const Data: array of Single): Float;
function Mean(Data: PSingle; Count: LongInt): Float;
function Mean(Data: PDouble; Count: LongInt): Float;
function Norm(const Data: array of Single): Float;
function Norm(Data: PSingle; Count: LongInt): Float;
function Norm(Data: PDouble; Count: LongInt): Float;
function TotalVariance(const Data: array of Single): Float;
function TotalVariance(Data: PSingle; Count: LongInt): Float;
function TotalVariance(Data: PDouble; Count: LongInt): Float;
function Variance(const Data: array of Single): Float;
function Variance(Data: PSingle; Count: LongInt): Float;
function Variance(Data: PDouble; Count: LongInt): Float;
function PopnVariance(const Data: array of Single): Float;
function PopnVariance(Data: PSingle; Count: LongInt): Float;
function PopnVariance(Data: PDouble; Count: LongInt): Float;
function StdDev(const Data: array of Single): Float;
function StdDev(Data: PSingle; Count: LongInt): Float;
function StdDev(Data: PDouble; Count: LongInt): Float;
function PopnStdDev(const Data: array of Single): Float;
function PopnStdDev(Data: PSingle; Count: LongInt): Float;
function PopnStdDev(Data: PDouble; Count: LongInt): Float;
procedure MeanAndStdDev(const Data: array of Single; var Centre, Spread: Float);
procedure MeanAndStdDev(Data: PSingle; Count: LongInt; var Centre, Spread: Float);
procedure MeanAndStdDev(Data: PDouble; Count: LongInt; var Centre, Spread: Float);
procedure SumsAndSquares(const Data: array of Single; var Total, Squares: Float);
procedure SumsAndSquares(Data: PSingle; Count: LongInt; var Total, Squares: Float);
procedure SumsAndSquares(Data: PDouble; Count: LongInt; var Total, Squares: Float);
procedure MomentSkewKurtosis(const Data: array of Single; out M1, M2, M3, M4, Skew, Kurtosis: Float);
procedure MomentSkewKurtosis(Data: PSingle; Count: LongInt; out M1, M2, M3, M4, Skew, Kurtosis: Float);
procedure MomentSkewKurtosis(Data: PDouble; Count: LongInt; out M1, M2, M3, M4, Skew, Kurtosis: Float);
function Mean(Data: PLongInt; Count: LongInt): Float;
function Mean(Data: PInt64; Count: LongInt): Float;
function SumInt(Data: PLongInt; Count: LongInt): Int64;
function SumInt(Data: PInt64; Count: LongInt): Int64;
function MinValue(Data: PLongInt; Count: LongInt): LongInt;
function MaxValue(Data: PLongInt; Count: LongInt): LongInt;

{ Money }
function FutureValue(Rate: Float; Periods: LongInt; Amount, Present: Float; When: TPaymentTime): Float;
function PresentValue(Rate: Float; Periods: LongInt; Amount, Future: Float; When: TPaymentTime): Float;
function Payment(Rate: Float; Periods: LongInt; Present, Future: Float; When: TPaymentTime): Float;
function NumberOfPeriods(Rate, Amount, Present, Future: Float; When: TPaymentTime): Float;
function InterestRate(Periods: LongInt; Amount, Present, Future: Float; When: TPaymentTime): Float;

{ The control of real arithmetic }
function GetRoundMode: TFPURoundingMode;
function SetRoundMode(Mode: TFPURoundingMode): TFPURoundingMode;
function GetPrecisionMode: TFPUPrecisionMode;
function SetPrecisionMode(Mode: TFPUPrecisionMode): TFPUPrecisionMode;
function GetExceptionMask: TFPUExceptionMask;
function SetExceptionMask(Mask: TFPUExceptionMask): TFPUExceptionMask;
procedure ClearExceptions(RaisePending: Boolean = True);

implementation

function RawPower(Base, Exponent: Float): Float; external name 'pasq_power';
function RawLdexp(X: Float; Exponent: Int64): Float; external name 'pasq_ldexp';
function RawArcSin(X: Float): Float; external name 'pasq_arcsin';
function RawArcCos(X: Float): Float; external name 'pasq_arccos';
function RawSinH(X: Float): Float; external name 'pasq_sinh';
function RawCosH(X: Float): Float; external name 'pasq_cosh';
function RawTanH(X: Float): Float; external name 'pasq_tanh';
function RawArcSinH(X: Float): Float; external name 'pasq_arcsinh';
function RawArcCosH(X: Float): Float; external name 'pasq_arccosh';
function RawArcTanH(X: Float): Float; external name 'pasq_arctanh';
function RawLog2(X: Float): Float; external name 'pasq_log2';
function RawLog10(X: Float): Float; external name 'pasq_log10';
function RawLnXP1(X: Float): Float; external name 'pasq_ln_of_one_plus';
function RawHypot(X, Y: Float): Float; external name 'pasq_hypot';

{$include raising.inc}
{$include math_control.inc}
{$include math_order.inc}
{$include math_functions.inc}
{$include math_statistics.inc}
{$include math_samples.inc}
{$include math_money.inc}

end.
