{ Variants: making arrays, and their shapes. System reads, writes, copies and frees them. }

function VarTypeIsValidArrayType(const AVarType: TVarType): Boolean;
begin
  Result := AVarType in [varSmallInt..varUnknown, varShortInt..varLongWord];
end;

function VarTypeIsValidElementType(const AVarType: TVarType): Boolean;
begin
  Result := AVarType and not (varByRef or varArray) in [varEmpty..varUnknown, varShortInt..varInt64];
end;

function SizeOfElement(Kind: TVarType): LongInt;
begin
  case Kind of
    varShortInt, varByte: Result := 1;
    varSmallInt, varWord, varBoolean: Result := 2;
    varInteger, varLongWord, varSingle, varError: Result := 4;
    varVariant: Result := SizeOf(Variant);
  else
    Result := 8;
  end;
end;

function VarArrayCreate(const Bounds: PVarArrayBoundArray; Dims: SizeInt; AVarType: TVarType): Variant;
var
  A: PVarArray;
  Data: Pointer;
  Size, I: SizeInt;
begin
  if not VarTypeIsValidArrayType(AVarType) or (Dims < 1) or (Dims > High(Word)) then
    VarArrayCreateError;
  Size := SizeOfElement(AVarType);
  for I := 0 to Dims - 1 do
    with PVarArrayBound(Bounds)[I] do
    begin
      if (ElementCount < 0) or (ElementCount > 0) and (Size > High(SizeInt) div ElementCount) then
        VarArrayCreateError;
      Size := Size * ElementCount;
    end;
  Data := AllocMem(Size);
  A := AllocMem(SizeOf(TVarArray) + (Dims - 1) * SizeOf(TVarArrayBound));
  A^.DimCount := Dims;
  A^.ElementSize := SizeOfElement(AVarType);
  A^.Data := Data;
  for I := 0 to Dims - 1 do
    PVarArrayBound(@A^.Bounds)[Dims - 1 - I] := PVarArrayBound(Bounds)[I];
  VarClear(Result);
  TVarData(Result).vType := varArray or AVarType;
  TVarData(Result).vArray := A;
end;

function VarArrayCreate(const Bounds: array of SizeInt; AVarType: TVarType): Variant;
var
  Shape: array of TVarArrayBound;
  I: SizeInt;
begin
  if Odd(Length(Bounds)) then
    VarArrayCreateError;
  SetLength(Shape, Length(Bounds) div 2);
  for I := 0 to High(Shape) do
  begin
    Shape[I].LowBound := Bounds[2 * I];
    Shape[I].ElementCount := Bounds[2 * I + 1] - Bounds[2 * I] + 1;
  end;
  Result := VarArrayCreate(Pointer(Shape), Length(Shape), AVarType);
end;

function VarArrayOf(const Values: array of Variant): Variant;
var
  I: SizeInt;
begin
  Result := VarArrayCreate([0, High(Values)], varVariant);
  for I := 0 to High(Values) do
    VarArrayPut(Result, Values[I], [I]);
end;

function VarArrayRef(const A: Variant): Variant;
begin
  if VarType(A) and varArray = 0 then
    VarInvalidArgError(VarType(A));
  if VarIsByRef(A) then
    Exit(A);
  VarClear(Result);
  TVarData(Result).vType := VarType(A) or varByRef;
  TVarData(Result).vPointer := @TVarData(A).vArray;
end;

function VarIsArray(const A: Variant; AResolveByRef: Boolean): Boolean;
begin
  Result := (VarType(A) and varArray <> 0) or AResolveByRef and (VarTypeDeRef(A) and varArray <> 0);
end;

function VarArrayAsPSafeArray(const A: Variant): PVarArray;
begin
  if not VarIsArray(A) then
    VarInvalidArgError;
  with FindVarData(A)^ do
    if vType and varByRef <> 0 then
      Result := PPointer(vPointer)^
    else
      Result := vArray;
end;

function VarArrayDimCount(const A: Variant): LongInt;
begin
  if not VarIsArray(A) then
    Exit(0);
  Result := VarArrayAsPSafeArray(A)^.DimCount;
end;

function BoundOf(const A: Variant; Dim: LongInt): TVarArrayBound;
begin
  with VarArrayAsPSafeArray(A)^ do
  begin
    if (Dim < 1) or (Dim > DimCount) then
      VarBadIndexError;
    Result := PVarArrayBound(@Bounds)[DimCount - Dim];
  end;
end;

function VarArrayLowBound(const A: Variant; Dim: LongInt): LongInt;
begin
  Result := BoundOf(A, Dim).LowBound;
end;

function VarArrayHighBound(const A: Variant; Dim: LongInt): LongInt;
begin
  with BoundOf(A, Dim) do
    Result := LowBound + ElementCount - 1;
end;

function VarArrayLock(const A: Variant): Pointer;
begin
  with VarArrayAsPSafeArray(A)^ do
  begin
    Inc(LockCount);
    Result := Data;
  end;
end;

procedure VarArrayUnlock(const A: Variant);
begin
  with VarArrayAsPSafeArray(A)^ do
  begin
    if LockCount = 0 then
      VarUnexpectedError;
    Dec(LockCount);
  end;
end;
