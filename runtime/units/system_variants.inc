{ System: what a Variant owns, and the making of one. The compiler calls the routines with Variant in their names.
  A TVarData that is passed or returned here only borrows its string, interface or array. }

const
  { Kinds below 32 that own nothing. }
  PlainVarKinds = not (1 shl varOleStr or 1 shl varDispatch or 1 shl varUnknown);

{ The compiler gives this the body of the routine of the same name in Variants, if the program has that unit. }
function ActiveVariantRules: TVariantRulesClass;
begin
  Result := TVariantRules;
end;

procedure RefuseVariant(Fault: TVariantFault; Kind: TVarType = 0; Other: TVarType = 0; Operation: TVarOp = opAdd);
begin
  ActiveVariantRules.Refuse(Fault, Kind, Other, Operation);
end;

function OwnsNothing(Kind: TVarType): Boolean; inline;
begin
  Result := (Kind < 32) and Odd(Int64(PlainVarKinds) shr Kind);
end;

function VarElementCount(A: PVarArray): SizeInt;
var
  I: SizeInt;
begin
  Result := 1;
  for I := 0 to A^.DimCount - 1 do
    Result := Result * PVarArrayBound(@A^.Bounds)[I].ElementCount;
end;

{ Place holds a value of the kind: it is a variant's field, or an element of an array. }
procedure ReleaseVarValue(Kind: TVarType; Place: Pointer);
var
  A: PVarArray;
  I: SizeInt;
begin
  case Kind of
    varString: PAnsiString(Place)^ := '';
    varOleStr, varUString: PUnicodeString(Place)^ := '';
    varUnknown, varDispatch: PUnknown(Place)^ := nil;
    varVariant: ReleaseVarValue(PVarData(Place)^.vType, @PVarData(Place)^.vPointer);
    varArray..varArray + varTypeMask:
      begin
        A := PPointer(Place)^;
        Dec(Kind, varArray);
        if (Kind = varVariant) or not OwnsNothing(Kind) then
          for I := 0 to VarElementCount(A) - 1 do
            ReleaseVarValue(Kind, A^.Data + I * A^.ElementSize);
        FreeMem(A^.Data);
        FreeMem(A);
      end;
  end;
end;

function CopyOfBlock(Source: Pointer; Size: SizeInt): Pointer;
begin
  GetMem(Result, Size);
  Move(Source^, Result^, Size);
end;

{ Makes the borrowed value at Place an owned one. }
procedure RetainVarValue(Kind: TVarType; Place: Pointer);
var
  A: PVarArray;
  I: SizeInt;
  Reference: Pointer;
begin
  Reference := nil;
  case Kind of
    varString: AnsiString(Reference) := PAnsiString(Place)^;
    varOleStr, varUString: UnicodeString(Reference) := PUnicodeString(Place)^;
    varUnknown, varDispatch: IUnknown(Reference) := PUnknown(Place)^;
    varVariant: RetainVarValue(PVarData(Place)^.vType, @PVarData(Place)^.vPointer);
    varArray..varArray + varTypeMask:
      begin
        A := PPointer(Place)^;
        A := CopyOfBlock(A, SizeOf(TVarArray) + (A^.DimCount - 1) * SizeOf(TVarArrayBound));
        A^.Data := CopyOfBlock(A^.Data, VarElementCount(A) * A^.ElementSize);
        A^.LockCount := 0;
        Reference := A;
        Dec(Kind, varArray);
        if (Kind = varVariant) or not OwnsNothing(Kind) then
          for I := 0 to VarElementCount(A) - 1 do
            RetainVarValue(Kind, A^.Data + I * A^.ElementSize);
      end;
  end;
  if Reference <> nil then
    PPointer(Place)^ := Reference;
end;

{ The new value may be a part of the old one, so that goes last. }
procedure ReplaceVarValue(var Target: TVarData; Kind: TVarType; Bits: Int64);
var
  Old: TVarData;
begin
  RetainVarValue(Kind, @Bits);
  Old := Target;
  Target.vType := Kind;
  Target.vInt64 := Bits;
  ReleaseVarValue(Old.vType, @Old.vPointer);
end;

procedure StoreVariant(var Target: Variant; Kind: TVarType; Bits: Int64); inline;
begin
  if OwnsNothing(Target.FData.vType) and OwnsNothing(Kind) then
  begin
    Target.FData.vType := Kind;
    Target.FData.vInt64 := Bits;
  end
  else
    ReplaceVarValue(Target.FData, Kind, Bits);
end;

class operator Variant.Initialize(var V: Variant);
begin
  V.FData.vType := varEmpty;
  V.FData.vInt64 := 0;
end;

class operator Variant.Finalize(var V: Variant);
begin
  StoreVariant(V, varEmpty, 0);
end;

class operator Variant.AddRef(var V: Variant);
begin
  if not OwnsNothing(V.FData.vType) then
    RetainVarValue(V.FData.vType, @V.FData.vPointer);
end;

class operator Variant.Copy(constref Source: Variant; var Target: Variant);
begin
  StoreVariant(Target, Source.FData.vType, Source.FData.vInt64);
end;

function VarValueAt(Kind: TVarType; Place: Pointer): TVarData;
begin
  if Kind = varVariant then
    Exit(PVarData(Place)^);
  Result.vType := Kind;
  case Kind of
    varShortInt, varByte: Result.vInt64 := PByte(Place)^;
    varSmallInt, varWord, varBoolean: Result.vInt64 := PWord(Place)^;
    varInteger, varLongWord, varSingle, varError: Result.vInt64 := PLongWord(Place)^;
  else
    Result.vInt64 := PInt64(Place)^;
  end;
end;

procedure FollowVarReferences(var D: TVarData);
begin
  while D.vType and varByRef <> 0 do
    D := VarValueAt(D.vType xor varByRef, D.vPointer);
end;

{ Loads the fields as they were stored: a wider load would wait for both stores. }
function VarValue(const V: Variant): TVarData; inline;
begin
  Result.vType := V.FData.vType;
  Result.vInt64 := V.FData.vInt64;
  if Result.vType and varByRef <> 0 then
    FollowVarReferences(Result);
end;

function Unassigned: Variant;
begin
  StoreVariant(Result, varEmpty, 0);
end;

function Null: Variant;
begin
  StoreVariant(Result, varNull, 0);
end;

function VariantOf(X: ShortInt): Variant;
begin
  StoreVariant(Result, varShortInt, X);
end;

function VariantOf(X: Byte): Variant;
begin
  StoreVariant(Result, varByte, X);
end;

function VariantOf(X: SmallInt): Variant;
begin
  StoreVariant(Result, varSmallInt, X);
end;

function VariantOf(X: Word): Variant;
begin
  StoreVariant(Result, varWord, X);
end;

function VariantOf(X: LongInt): Variant;
begin
  StoreVariant(Result, varInteger, X);
end;

function VariantOf(X: LongWord): Variant;
begin
  StoreVariant(Result, varLongWord, X);
end;

function VariantOf(X: Int64): Variant;
begin
  StoreVariant(Result, varInt64, X);
end;

function VariantOf(X: QWord): Variant;
begin
  StoreVariant(Result, varQWord, Int64(X));
end;

function VariantOf(X: Boolean): Variant;
begin
  StoreVariant(Result, varBoolean, -Ord(X));
end;

function VariantOf(X: Double): Variant;
begin
  StoreVariant(Result, varDouble, PInt64(@X)^);
end;

function VariantOf(X: Currency): Variant;
begin
  StoreVariant(Result, varCurrency, PInt64(@X)^);
end;

function VariantOf(const X: AnsiString): Variant;
begin
  StoreVariant(Result, varString, PtrInt(Pointer(X)));
end;

function VariantOf(const X: UnicodeString): Variant;
begin
  StoreVariant(Result, varOleStr, PtrInt(Pointer(X)));
end;

function VariantOf(const X: IUnknown): Variant;
begin
  StoreVariant(Result, varUnknown, PtrInt(Pointer(X)));
end;

function VariantOfDate(X: TDateTime): Variant;
begin
  StoreVariant(Result, varDate, PInt64(@X)^);
end;

{$include system_variants_rules.inc}
{$include system_variants_conversions.inc}
{$include system_variants_operators.inc}
{$include system_variants_arrays.inc}
