{ Variants: arrays to and from dynamic arrays, whose levels are their dimensions. }

function ResizedArray(A: Pointer; Count, ElementSize: SizeInt): Pointer; external name 'pasq_array_resize';

function HasArrays(Level: PTypeData): Boolean;
begin
  Result := Level^.ElType2^.Kind = tkDynArray;
end;

function DepthOf(Level: PTypeData): SizeInt;
begin
  if Level^.VarType < 0 then
    VarCastError;
  Result := 1;
  if HasArrays(Level) then
    Inc(Result, DepthOf(GetTypeData(Level^.ElType2)));
end;

function ElementAt(Place: Pointer; Level: PTypeData): Variant;
var
  Reference: TVarData;
begin
  if Level^.VarType = varBoolean then
    Exit(PByte(Place)^ <> 0);
  Reference.vType := Level^.VarType or varByRef;
  Reference.vPointer := Place;
  VarCopyNoInd(Result, PVariant(@Reference)^);
end;

procedure SetElementAt(Place: Pointer; Level: PTypeData; const Value: Variant);
var
  Converted: Variant;
begin
  if Level^.VarType = varVariant then
    PVariant(Place)^ := Value
  else if (Level^.VarType = varBoolean) and (Level^.ElSize = 1) then
    PBoolean(Place)^ := Value
  else
  begin
    VarCast(Converted, Value, Level^.VarType);
    Move(TVarData(Converted).vInt64, Place^, Level^.ElSize);
    TVarData(Converted).vType := varEmpty;
  end;
end;

procedure DynArrayToVariant(var V: Variant; const DynArray: Pointer; TypeInfo: Pointer);
var
  Bounds, Indices: TBoundArray;

  procedure Measure(A: Pointer; Dim: SizeInt);
  begin
    Bounds[2 * Dim + 1] := DynArraySize(A) - 1;
    if (Dim < High(Indices)) and (A <> nil) then
      Measure(PPointer(A)^, Dim + 1)
    else if Dim < High(Indices) then
      Measure(nil, Dim + 1);
  end;

  procedure Fill(A: Pointer; Level: PTypeData; Dim: SizeInt);
  var
    I: SizeInt;
  begin
    for I := 0 to DynArraySize(A) - 1 do
    begin
      Indices[Dim] := I;
      if HasArrays(Level) then
        Fill(PPointer(A)[I], GetTypeData(Level^.ElType2), Dim + 1)
      else
        VarArrayPut(V, ElementAt(A + I * Level^.ElSize, Level), Indices);
    end;
  end;

var
  Kind: TVarType;
begin
  VarClear(V);
  SetLength(Indices, DepthOf(GetTypeData(TypeInfo)));
  SetLength(Bounds, 2 * Length(Indices));
  Measure(DynArray, 0);
  Kind := GetTypeData(TypeInfo)^.VarType;
  if Kind = varString then
    Kind := varOleStr
  else if not VarTypeIsValidArrayType(Kind) then
    Kind := varVariant;
  V := VarArrayCreate(Bounds, Kind);
  Fill(DynArray, GetTypeData(TypeInfo), 0);
end;

procedure ReleaseArray(var A: Pointer; Level: PTypeData);
const
  References = -2;
var
  I: SizeInt;
begin
  if (A <> nil) and (PSizeInt(A)[References] = 1) and (Level^.ElType <> nil) then
    for I := 0 to DynArraySize(A) - 1 do
      case Level^.ElType^.Kind of
        tkDynArray: ReleaseArray(PPointer(A)[I], GetTypeData(Level^.ElType));
        tkAString: PAnsiString(A)[I] := '';
        tkUString: PUnicodeString(A)[I] := '';
        tkInterface: PUnknown(A)[I] := nil;
        tkVariant: VarClear(PVariant(A)[I]);
      end;
  A := ResizedArray(A, 0, Level^.ElSize);
end;

procedure DynArrayFromVariant(var DynArray: Pointer; const V: Variant; TypeInfo: Pointer);
var
  Indices: TBoundArray;

  procedure Fill(var A: Pointer; Level: PTypeData; Dim: SizeInt);
  var
    Bound: TVarArrayBound;
    I: SizeInt;
  begin
    Bound := BoundOf(V, Dim + 1);
    A := ResizedArray(nil, Bound.ElementCount, Level^.ElSize);
    for I := 0 to Bound.ElementCount - 1 do
    begin
      Indices[Dim] := Bound.LowBound + I;
      if HasArrays(Level) then
        Fill(PPointer(A)[I], GetTypeData(Level^.ElType2), Dim + 1)
      else
        SetElementAt(A + I * Level^.ElSize, Level, VarArrayGet(V, Indices));
    end;
  end;

begin
  SetLength(Indices, DepthOf(GetTypeData(TypeInfo)));
  if VarArrayDimCount(V) <> Length(Indices) then
    VarCastError;
  ReleaseArray(DynArray, GetTypeData(TypeInfo));
  Fill(DynArray, GetTypeData(TypeInfo), 0);
end;
