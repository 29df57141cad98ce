uses
  Math;
var
  x: double;
  n: longint;
  big: int64;
  quotient, remainder: longint;
  data: array[1..4] of double = (2, 4, 4, 6.5);
begin
  x := 0.5;
  n := -7;
  big := 5000000000;
  WriteLn(Max(n, 3), ' ', Min(big, n), ' ', Max(x, 1):0:1, ' ', Sign(n), ' ', EnsureRange(n, 0, 9), ' ', InRange(n, -7, 0));
  WriteLn(Floor(-x), ' ', Ceil(x), ' ', Ceil(-x), ' ', RoundTo(1234.567, -2):0:3, ' ', SimpleRoundTo(2.5, 0):0:1);
  WriteLn(Power(2, 10):0:1, ' ', Power(9, x):0:6, ' ', IntPower(x, n):0:1, ' ', Power(n, 3):0:0, ' ', n ** 3, ' ', x ** 2:0:2);
  WriteLn(Log2(1024):0:9, ' ', Log10(1000):0:9, ' ', LogN(3, 81):0:9, ' ', Hypot(3, 4):0:1, ' ', Trunc(Log10(1000.5)));
  WriteLn(Tan(x):0:9, ' ', ArcSin(x):0:9, ' ', ArcCos(x):0:9, ' ', ArcTan2(-1, -1):0:9, ' ', RadToDeg(DegToRad(30)):0:6);
  WriteLn(SinH(x):0:9, ' ', CosH(x):0:9, ' ', TanH(-x):0:9, ' ', ArcSinH(x):0:9, ' ', ArcTanH(x):0:9, ' ', Cot(x):0:9);
  DivMod(17, 5, quotient, remainder);
  WriteLn(quotient, ' ', remainder, ' ', IfThen(n < 0, 1, 2), ' ', SameValue(0.1 + x, 0.6), ' ', CompareValue(n, 0));
  WriteLn(Sum(data):0:2, ' ', Mean(data):0:3, ' ', StdDev(data):0:6, ' ', MaxValue(data):0:1, ' ', MinIntValue([3, n, 9]));
  x := Infinity;
  WriteLn(IsInfinite(x), ' ', IsNan(NaN), ' ', x, ' ', -x:0:1, ' ', x > MaxDouble);
  RandSeed := 1;
  WriteLn(RandomRange(10, 20), ' ', RandG(10, 2):0:6, ' ', data[4] mod 2.5:0:2);
end.
