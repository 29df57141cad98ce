{ Math: statistics and random numbers. }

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
    Result := Min(X, Result);
end;

function MinValue(const Data: array of Double): Double;
var
  X: Double;
begin
  Result := Data[0];
  for X in Data do
    Result := Min(X, Result);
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
    Result := Max(X, Result);
end;

function MaxValue(const Data: array of Double): Double;
var
  X: Double;
begin
  Result := Data[0];
  for X in Data do
    Result := Max(X, Result);
end;

function MaxIntValue(const Data: array of LongInt): LongInt;
begin
  Result := MaxValue(Data);
end;

function Mean(const Data: array of Double): Float;
begin
  Result := Sum(Data) / Length(Data);
end;

function Mean(const Data: array of LongInt): Float;
begin
  Result := SumInt(Data) / Length(Data);
end;

function Mean(const Data: array of Int64): Float;
begin
  Result := SumInt(Data) / Length(Data);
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

procedure SumsAndSquares(const Data: array of Double; var Total, Squares: Float);
begin
  Total := Sum(Data);
  Squares := SumOfSquares(Data);
end;

{ The first moment is the mean, and the others are taken about it. }
procedure MomentSkewKurtosis(const Data: array of Double; out M1, M2, M3, M4, Skew, Kurtosis: Float);
var
  X: Double;
begin
  M1 := Mean(Data);
  M2 := PopnVariance(Data);
  M3 := 0;
  M4 := 0;
  for X in Data do
  begin
    M3 := M3 + Sqr(X - M1) * (X - M1);
    M4 := M4 + Sqr(Sqr(X - M1));
  end;
  M3 := M3 / Length(Data);
  M4 := M4 / Length(Data);
  Skew := M3 / (Sqrt(M2) * M2);
  Kurtosis := M4 / Sqr(M2);
end;

function RandomFrom(const Values: array of Double): Double;
begin
  Result := Values[Random(Length(Values))];
end;

function RandomFrom(const Values: array of LongInt): LongInt;
begin
  Result := Values[Random(Length(Values))];
end;

function RandomFrom(const Values: array of Int64): Int64;
begin
  Result := Values[Random(Length(Values))];
end;

generic function RandomFrom<T>(const Values: array of T): T;
begin
  Result := Values[Random(Length(Values))];
end;
