{ Math: money. With a rate for each period, the grown present value, the payments and the future value add up to zero. }

{ What a payment of 1 in each period has grown to at the end. }
function Annuity(Rate: Float; Periods: LongInt; When: TPaymentTime): Float;
begin
  if Rate = 0 then
    Exit(Periods);
  Result := (IntPower(1 + Rate, Periods) - 1) / Rate * (1 + Rate * Ord(When));
end;

function FutureValue(Rate: Float; Periods: LongInt; Amount, Present: Float; When: TPaymentTime): Float;
begin
  Result := -(Present * IntPower(1 + Rate, Periods) + Amount * Annuity(Rate, Periods, When));
end;

function PresentValue(Rate: Float; Periods: LongInt; Amount, Future: Float; When: TPaymentTime): Float;
begin
  Result := -(Future + Amount * Annuity(Rate, Periods, When)) / IntPower(1 + Rate, Periods);
end;

function Payment(Rate: Float; Periods: LongInt; Present, Future: Float; When: TPaymentTime): Float;
begin
  Result := -(Future + Present * IntPower(1 + Rate, Periods)) / Annuity(Rate, Periods, When);
end;

function NumberOfPeriods(Rate, Amount, Present, Future: Float; When: TPaymentTime): Float;
var
  AtEnd, AtStart: Float;
begin
  if Rate = 0 then
    Exit(-(Present + Future) / Amount);
  Amount := Amount * (1 + Rate * Ord(When));
  AtEnd := Amount - Future * Rate;
  AtStart := Amount + Present * Rate;
  if Sign(AtEnd) * Sign(AtStart) <= 0 then
    Exit(Infinity);
  Result := Ln(AtEnd / AtStart) / Ln(1 + Rate);
end;

{ The secant method, from the rates of five and six percent. }
function InterestRate(Periods: LongInt; Amount, Present, Future: Float; When: TPaymentTime): Float;
var
  Earlier, EarlierMiss, Miss, Step: Float;
  Attempt: LongInt;
begin
  Earlier := 0.05;
  EarlierMiss := PresentValue(Earlier, Periods, Amount, Future, When) - Present;
  Result := 0.06;
  for Attempt := 1 to 100 do
  begin
    Miss := PresentValue(Result, Periods, Amount, Future, When) - Present;
    if Miss = EarlierMiss then
      Exit;
    Step := Miss * (Result - Earlier) / (Miss - EarlierMiss);
    Earlier := Result;
    EarlierMiss := Miss;
    Result := Result - Step;
    if Abs(Step) < 1E-14 then
      Exit;
  end;
end;
