{ System: the declaration of Variant. src/sema/expr/variants.rs has what the compiler expects of it. }

const
  varEmpty = 0;
  varNull = 1;
  varSmallInt = 2;
  varInteger = 3;
  varSingle = 4;
  varDouble = 5;
  varCurrency = 6;
  varDate = 7;
  varOleStr = 8;
  varDispatch = 9;
  varError = 10;
  varBoolean = 11;
  varVariant = 12;
  varUnknown = 13;
  varDecimal = 14;
  varShortInt = 16;
  varByte = 17;
  varWord = 18;
  varLongWord = 19;
  varInt64 = 20;
  varQWord = 21;
  varWord64 = varQWord;
  varUInt64 = varQWord;
  varRecord = 36;
  varStrArg = $48;
  varUStrArg = $49;
  varString = $100;
  varAny = $101;
  varUString = $102;
  varTypeMask = $FFF;
  varArray = $2000;
  varByRef = $4000;

type
  TVarType = Word;
  TVarOp = (opAdd, opSubtract, opMultiply, opDivide, opIntDivide, opModulus, opShiftLeft, opShiftRight, opAnd, opOr,
    opXor, opCompare, opNegate, opNot, opCmpEq, opCmpNe, opCmpLt, opCmpLe, opCmpGt, opCmpGe, opPower);

  TVarArrayBound = record
    ElementCount, LowBound: LongInt;
  end;
  PVarArrayBound = ^TVarArrayBound;
  TVarArrayBoundArray = array[0..0] of TVarArrayBound;
  PVarArrayBoundArray = ^TVarArrayBoundArray;

  { There are DimCount bounds, from the last dimension to the first. In Data, the last index varies fastest. }
  TVarArray = record
    DimCount, Flags: Word;
    ElementSize, LockCount: LongInt;
    Data: Pointer;
    Bounds: TVarArrayBoundArray;
  end;
  PVarArray = ^TVarArray;

  { vOleStr holds a UnicodeString. }
  TVarData = record
    case Byte of
      0: (TypeBeforeBytes: TVarType; vBytes: array[0..13] of Byte);
      1: (TypeBeforeWords: TVarType; vWords: array[0..6] of Word);
      2: (vType: TVarType; Res1, Res2, Res3: Word;
        case TVarType of
          varSmallInt: (vSmallInt: SmallInt);
          varInteger: (vInteger: LongInt);
          varSingle: (vSingle: Single);
          varDouble: (vDouble: Double);
          varCurrency: (vCurrency: Currency);
          varDate: (vDate: TDateTime);
          varOleStr: (vOleStr: PWideChar);
          varDispatch: (vDispatch: Pointer);
          varError: (vError: HResult);
          varBoolean: (vBoolean: WordBool);
          varUnknown: (vUnknown: Pointer);
          varShortInt: (vShortInt: ShortInt);
          varByte: (vByte: Byte);
          varWord: (vWord: Word);
          varLongWord: (vLongWord: LongWord);
          varInt64: (vInt64: Int64);
          varQWord: (vQWord: QWord);
          varRecord: (vRecord, pRecInfo: Pointer);
          varString: (vString: Pointer);
          varAny: (vAny: Pointer);
          varUString: (vUString: Pointer);
          varArray: (vArray: PVarArray);
          varByRef: (vPointer: Pointer));
  end;
  PVarData = ^TVarData;

  Variant = record
  private
    FData: TVarData;
    function GetElement(const Indices: array of SizeInt): Variant;
    procedure SetElement(const Indices: array of SizeInt; const Value: Variant);
  public
    class operator Initialize(var V: Variant);
    class operator Finalize(var V: Variant);
    class operator AddRef(var V: Variant);
    class operator Copy(constref Source: Variant; var Target: Variant);
    property Elements[const Indices: array of SizeInt]: Variant read GetElement write SetElement; default;
  end;
  OleVariant = type Variant;
  PVariant = ^Variant;
  POleVariant = ^OleVariant;

  TVariantFault = (vfWrongKind, vfWrongValue, vfWrongOperands, vfBadKind, vfNotArray, vfIndexCount, vfOutOfBounds);

  { The parts of a variant's behaviour that need SysUtils, or that a program can change. }
  TVariantRules = class
    class procedure Refuse(Fault: TVariantFault; Kind, Other: TVarType; Operation: TVarOp); virtual;
    { Fails, or lets Null be taken as zero or as the result. }
    class function ConvertNull(Target: TVarType): AnsiString; virtual;
    { Gives the result of a comparison with Null, which is Ordered if Null counts as a value below the others. }
    class function CompareNull(Operation: TVarOp; Ordered: Boolean): Boolean; virtual;
    { Of a real, an amount, a date or a Boolean. }
    class function TextOf(const Value: TVarData): AnsiString; virtual;
    { Target is varDouble, varDate or varBoolean. }
    class function Parse(const S: AnsiString; Target: TVarType; out Value: Double): Boolean; virtual;
  end;
  TVariantRulesClass = class of TVariantRules;

function Unassigned: Variant;
function Null: Variant;
procedure VarCast(var Dest: Variant; const Source: Variant; VarType: LongInt);
procedure VarArrayRedim(var A: Variant; HighBound: SizeInt);
function VarArrayGet(const A: Variant; const Indices: array of SizeInt): Variant;
procedure VarArrayPut(var A: Variant; const Value: Variant; const Indices: array of SizeInt);
