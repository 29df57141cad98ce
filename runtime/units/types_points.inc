{ Types: points and sizes. }

function AsReal(Value: Int64): Double;
begin
  Result := Value;
end;

function RoundedDown(Value: Single): LongInt;
begin
  Result := Trunc(Value) - Ord(Frac(Value) < 0);
end;

{ As Math's SameValue, which this unit cannot use. }
function AreClose(A, B: Single): Boolean;
const
  Resolution: Single = 1E-4;
var
  Magnitude: Single;
begin
  Magnitude := Abs(A);
  if Abs(B) < Magnitude then
    Magnitude := Abs(B);
  if Magnitude < 1 then
    Magnitude := 1;
  Result := Abs(A - B) <= Magnitude * Resolution;
end;

constructor TPoint.Create(AX, AY: LongInt);
begin
  SetLocation(AX, AY);
end;

constructor TPoint.Create(APoint: TPoint);
begin
  Self := APoint;
end;

class function TPoint.Zero: TPoint;
begin
  Result := Point(0, 0);
end;

class function TPoint.PointInCircle(const APoint, ACenter: TPoint; const ARadius: Integer): Boolean;
begin
  Result := APoint.Distance(ACenter) <= ARadius;
end;

function TPoint.Add(const APoint: TPoint): TPoint;
begin
  Result := Self + APoint;
end;

function TPoint.Subtract(const APoint: TPoint): TPoint;
begin
  Result := Self - APoint;
end;

function TPoint.Distance(const APoint: TPoint): ValReal;
begin
  Result := Sqrt(Sqr(AsReal(APoint.X - X)) + Sqr(AsReal(APoint.Y - Y)));
end;

function TPoint.IsZero: Boolean;
begin
  Result := (X = 0) and (Y = 0);
end;

procedure TPoint.SetLocation(const APoint: TPoint);
begin
  Self := APoint;
end;

procedure TPoint.SetLocation(AX, AY: LongInt);
begin
  X := AX;
  Y := AY;
end;

procedure TPoint.Offset(const APoint: TPoint);
begin
  Self := Self + APoint;
end;

procedure TPoint.Offset(DX, DY: LongInt);
begin
  SetLocation(X + DX, Y + DY);
end;

class operator TPoint.=(const A, B: TPoint): Boolean;
begin
  Result := (A.X = B.X) and (A.Y = B.Y);
end;

class operator TPoint.<>(const A, B: TPoint): Boolean;
begin
  Result := not (A = B);
end;

class operator TPoint.+(const A, B: TPoint): TPoint;
begin
  Result := Point(A.X + B.X, A.Y + B.Y);
end;

class operator TPoint.-(const A, B: TPoint): TPoint;
begin
  Result := Point(A.X - B.X, A.Y - B.Y);
end;

class operator TPoint.:=(const Small: TSmallPoint): TPoint;
begin
  Result := Point(Small.X, Small.Y);
end;

class operator TPoint.Explicit(const APoint: TPoint): TSmallPoint;
begin
  Result.X := APoint.X;
  Result.Y := APoint.Y;
end;

constructor TSize.Create(AX, AY: LongInt);
begin
  cx := AX;
  cy := AY;
end;

constructor TSize.Create(ASize: TSize);
begin
  Self := ASize;
end;

function TSize.Add(const ASize: TSize): TSize;
begin
  Result := Self + ASize;
end;

function TSize.Subtract(const ASize: TSize): TSize;
begin
  Result := Self - ASize;
end;

function TSize.Distance(const ASize: TSize): Double;
begin
  Result := Point(cx, cy).Distance(Point(ASize.cx, ASize.cy));
end;

function TSize.IsZero: Boolean;
begin
  Result := (cx = 0) and (cy = 0);
end;

class operator TSize.=(const A, B: TSize): Boolean;
begin
  Result := (A.cx = B.cx) and (A.cy = B.cy);
end;

class operator TSize.<>(const A, B: TSize): Boolean;
begin
  Result := not (A = B);
end;

class operator TSize.+(const A, B: TSize): TSize;
begin
  Result := Size(A.cx + B.cx, A.cy + B.cy);
end;

class operator TSize.-(const A, B: TSize): TSize;
begin
  Result := Size(A.cx - B.cx, A.cy - B.cy);
end;

class function TPointF.Create(const AX, AY: Single): TPointF;
begin
  Result.X := AX;
  Result.Y := AY;
end;

class function TPointF.Create(const APoint: TPoint): TPointF;
begin
  Result := Create(APoint.X, APoint.Y);
end;

function TPointF.Add(const APoint: TPoint): TPointF;
begin
  Result := Self + Create(APoint);
end;

function TPointF.Add(const APoint: TPointF): TPointF;
begin
  Result := Self + APoint;
end;

function TPointF.Subtract(const APoint: TPoint): TPointF;
begin
  Result := Self - Create(APoint);
end;

function TPointF.Subtract(const APoint: TPointF): TPointF;
begin
  Result := Self - APoint;
end;

function TPointF.Distance(const APoint: TPointF): Single;
begin
  Result := (APoint - Self).Length;
end;

function TPointF.DotProduct(const APoint: TPointF): Single;
begin
  Result := X * APoint.X + Y * APoint.Y;
end;

function TPointF.IsZero: Boolean;
begin
  Result := Self = Create(0, 0);
end;

procedure TPointF.SetLocation(const APoint: TPointF);
begin
  Self := APoint;
end;

procedure TPointF.SetLocation(const APoint: TPoint);
begin
  Self := Create(APoint);
end;

procedure TPointF.SetLocation(AX, AY: LongInt);
begin
  Self := Create(AX, AY);
end;

procedure TPointF.Offset(const APoint: TPointF);
begin
  Self := Add(APoint);
end;

procedure TPointF.Offset(const APoint: TPoint);
begin
  Self := Add(APoint);
end;

procedure TPointF.Offset(DX, DY: LongInt);
begin
  Offset(Point(DX, DY));
end;

function TPointF.Scale(Factor: Single): TPointF;
begin
  Result := Create(X * Factor, Y * Factor);
end;

function TPointF.Ceiling: TPoint;
begin
  Result := Point(-RoundedDown(-X), -RoundedDown(-Y));
end;

function TPointF.Floor: TPoint;
begin
  Result := Point(RoundedDown(X), RoundedDown(Y));
end;

function TPointF.Truncate: TPoint;
begin
  Result := Point(Trunc(X), Trunc(Y));
end;

function TPointF.Round: TPoint;
begin
  Result := Point(System.Round(X), System.Round(Y));
end;

function TPointF.Length: Single;
begin
  Result := Sqrt(DotProduct(Self));
end;

class operator TPointF.=(const A, B: TPointF): Boolean;
begin
  Result := AreClose(A.X, B.X) and AreClose(A.Y, B.Y);
end;

class operator TPointF.<>(const A, B: TPointF): Boolean;
begin
  Result := not (A = B);
end;

class operator TPointF.+(const A, B: TPointF): TPointF;
begin
  Result := Create(A.X + B.X, A.Y + B.Y);
end;

class operator TPointF.-(const A, B: TPointF): TPointF;
begin
  Result := Create(A.X - B.X, A.Y - B.Y);
end;

class operator TPointF.-(const A: TPointF): TPointF;
begin
  Result := Create(-A.X, -A.Y);
end;

class operator TPointF.*(const A, B: TPointF): Single;
begin
  Result := A.DotProduct(B);
end;

class operator TPointF.*(const A: TPointF; Factor: Single): TPointF;
begin
  Result := A.Scale(Factor);
end;

class operator TPointF.*(Factor: Single; const A: TPointF): TPointF;
begin
  Result := A.Scale(Factor);
end;
