{ Math: the statistics of Singles, and of values at an address, in terms of those of open arrays. }

type
  TSingles = array[0..High(LongInt) div 8 - 1] of Single;
  PSingles = ^TSingles;
  TDoubles = array[0..High(LongInt) div 8 - 1] of Double;
  PDoubles = ^TDoubles;
  TLongInts = array[0..High(LongInt) div 8 - 1] of LongInt;
  PLongInts = ^TLongInts;
  TInt64s = array[0..High(LongInt) div 8 - 1] of Int64;
  PInt64s = ^TInt64s;
  TWidened = array of Double;

function Widened(const Data: array of Single): TWidened;
var
  I: SizeInt;
begin
  Result := nil;
  SetLength(Result, Length(Data));
  for I := 0 to High(Data) do
    Result[I] := Data[I];
end;

function Sum(const Data: array of Single): Float;
begin
  Result := Sum(Widened(Data));
end;

function Sum(Data: PSingle; Count: LongInt): Float;
begin
  Result := Sum(Slice(PSingles(Data)^, Count));
end;

function Sum(Data: PDouble; Count: LongInt): Float;
begin
  Result := Sum(Slice(PDoubles(Data)^, Count));
end;

function SumOfSquares(const Data: array of Single): Float;
begin
  Result := SumOfSquares(Widened(Data));
end;

function SumOfSquares(Data: PSingle; Count: LongInt): Float;
begin
  Result := SumOfSquares(Slice(PSingles(Data)^, Count));
end;

function SumOfSquares(Data: PDouble; Count: LongInt): Float;
begin
  Result := SumOfSquares(Slice(PDoubles(Data)^, Count));
end;

function MinValue(const Data: array of Single): Single;
begin
  Result := MinValue(Widened(Data));
end;

function MinValue(Data: PSingle; Count: LongInt): Single;
begin
  Result := MinValue(Slice(PSingles(Data)^, Count));
end;

function MinValue(Data: PDouble; Count: LongInt): Float;
begin
  Result := MinValue(Slice(PDoubles(Data)^, Count));
end;

function MaxValue(const Data: array of Single): Single;
begin
  Result := MaxValue(Widened(Data));
end;

function MaxValue(Data: PSingle; Count: LongInt): Single;
begin
  Result := MaxValue(Slice(PSingles(Data)^, Count));
end;

function MaxValue(Data: PDouble; Count: LongInt): Float;
begin
  Result := MaxValue(Slice(PDoubles(Data)^, Count));
end;

function Mean(const Data: array of Single): Float;
begin
  Result := Mean(Widened(Data));
end;

function Mean(Data: PSingle; Count: LongInt): Float;
begin
  Result := Mean(Slice(PSingles(Data)^, Count));
end;

function Mean(Data: PDouble; Count: LongInt): Float;
begin
  Result := Mean(Slice(PDoubles(Data)^, Count));
end;

function Norm(const Data: array of Single): Float;
begin
  Result := Norm(Widened(Data));
end;

function Norm(Data: PSingle; Count: LongInt): Float;
begin
  Result := Norm(Slice(PSingles(Data)^, Count));
end;

function Norm(Data: PDouble; Count: LongInt): Float;
begin
  Result := Norm(Slice(PDoubles(Data)^, Count));
end;

function TotalVariance(const Data: array of Single): Float;
begin
  Result := TotalVariance(Widened(Data));
end;

function TotalVariance(Data: PSingle; Count: LongInt): Float;
begin
  Result := TotalVariance(Slice(PSingles(Data)^, Count));
end;

function TotalVariance(Data: PDouble; Count: LongInt): Float;
begin
  Result := TotalVariance(Slice(PDoubles(Data)^, Count));
end;

function Variance(const Data: array of Single): Float;
begin
  Result := Variance(Widened(Data));
end;

function Variance(Data: PSingle; Count: LongInt): Float;
begin
  Result := Variance(Slice(PSingles(Data)^, Count));
end;

function Variance(Data: PDouble; Count: LongInt): Float;
begin
  Result := Variance(Slice(PDoubles(Data)^, Count));
end;

function PopnVariance(const Data: array of Single): Float;
begin
  Result := PopnVariance(Widened(Data));
end;

function PopnVariance(Data: PSingle; Count: LongInt): Float;
begin
  Result := PopnVariance(Slice(PSingles(Data)^, Count));
end;

function PopnVariance(Data: PDouble; Count: LongInt): Float;
begin
  Result := PopnVariance(Slice(PDoubles(Data)^, Count));
end;

function StdDev(const Data: array of Single): Float;
begin
  Result := StdDev(Widened(Data));
end;

function StdDev(Data: PSingle; Count: LongInt): Float;
begin
  Result := StdDev(Slice(PSingles(Data)^, Count));
end;

function StdDev(Data: PDouble; Count: LongInt): Float;
begin
  Result := StdDev(Slice(PDoubles(Data)^, Count));
end;

function PopnStdDev(const Data: array of Single): Float;
begin
  Result := PopnStdDev(Widened(Data));
end;

function PopnStdDev(Data: PSingle; Count: LongInt): Float;
begin
  Result := PopnStdDev(Slice(PSingles(Data)^, Count));
end;

function PopnStdDev(Data: PDouble; Count: LongInt): Float;
begin
  Result := PopnStdDev(Slice(PDoubles(Data)^, Count));
end;

procedure MeanAndStdDev(const Data: array of Single; var Centre, Spread: Float);
begin
  MeanAndStdDev(Widened(Data), Centre, Spread);
end;

procedure MeanAndStdDev(Data: PSingle; Count: LongInt; var Centre, Spread: Float);
begin
  MeanAndStdDev(Slice(PSingles(Data)^, Count), Centre, Spread);
end;

procedure MeanAndStdDev(Data: PDouble; Count: LongInt; var Centre, Spread: Float);
begin
  MeanAndStdDev(Slice(PDoubles(Data)^, Count), Centre, Spread);
end;

function Mean(Data: PLongInt; Count: LongInt): Float;
begin
  Result := Mean(Slice(PLongInts(Data)^, Count));
end;

function Mean(Data: PInt64; Count: LongInt): Float;
begin
  Result := Mean(Slice(PInt64s(Data)^, Count));
end;

function SumInt(Data: PLongInt; Count: LongInt): Int64;
begin
  Result := SumInt(Slice(PLongInts(Data)^, Count));
end;

function SumInt(Data: PInt64; Count: LongInt): Int64;
begin
  Result := SumInt(Slice(PInt64s(Data)^, Count));
end;

function MinValue(Data: PLongInt; Count: LongInt): LongInt;
begin
  Result := MinValue(Slice(PLongInts(Data)^, Count));
end;

function MaxValue(Data: PLongInt; Count: LongInt): LongInt;
begin
  Result := MaxValue(Slice(PLongInts(Data)^, Count));
end;

procedure SumsAndSquares(const Data: array of Single; var Total, Squares: Float);
begin
  SumsAndSquares(Widened(Data), Total, Squares);
end;

procedure SumsAndSquares(Data: PSingle; Count: LongInt; var Total, Squares: Float);
begin
  SumsAndSquares(Slice(PSingles(Data)^, Count), Total, Squares);
end;

procedure SumsAndSquares(Data: PDouble; Count: LongInt; var Total, Squares: Float);
begin
  SumsAndSquares(Slice(PDoubles(Data)^, Count), Total, Squares);
end;

procedure MomentSkewKurtosis(const Data: array of Single; out M1, M2, M3, M4, Skew, Kurtosis: Float);
begin
  MomentSkewKurtosis(Widened(Data), M1, M2, M3, M4, Skew, Kurtosis);
end;

procedure MomentSkewKurtosis(Data: PSingle; Count: LongInt; out M1, M2, M3, M4, Skew, Kurtosis: Float);
begin
  MomentSkewKurtosis(Slice(PSingles(Data)^, Count), M1, M2, M3, M4, Skew, Kurtosis);
end;

procedure MomentSkewKurtosis(Data: PDouble; Count: LongInt; out M1, M2, M3, M4, Skew, Kurtosis: Float);
begin
  MomentSkewKurtosis(Slice(PDoubles(Data)^, Count), M1, M2, M3, M4, Skew, Kurtosis);
end;
