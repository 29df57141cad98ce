{ Math: powers, logarithms and angles. }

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
