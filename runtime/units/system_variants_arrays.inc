{ System: the elements of a variant that holds an array. }

function VarArrayValue(const A: Variant): TVarData;
begin
  Result := VarValue(A);
  if Result.vType and varArray = 0 then
    RefuseVariant(vfNotArray, Result.vType);
end;

function VarElementPlace(A: PVarArray; const Indices: array of SizeInt): Pointer;
var
  I, Position, Index: SizeInt;
  Bound: PVarArrayBound;
begin
  if Length(Indices) <> A^.DimCount then
    RefuseVariant(vfIndexCount);
  Position := 0;
  for I := 0 to High(Indices) do
  begin
    Bound := PVarArrayBound(@A^.Bounds) + (High(Indices) - I);
    Index := Indices[I] - Bound^.LowBound;
    if (Index < 0) or (Index >= Bound^.ElementCount) then
      RefuseVariant(vfOutOfBounds);
    Position := Position * Bound^.ElementCount + Index;
  end;
  Result := A^.Data + Position * A^.ElementSize;
end;

function VarArrayGet(const A: Variant; const Indices: array of SizeInt): Variant;
var
  D: TVarData;
begin
  D := VarArrayValue(A);
  D := VarValueAt(D.vType and varTypeMask, VarElementPlace(D.vArray, Indices));
  StoreVariant(Result, D.vType, D.vInt64);
end;

{ As in Free Pascal, every string in an array is wide. }
procedure VarArrayPut(var A: Variant; const Value: Variant; const Indices: array of SizeInt);
var
  D: TVarData;
  Kind: TVarType;
  Place: Pointer;
  Converted: Variant;
begin
  D := VarArrayValue(A);
  Kind := D.vType and varTypeMask;
  if Kind <> varVariant then
  begin
    VarCast(Converted, Value, Kind);
    Place := VarElementPlace(D.vArray, Indices);
    ReleaseVarValue(Kind, Place);
    Move(Converted.FData.vInt64, Place^, D.vArray^.ElementSize);
    Converted.FData.vType := varEmpty;
  end
  else if Value.FData.vType = varString then
    VarCast(PVariant(VarElementPlace(D.vArray, Indices))^, Value, varOleStr)
  else
    PVariant(VarElementPlace(D.vArray, Indices))^ := Value;
end;

function Variant.GetElement(const Indices: array of SizeInt): Variant;
begin
  Result := VarArrayGet(Self, Indices);
end;

procedure Variant.SetElement(const Indices: array of SizeInt; const Value: Variant);
begin
  VarArrayPut(Self, Value, Indices);
end;

{ Changes the last dimension. }
procedure VarArrayRedim(var A: Variant; HighBound: SizeInt);
var
  D: TVarData;
  Rows, Row, Count, OldCount, Kept, I: SizeInt;
  Old: Pointer;
begin
  D := VarArrayValue(A);
  with D.vArray^ do
  begin
    OldCount := Bounds[0].ElementCount;
    Count := HighBound - Bounds[0].LowBound + 1;
    if (Count < 0) or (Count > MaxLongint) then
      RefuseVariant(vfOutOfBounds);
    Kept := OldCount;
    if Count < Kept then
      Kept := Count;
    Rows := 1;
    for I := 1 to DimCount - 1 do
      Rows := Rows * PVarArrayBound(@Bounds)[I].ElementCount;
    Old := Data;
    Data := AllocMem(Rows * Count * ElementSize);
    Bounds[0].ElementCount := Count;
    for Row := 0 to Rows - 1 do
    begin
      Move((Old + Row * OldCount * ElementSize)^, (Data + Row * Count * ElementSize)^, Kept * ElementSize);
      for I := Kept to OldCount - 1 do
        ReleaseVarValue(D.vType and varTypeMask, Old + (Row * OldCount + I) * ElementSize);
    end;
    FreeMem(Old);
  end;
end;
