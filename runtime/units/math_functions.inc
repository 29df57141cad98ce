{ Math: powers, logarithms and angles. }

{ X, unless it is below the end of a function's domain, or at that end, where the function has a pole. }
function Above(Least, X: Float): Float;
begin
  if X < Least then
    SignalInvalidOp;
  if X = Least then
    SignalZeroDivide;
  Result := X;
end;

function AtMostOne(X: Float): Float;
begin
  if Abs(X) > 1 then
    SignalInvalidOp;
  Result := X;
end;

function IntPower(Base: Float; Exponent: LongInt): Float;
begin
  if (Base = 0) and (Exponent < 0) then
    SignalZeroDivide;
  Result := RawPower(Base, Exponent);
end;

function Power(Base, Exponent: Float): Float;
begin
  if (Base = 0) and (Exponent < 0) then
    SignalZeroDivide;
  if (Base < 0) and ((Frac(Exponent) <> 0) or (Abs(Exponent) > High(LongInt))) then
    SignalInvalidOp;
  Result := RawPower(Base, Exponent);
end;

operator ** (Base, Exponent: Float): Float;
begin
  Result := Power(Base, Exponent);
end;

operator ** (Base, Exponent: Int64): Int64;
begin
  { Rounding fails if the power is too large. It is exact only for a small one. }
  Result := Round(Power(Base, Exponent));
  if Abs(Result) < Int64(1) shl 50 then
    Exit;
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
  Result := RawLdexp(X, Exponent);
end;

function RawFrexp(X: Double; var Exponent: LongInt): Double; cdecl; external 'm' name 'frexp';

procedure Frexp(X: Float; var Mantissa: Float; var Exponent: LongInt);
begin
  Mantissa := RawFrexp(X, Exponent);
end;

function Log2(X: Float): Float;
begin
  Result := RawLog2(Above(0, X));
end;

function Log10(X: Float): Float;
begin
  Result := RawLog10(Above(0, X));
end;

function LogN(Base, X: Float): Float;
begin
  Result := Log2(X) / Log2(Base);
end;

function LnXP1(X: Float): Float;
begin
  Result := RawLnXP1(Above(-1, X));
end;

function Hypot(X, Y: Float): Float;
begin
  Result := RawHypot(X, Y);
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

{ As in Free Pascal, this factor and the next have single precision. }
function DegToGrad(X: Float): Float;
begin
  Result := X * Single(10 / 9);
end;

function GradToDeg(X: Float): Float;
begin
  Result := X * Single(9 / 10);
end;

function CycleToRad(X: Float): Float;
begin
  Result := X * (2 * Pi);
end;

function RadToCycle(X: Float): Float;
begin
  Result := X / (2 * Pi);
end;

function DegNormalize(X: Double): Double;
begin
  Result := X - Int(X / 360) * 360;
  if Result < 0 then
    Result := Result + 360;
end;

function DegNormalize(X: Single): Single;
begin
  Result := DegNormalize(Double(X));
end;

function ArSinH(X: Float): Float;
begin
  Result := ArcSinH(X);
end;

function ArCosH(X: Float): Float;
begin
  Result := ArcCosH(X);
end;

function ArTanH(X: Float): Float;
begin
  Result := ArcTanH(X);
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
  Result := RawSinH(X);
end;

function CosH(X: Float): Float;
begin
  Result := RawCosH(X);
end;

function TanH(X: Float): Float;
begin
  Result := RawTanH(X);
end;

function ArcSinH(X: Float): Float;
begin
  Result := RawArcSinH(X);
end;

function ArcCosH(X: Float): Float;
begin
  if X < 1 then
    SignalInvalidOp;
  Result := RawArcCosH(X);
end;

function ArcTanH(X: Float): Float;
begin
  if Abs(X) = 1 then
    SignalZeroDivide;
  Result := RawArcTanH(AtMostOne(X));
end;

function ArcSin(X: Float): Float;
begin
  Result := RawArcSin(AtMostOne(X));
end;

function ArcCos(X: Float): Float;
begin
  Result := RawArcCos(AtMostOne(X));
end;

procedure SinCos(X: Float; out Sine, Cosine: Float);
begin
  Sine := Sin(X);
  Cosine := Cos(X);
end;

procedure SinCos(X: Single; out Sine, Cosine: Single);
begin
  Sine := Sin(X);
  Cosine := Cos(X);
end;
