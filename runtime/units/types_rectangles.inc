{ Types: rectangles. }

function Lesser(A, B: LongInt): LongInt;
begin
  if A < B then
    Exit(A);
  Result := B;
end;

function Greater(A, B: LongInt): LongInt;
begin
  if A > B then
    Exit(A);
  Result := B;
end;

function Hull(const A, B: TRect): TRect;
begin
  Result := Rect(Lesser(A.Left, B.Left), Lesser(A.Top, B.Top), Greater(A.Right, B.Right), Greater(A.Bottom, B.Bottom));
end;

{ An empty rectangle becomes all zeros. }
function SurvivesClearing(var R: TRect): Boolean;
begin
  Result := not R.IsEmpty;
  if not Result then
    R := TRect.Empty;
end;

function TRect.GetWidth: LongInt;
begin
  Result := Right - Left;
end;

function TRect.GetHeight: LongInt;
begin
  Result := Bottom - Top;
end;

function TRect.GetSize: TSize;
begin
  Result := Types.Size(Width, Height);
end;

procedure TRect.SetWidth(Value: LongInt);
begin
  Right := Left + Value;
end;

procedure TRect.SetHeight(Value: LongInt);
begin
  Bottom := Top + Value;
end;

procedure TRect.SetSize(Value: TSize);
begin
  Width := Value.cx;
  Height := Value.cy;
end;

function TRect.GetLocation: TPoint;
begin
  Result := TopLeft;
end;

constructor TRect.Create(Origin: TPoint);
begin
  Create(Origin, 0, 0);
end;

constructor TRect.Create(Origin: TPoint; AWidth, AHeight: LongInt);
begin
  Self := Bounds(Origin.X, Origin.Y, AWidth, AHeight);
end;

constructor TRect.Create(ALeft, ATop, ARight, ABottom: LongInt);
begin
  Self := Rect(ALeft, ATop, ARight, ABottom);
end;

constructor TRect.Create(P1, P2: TPoint; Normalize: Boolean);
begin
  Create(Rect(P1.X, P1.Y, P2.X, P2.Y), Normalize);
end;

constructor TRect.Create(R: TRect; Normalize: Boolean);
begin
  Self := R;
  if Normalize then
    NormalizeRect;
end;

class function TRect.Empty: TRect;
begin
  Result := Rect(0, 0, 0, 0);
end;

class function TRect.Intersect(R1, R2: TRect): TRect;
begin
  IntersectRect(Result, R1, R2);
end;

class function TRect.Union(R1, R2: TRect): TRect;
begin
  UnionRect(Result, R1, R2);
end;

class function TRect.Union(const Points: array of TPoint): TRect;
var
  P: TPoint;
begin
  if Length(Points) = 0 then
    Exit(Empty);
  Result := TRect.Create(Points[0]);
  for P in Points do
    Result := Hull(Result, TRect.Create(P));
end;

procedure TRect.NormalizeRect;
begin
  Self := Hull(TRect.Create(TopLeft), TRect.Create(BottomRight));
end;

function TRect.IsEmpty: Boolean;
begin
  Result := (Right <= Left) or (Bottom <= Top);
end;

function TRect.Contains(P: TPoint): Boolean;
begin
  Result := (Left <= P.X) and (P.X < Right) and (Top <= P.Y) and (P.Y < Bottom);
end;

function TRect.Contains(R: TRect): Boolean;
begin
  Result := (Left <= R.Left) and (R.Right <= Right) and (Top <= R.Top) and (R.Bottom <= Bottom);
end;

function TRect.IntersectsWith(R: TRect): Boolean;
begin
  Result := (Left < R.Right) and (R.Left < Right) and (Top < R.Bottom) and (R.Top < Bottom);
end;

procedure TRect.Intersect(R: TRect);
begin
  Self := Intersect(Self, R);
end;

procedure TRect.Union(R: TRect);
begin
  Self := Union(Self, R);
end;

procedure TRect.Offset(DX, DY: LongInt);
begin
  OffsetRect(Self, DX, DY);
end;

procedure TRect.Offset(Delta: TPoint);
begin
  Offset(Delta.X, Delta.Y);
end;

procedure TRect.SetLocation(X, Y: LongInt);
begin
  Offset(X - Left, Y - Top);
end;

procedure TRect.SetLocation(P: TPoint);
begin
  SetLocation(P.X, P.Y);
end;

procedure TRect.Inflate(DX, DY: LongInt);
begin
  Inflate(DX, DY, DX, DY);
end;

procedure TRect.Inflate(DL, DT, DR, DB: LongInt);
begin
  Self := Rect(Left - DL, Top - DT, Right + DR, Bottom + DB);
end;

function TRect.CenterPoint: TPoint;
begin
  Result := Point(Left + (Right - Left) div 2, Top + (Bottom - Top) div 2);
end;

function TRect.SplitRect(SplitType: TSplitRectType; ASize: LongInt): TRect;
begin
  Result := Self;
  case SplitType of
    srLeft: Result.Right := Left + ASize;
    srRight: Result.Left := Right - ASize;
    srTop: Result.Bottom := Top + ASize;
    srBottom: Result.Top := Bottom - ASize;
  end;
end;

function TRect.SplitRect(SplitType: TSplitRectType; Percent: Double): TRect;
begin
  if SplitType in [srLeft, srRight] then
    Exit(SplitRect(SplitType, LongInt(Trunc(Percent * Width))));
  Result := SplitRect(SplitType, LongInt(Trunc(Percent * Height)));
end;

class operator TRect.=(L, R: TRect): Boolean;
begin
  Result := (L.TopLeft = R.TopLeft) and (L.BottomRight = R.BottomRight);
end;

class operator TRect.<>(L, R: TRect): Boolean;
begin
  Result := not (L = R);
end;

class operator TRect.+(L, R: TRect): TRect;
begin
  Result := Union(L, R);
end;

class operator TRect.*(L, R: TRect): TRect;
begin
  Result := Intersect(L, R);
end;

function TRectF.GetWidth: Single;
begin
  Result := Right - Left;
end;

function TRectF.GetHeight: Single;
begin
  Result := Bottom - Top;
end;

procedure TRectF.SetWidth(Value: Single);
begin
  Right := Left + Value;
end;

procedure TRectF.SetHeight(Value: Single);
begin
  Bottom := Top + Value;
end;

function TRectF.Union(const R: TRectF): TRectF;
begin
  Result := Self;
  if R.Left < Left then
    Result.Left := R.Left;
  if R.Top < Top then
    Result.Top := R.Top;
  if R.Right > Right then
    Result.Right := R.Right;
  if R.Bottom > Bottom then
    Result.Bottom := R.Bottom;
end;

procedure TRectF.Offset(const DX, DY: Single);
begin
  TopLeft.Offset(TPointF.Create(DX, DY));
  BottomRight.Offset(TPointF.Create(DX, DY));
end;

function Point(X, Y: Integer): TPoint;
begin
  Result.X := X;
  Result.Y := Y;
end;

function Size(AWidth, AHeight: Integer): TSize;
begin
  Result := TSize.Create(AWidth, AHeight);
end;

function Size(const ARect: TRect): TSize;
begin
  Result := ARect.Size;
end;

function Rect(Left, Top, Right, Bottom: Integer): TRect;
begin
  Result.TopLeft := Point(Left, Top);
  Result.BottomRight := Point(Right, Bottom);
end;

function Bounds(ALeft, ATop, AWidth, AHeight: Integer): TRect;
begin
  Result := Rect(ALeft, ATop, ALeft + AWidth, ATop + AHeight);
end;

function EqualRect(const R1, R2: TRect): Boolean;
begin
  Result := R1 = R2;
end;

function IsRectEmpty(const ARect: TRect): Boolean;
begin
  Result := ARect.IsEmpty;
end;

function PtInRect(const ARect: TRect; const P: TPoint): Boolean;
begin
  Result := ARect.Contains(P);
end;

function CenterPoint(const ARect: TRect): TPoint;
begin
  Result := Point(SarInt64(Int64(ARect.Left) + ARect.Right), SarInt64(Int64(ARect.Top) + ARect.Bottom));
end;

function IntersectRect(var ARect: TRect; const R1, R2: TRect): Boolean;
begin
  ARect := Rect(Greater(R1.Left, R2.Left), Greater(R1.Top, R2.Top), Lesser(R1.Right, R2.Right),
    Lesser(R1.Bottom, R2.Bottom));
  Result := SurvivesClearing(ARect);
end;

function UnionRect(var ARect: TRect; const R1, R2: TRect): Boolean;
begin
  ARect := Hull(R1, R2);
  Result := SurvivesClearing(ARect);
end;

function OffsetRect(var ARect: TRect; DX, DY: Integer): Boolean;
begin
  ARect.Inflate(-DX, -DY, DX, DY);
  Result := True;
end;

function InflateRect(var ARect: TRect; DX, DY: Integer): Boolean;
begin
  ARect.Inflate(DX, DY);
  Result := True;
end;
