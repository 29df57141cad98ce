{ System: the operators on variants. }

function CommonVarFamily(const Left, Right: TVarData): TVarFamily;
var
  Lesser: TVarFamily;
begin
  Result := VarFamily(Left.vType);
  Lesser := VarFamily(Right.vType);
  if (Result = fyInteger) and (Lesser = fyBoolean) then
    Exit(fyBoolean);
  if Lesser > Result then
  begin
    Lesser := Result;
    Result := VarFamily(Right.vType);
  end;
  if (Result in [fyInteger, fyInt64]) and (Lesser <= fyWideText) then
    Result := fyReal;
end;

function RealPower(Base, Exponent: Double): Double;
var
  Count: Int64;
begin
  if (Abs(Exponent) > MaxLongint) or (Frac(Exponent) <> 0) then
    if Base = 0 then
      Exit(0)
    else
      Exit(Exp(Exponent * Ln(Base)));
  Result := 1;
  Count := Abs(Trunc(Exponent));
  while Count > 0 do
  begin
    if Odd(Count) then
      Result := Result * Base;
    Base := Sqr(Base);
    Count := Count shr 1;
  end;
  if Exponent < 0 then
    Result := 1 / Result;
end;

function CombineReals(X, Y: Double; Operation: TVarOp): Double;
begin
  case Operation of
    opAdd: Result := X + Y;
    opSubtract: Result := X - Y;
    opMultiply: Result := X * Y;
    opDivide: Result := X / Y;
  else
    Result := RealPower(X, Y);
  end;
end;

{ The result is a varInteger if that is wanted and holds it, and a real if it overflows. }
procedure CombineIntegers(var Target: Variant; X, Y: Int64; Operation: TVarOp; Family: TVarFamily);
var
  Value: Int64;
  Overflows: Boolean;
begin
  Overflows := False;
  case Operation of
    opAdd:
      begin
        Value := X + Y;
        Overflows := (X xor Value) and (Y xor Value) < 0;
      end;
    opSubtract:
      begin
        Value := X - Y;
        Overflows := (X xor Y) and (X xor Value) < 0;
      end;
    opMultiply:
      begin
        Value := X * Y;
        { A product that has wrapped is 2^64 or more from the true one. }
        Overflows := Abs(CombineReals(X, Y, opMultiply) - Value) > 1e18;
      end;
    opPower:
      begin
        Overflows := Abs(RealPower(X, Y)) > 9e18;
        Value := Round(RealPower(X, Y * Ord(not Overflows)));
      end;
    opIntDivide: Value := X div Y;
    opModulus: Value := X mod Y;
    opShiftLeft:
      if Family = fyInteger then
        Value := LongInt(LongInt(X) shl (Y and 31))
      else
        Value := X shl (Y and 63);
    opShiftRight:
      if Family = fyInteger then
        Value := LongInt(LongWord(X) shr (Y and 31))
      else
        Value := X shr (Y and 63);
    opAnd: Value := X and Y;
    opOr: Value := X or Y;
  else
    Value := X xor Y;
  end;
  if Overflows then
    Target := CombineReals(X, Y, Operation)
  else if (Family <> fyInt64) and (Value = LongInt(Value)) then
    StoreVariant(Target, varInteger, Value)
  else
    StoreVariant(Target, varInt64, Value);
end;

{ False decides a conjunction, and True a disjunction, whatever the unknown value is. }
procedure CombineWithNull(var Target: Variant; const Other: TVarData; Operation: TVarOp);
begin
  if (Other.vType <> varNull) and (Operation in [opAnd, opOr]) and (VarTruth(Other) = (Operation = opOr)) then
    StoreVariant(Target, Other.vType, Other.vInt64)
  else
    StoreVariant(Target, varNull, 0);
end;

function CombineAmounts(const Left, Right: TVarData; Operation: TVarOp): Currency;
begin
  if Operation = opAdd then
    Result := VarAmount(Left) + VarAmount(Right)
  else if Operation = opSubtract then
    Result := VarAmount(Left) - VarAmount(Right)
  else if (Operation = opMultiply) and (VarFamily(Left.vType) <> fyReal) and (VarFamily(Right.vType) <> fyReal) then
    Result := VarAmount(Left) * VarAmount(Right)
  else
    Result := CombineReals(VarReal(Left), VarReal(Right), Operation);
end;

{ For all but two integers, with its temporaries out of their way. }
procedure CombineMixed(var Target: Variant; const Left, Right: TVarData; Operation: TVarOp; Family: TVarFamily);
begin
  if (Family = fyOther) or (Family = fyBoolean) and (Operation = opDivide) then
    RefuseVariant(vfWrongOperands, Left.vType, Right.vType, Operation)
  else if Family = fyEmpty then
    StoreVariant(Target, varEmpty, 0)
  else if Left.vType = varNull then
    CombineWithNull(Target, Right, Operation)
  else if Right.vType = varNull then
    CombineWithNull(Target, Left, Operation)
  else if (Family = fyBoolean) and (Operation in [opAnd..opXor]) then
  begin
    CombineIntegers(Target, -Ord(VarTruth(Left)), -Ord(VarTruth(Right)), Operation, fyInteger);
    Target.FData.vType := varBoolean;
  end
  else if (Family = fyBoolean) and (Operation in [opIntDivide..opShiftRight]) then
    CombineIntegers(Target, VarInteger64(Left), VarInteger64(Right), Operation, fyInteger)
  else if Operation in [opIntDivide..opXor] then
    CombineIntegers(Target, VarInteger64(Left), VarInteger64(Right), Operation, Family)
  else if (Family = fyText) and (Operation = opAdd) then
    Target := VarText(Left) + VarText(Right)
  else if (Family = fyWideText) and (Operation = opAdd) then
    Target := VarWideText(Left) + VarWideText(Right)
  else if (Family = fyCurrency) and ((Operation <> opDivide) or (Left.vType = varCurrency)) then
    Target := CombineAmounts(Left, Right, Operation)
  else if (Family = fyDate) and (Operation in [opAdd, opSubtract])
    and ((Operation = opAdd) or (Left.vType <> Right.vType)) then
    Target := VariantOfDate(CombineReals(VarMoment(Left), VarMoment(Right), Operation))
  else
    Target := CombineReals(VarReal(Left), VarReal(Right), Operation);
end;

function CombineVariants(const A, B: Variant; Operation: TVarOp): Variant;
var
  Left, Right: TVarData;
  Family: TVarFamily;
  Value: Double;
begin
  Left := VarValue(A);
  Right := VarValue(B);
  Family := CommonVarFamily(Left, Right);
  if (Family in [fyInteger, fyInt64]) and (Operation <> opDivide) then
    CombineIntegers(Result, VarInteger64(Left), VarInteger64(Right), Operation, Family)
  else if (Family = fyReal) and (Operation <= opDivide) then
  begin
    Value := CombineReals(VarReal(Left), VarReal(Right), Operation);
    StoreVariant(Result, varDouble, PInt64(@Value)^);
  end
  else
    CombineMixed(Result, Left, Right, Operation, Family);
end;

generic function OrderOf<T>(const X, Y: T): LongInt;
begin
  if X = Y then
    Result := 0
  else
    Result := 1 - 2 * Ord(X < Y);
end;

function OrderOfVarTexts(const Left, Right: TVarData): LongInt;
begin
  if (VarFamily(Left.vType) = fyWideText) or (VarFamily(Right.vType) = fyWideText) then
    Result := specialize OrderOf<UnicodeString>(VarWideText(Left), VarWideText(Right))
  else
    Result := specialize OrderOf<AnsiString>(VarText(Left), VarText(Right));
end;

function CompareVariants(const A, B: Variant; Operation: TVarOp): Boolean;
const
  Orders: array[opCmpEq..opCmpGe] of set of 0..2 = ([1], [0, 2], [0], [0, 1], [2], [1, 2]);
var
  Left, Right: TVarData;
  Family: TVarFamily;
  Order: LongInt;
  HasNull: Boolean;
begin
  if Operation = opCmpNe then
    Exit(not CompareVariants(A, B, opCmpEq));
  Left := VarValue(A);
  Right := VarValue(B);
  Family := CommonVarFamily(Left, Right);
  HasNull := (Left.vType = varNull) or (Right.vType = varNull);
  Order := 0;
  if HasNull or (Family = fyEmpty) then
    Order := specialize OrderOf<Int64>(Left.vType, Right.vType)
  else
    case Family of
      fyInteger, fyInt64: Order := specialize OrderOf<Int64>(VarInteger64(Left), VarInteger64(Right));
      fyReal: Order := specialize OrderOf<Double>(VarReal(Left), VarReal(Right));
      fyDate: Order := specialize OrderOf<Double>(VarMoment(Left), VarMoment(Right));
      fyCurrency: Order := specialize OrderOf<Currency>(VarAmount(Left), VarAmount(Right));
      fyOther: RefuseVariant(vfWrongOperands, Left.vType, Right.vType, Operation);
    else
      if (VarFamily(Left.vType) <= fyWideText) or (VarFamily(Right.vType) <= fyWideText) then
        Order := OrderOfVarTexts(Left, Right)
      else
        Order := Ord(VarTruth(Left)) - Ord(VarTruth(Right));
    end;
  Result := Order + 1 in Orders[Operation];
  if HasNull then
    Result := ActiveVariantRules.CompareNull(Operation, Result);
end;

function NegateVariant(const V: Variant): Variant;
var
  D: TVarData;
begin
  D := VarValue(V);
  case D.vType of
    varNull: ;
    varEmpty, varByte, varBoolean, varShortInt, varSmallInt, varWord, varInteger, varLongWord, varInt64, varQWord:
      begin
        D.vInt64 := VarInteger64(D);
        if D.vType <> varBoolean then
          D.vInt64 := -D.vInt64;
        case D.vType of
          varEmpty, varByte, varBoolean: D.vType := varSmallInt;
          varWord: D.vType := varInteger;
          varLongWord:
            if D.vInt64 >= -MaxLongint then
              D.vType := varInteger
            else
              D.vType := varInt64;
          varQWord: D.vType := varInt64;
        end;
      end;
    varSingle: D.vSingle := -D.vSingle;
    varDouble, varDate: D.vDouble := -D.vDouble;
    varCurrency: D.vCurrency := -D.vCurrency;
    varString, varOleStr, varUString: Exit(-VarReal(D));
  else
    RefuseVariant(vfWrongOperands, D.vType, varEmpty, opNegate);
  end;
  StoreVariant(Result, D.vType, D.vInt64);
end;

function InvertVariant(const V: Variant): Variant;
var
  D: TVarData;
  Value: Int64;
  Code: LongInt;
  Truth: Double;
begin
  D := VarValue(V);
  case VarFamily(D.vType) of
    fyEmpty: StoreVariant(Result, varShortInt, -1);
    fyNull: StoreVariant(Result, varNull, 0);
    fyBoolean, fyInteger, fyInt64: StoreVariant(Result, D.vType, not VarInteger64(D));
    fyReal..fyDate: CombineIntegers(Result, VarInteger64(D), -1, opXor, fyReal);
    fyText, fyWideText:
      begin
        Val(VarText(D), Value, Code);
        if Code = 0 then
          CombineIntegers(Result, Value, -1, opXor, fyText)
        else if ActiveVariantRules.Parse(VarText(D), varBoolean, Truth) then
          Result := Truth = 0
        else
          RefuseVariant(vfWrongOperands, D.vType, varEmpty, opNot);
      end;
  else
    RefuseVariant(vfWrongOperands, D.vType, varEmpty, opNot);
  end;
end;
