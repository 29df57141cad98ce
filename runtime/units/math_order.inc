{ Math: comparing, rounding and dividing. }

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
  Result := Min(Most, Max(Least, Value));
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

function CompareValue(A, B: QWord): TValueRelationship;
begin
  Result := Ord(A > B) - Ord(A < B);
end;

function CompareValue(A, B: Double; Tolerance: Double): TValueRelationship;
begin
  if Abs(A - B) <= Tolerance then
    Exit(EqualsValue);
  Result := GreaterThanValue - 2 * Ord(A < B);
end;

function CompareValue(A, B: Single; Tolerance: Single): TValueRelationship;
begin
  if Abs(A - B) <= Tolerance then
    Exit(EqualsValue);
  Result := GreaterThanValue - 2 * Ord(A < B);
end;

function SameValue(A, B: Double; Tolerance: Double): Boolean;
begin
  if Tolerance = 0 then
    Tolerance := 1E-12 * Max(Min(Abs(A), Abs(B)), 1.0);
  Result := Abs(A - B) <= Tolerance;
end;

function SameValue(A, B: Single; Tolerance: Single): Boolean;
begin
  if Tolerance = 0 then
    Tolerance := 1E-4 * Max(Min(Abs(A), Abs(B)), 1.0);
  Result := Abs(A - B) <= Tolerance;
end;

function IsZero(X: Double; Tolerance: Double): Boolean;
begin
  Result := SameValue(X, 0.0, Tolerance);
end;

function IsZero(X: Single; Tolerance: Single): Boolean;
begin
  Result := SameValue(X, 0.0, Tolerance);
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

function RoundTo(X: Single; Digits: TRoundToRange): Single;
var
  Step: Single;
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

function SimpleRoundTo(X: Single; Digits: TRoundToRange): Single;
var
  Scale: Single;
begin
  Scale := IntPower(10, -Digits);
  Result := Int(X * Scale + 0.5 * Sign(X)) / Scale;
end;

function FMod(A, B: Float): Float;
begin
  Result := A - B * Int(A / B);
end;

function FMod(A, B: Single): Single;
begin
  Result := A - B * Double(Int(A / B));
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
