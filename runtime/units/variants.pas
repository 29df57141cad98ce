{ Asking what a Variant holds, converting and comparing it, and arrays of variants. The type itself is System's. }
unit Variants;

{$mode objfpc}{$H+}

interface

uses
  SysUtils;

type
  EVariantParamNotFoundError = class(EVariantError);
  EVariantInvalidOpError = class(EVariantError);
  EVariantTypeCastError = class(EVariantError);
  EVariantOverflowError = class(EVariantError);
  EVariantInvalidArgError = class(EVariantError);
  EVariantBadVarTypeError = class(EVariantError);
  EVariantBadIndexError = class(EVariantError);
  EVariantArrayLockedError = class(EVariantError);
  EVariantNotAnArrayError = class(EVariantError);
  EVariantArrayCreateError = class(EVariantError);
  EVariantNotImplError = class(EVariantError);
  EVariantOutOfMemoryError = class(EVariantError);
  EVariantUnexpectedError = class(EVariantError);
  EVariantDispatchError = class(EVariantError);
  EVariantRangeCheckError = class(EVariantOverflowError);
  EVariantInvalidNullOpError = class(EVariantInvalidOpError);

  TVariantRelationship = (vrEqual, vrLessThan, vrGreaterThan, vrNotEqual);
  TNullCompareRule = (ncrError, ncrStrict, ncrLoose);

const
  OrdinalVarTypes = [varSmallInt, varInteger, varBoolean, varShortInt, varByte, varWord, varLongWord, varInt64,
    varQWord];
  FloatVarTypes = [varSingle, varDouble, varCurrency];
  VAR_PARAMNOTFOUND = HResult($80020004);
  VarOpAsText: array[TVarOp] of string = ('+', '-', '*', '/', 'div', 'mod', 'shl', 'shr', 'and', 'or', 'xor', '', '-',
    'not', '=', '<>', '<', '<=', '>', '>=', '**');

var
  NullEqualityRule: TNullCompareRule = ncrLoose;
  NullMagnitudeRule: TNullCompareRule = ncrLoose;
  NullStrictConvert: Boolean = True;
  NullAsStringValue: AnsiString;
  { Plain data, so that the unit needs no initialization. }
  EmptyParamData: TVarData = (vType: varError; Res1: 0; Res2: 0; Res3: 0; vError: VAR_PARAMNOTFOUND);
  EmptyParam: OleVariant absolute EmptyParamData;

{ What a variant holds }
function Unassigned: Variant;
function Null: Variant;
function VarType(const V: Variant): TVarType; inline;
function VarTypeDeRef(const V: Variant): TVarType;
function VarTypeDeRef(const V: TVarData): TVarType;
function FindVarData(const V: Variant): PVarData;
function VarTypeAsText(const AType: TVarType): string;
function VarIsType(const V: Variant; AVarType: TVarType): Boolean;
function VarIsType(const V: Variant; const AVarTypes: array of TVarType): Boolean;
function VarIsByRef(const V: Variant): Boolean;
function VarIsEmpty(const V: Variant): Boolean;
function VarIsNull(const V: Variant): Boolean;
function VarIsClear(const V: Variant): Boolean;
function VarIsCustom(const V: Variant): Boolean;
function VarIsOrdinal(const V: Variant): Boolean;
function VarIsFloat(const V: Variant): Boolean;
function VarIsNumeric(const V: Variant): Boolean;
function VarIsStr(const V: Variant): Boolean;
function VarIsBool(const V: Variant): Boolean;
function VarIsEmptyParam(const V: Variant): Boolean;
function VarIsError(const V: Variant): Boolean;
function VarIsError(const V: Variant; out AResult: HResult): Boolean;
function VarSupports(const V: Variant; const IID: TGuid): Boolean;
function VarSupports(const V: Variant; const IID: TGuid; out Intf): Boolean;
procedure VarCheckEmpty(const V: Variant);

{ Setting and converting }
procedure VarClear(var V: Variant);
procedure VarClear(var V: OleVariant);
procedure VarCopyNoInd(var Dest: Variant; const Source: Variant);
procedure SetClearVarToEmptyParam(var V: TVarData);
function VarAsType(const V: Variant; AVarType: TVarType): Variant;
function VarAsError(AResult: HResult): Variant;
function VarToStr(const V: Variant): string;
function VarToStrDef(const V: Variant; const ADefault: string): string;
function VarToWideStr(const V: Variant): WideString;
function VarToWideStrDef(const V: Variant; const ADefault: WideString): WideString;
function VarToUnicodeStr(const V: Variant): UnicodeString;
function VarToUnicodeStrDef(const V: Variant; const ADefault: UnicodeString): UnicodeString;
function VarToDateTime(const V: Variant): TDateTime;
function VarFromDateTime(const DateTime: TDateTime): Variant;

{ Comparing }
function VarSameValue(const A, B: Variant): Boolean;
function VarCompareValue(const A, B: Variant): TVariantRelationship;
function VarInRange(const AValue, AMin, AMax: Variant): Boolean;
function VarEnsureRange(const AValue, AMin, AMax: Variant): Variant;

{ Arrays. Dimensions count from 1 }
function VarArrayCreate(const Bounds: array of SizeInt; AVarType: TVarType): Variant;
function VarArrayCreate(const Bounds: PVarArrayBoundArray; Dims: SizeInt; AVarType: TVarType): Variant;
function VarArrayOf(const Values: array of Variant): Variant;
function VarArrayRef(const A: Variant): Variant;
function VarIsArray(const A: Variant; AResolveByRef: Boolean = True): Boolean;
function VarArrayDimCount(const A: Variant): LongInt;
function VarArrayLowBound(const A: Variant; Dim: LongInt): LongInt;
function VarArrayHighBound(const A: Variant; Dim: LongInt): LongInt;
function VarArrayAsPSafeArray(const A: Variant): PVarArray;
function VarArrayLock(const A: Variant): Pointer;
procedure VarArrayUnlock(const A: Variant);
function VarTypeIsValidArrayType(const AVarType: TVarType): Boolean;
function VarTypeIsValidElementType(const AVarType: TVarType): Boolean;

{ Arrays of integers, reals, Booleans, strings, interfaces or variants, to and from dynamic ones }
procedure DynArrayToVariant(var V: Variant; const DynArray: Pointer; TypeInfo: Pointer);
procedure DynArrayFromVariant(var DynArray: Pointer; const V: Variant; TypeInfo: Pointer);

{ Raising }
procedure VarCastError;
procedure VarCastError(const ASourceType, ADestType: TVarType);
procedure VarCastErrorOle(const ASourceType: TVarType);
procedure VarInvalidOp;
procedure VarInvalidOp(const ALeft, ARight: TVarType; AOpCode: TVarOp);
procedure VarInvalidOp(const ARight: TVarType; AOpCode: TVarOp);
procedure VarInvalidNullOp;
procedure VarBadTypeError;
procedure VarOverflowError;
procedure VarOverflowError(const ASourceType, ADestType: TVarType);
procedure VarRangeCheckError(const AType: TVarType);
procedure VarRangeCheckError(const ASourceType, ADestType: TVarType);
procedure VarBadIndexError;
procedure VarArrayLockedError;
procedure VarArrayCreateError;
procedure VarNotImplError;
procedure VarOutOfMemoryError;
procedure VarInvalidArgError;
procedure VarInvalidArgError(AType: TVarType);
procedure VarUnexpectedError;

implementation

uses
  TypInfo;

{$include variants_errors.inc}
{$include variants_values.inc}
{$include variants_arrays.inc}
{$include variants_dynamic.inc}
{$include variants_rules.inc}

end.
