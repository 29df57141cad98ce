{ System: the methods of system_real_record.inc. FractionBits is a macro too. }

function TRealRec.GetExp: QWord;
begin
  Result := (Data and (High(TRealBits) shr 1)) shr FractionBits;
end;

procedure TRealRec.SetExp(Biased: QWord);
begin
  Data := Data xor ((GetExp xor Biased) shl FractionBits and (High(TRealBits) shr 1));
end;

function TRealRec.GetSign: Boolean;
begin
  Result := Data > High(TRealBits) shr 1;
end;

procedure TRealRec.SetSign(IsNegative: Boolean);
begin
  if IsNegative <> GetSign then
    Data := Data xor not (High(TRealBits) shr 1);
end;

function TRealRec.GetFrac: QWord;
begin
  Result := Data and (QWord(1) shl FractionBits - 1);
end;

procedure TRealRec.SetFrac(Bits: QWord);
begin
  Data := Data xor GetFrac xor (Bits and (QWord(1) shl FractionBits - 1));
end;

function TRealRec.Mantissa(IncludeHiddenBit: Boolean): QWord;
begin
  Result := GetFrac;
  if IncludeHiddenBit and (SpecialType in [fsPositive, fsNegative]) then
    Inc(Result, QWord(1) shl FractionBits);
end;

function TRealRec.Fraction: ValReal;
begin
  Result := Value - Int(Value);
end;

function TRealRec.Exponent: LongInt;
const
  Bias = High(TRealBits) shr (FractionBits + 2);
begin
  case SpecialType of
    fsPositive, fsNegative: Result := GetExp - Bias;
    fsDenormal, fsNDenormal: Result := 1 - Bias;
  else
    Result := 0;
  end;
end;

function TRealRec.SpecialType: TFloatSpecial;
begin
  if GetExp = High(TRealBits) shr (FractionBits + 1) then
    Result := fsInf
  else if GetExp <> 0 then
    Result := fsPositive
  else if GetFrac <> 0 then
    Result := fsDenormal
  else
    Result := fsZero;
  if (Result = fsInf) and (GetFrac <> 0) then
    Result := fsNaN
  else if GetSign then
    Result := Succ(Result);
end;
