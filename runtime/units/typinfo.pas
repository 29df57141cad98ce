{ What TypeInfo and ClassInfo point to: the names of enumerations, and published properties. The compiler lays the
  tables out in src/sema/reflection.rs. }
unit TypInfo;

{$mode objfpc}{$H+}{$modeswitch advancedrecords}

interface

uses
  SysUtils;

type
  TTypeKind = System.TTypeKind;
  TTypeKinds = set of TTypeKind;
  ShortStringBase = string[255];

{$push}{$packenum 1}
  TOrdType = (otSByte, otUByte, otSWord, otUWord, otSLong, otULong, otSQWord, otUQWord);
  TFloatType = (ftSingle, ftDouble, ftExtended, ftComp, ftCurr);
{$pop}

  PTypeInfo = ^TTypeInfo;
  PPTypeInfo = ^PTypeInfo;
  TTypeInfo = record
    Kind: TTypeKind;
    Name: ShortString;
  end;

  TArrayTypeData = record
    Size, ElCount: SizeInt;
    ElType: PTypeInfo;
  end;

  { Every type has the same fields. Most of Free Pascal's names are properties, as several share one. }
  TTypeData = record
    OrdType: TOrdType;
    FloatType: TFloatType;
    MaxLength: Byte;
    Reserved: Byte;
    CodePage: TSystemCodePage;
    MinValue, MaxValue: LongInt;
    MinInt64Value, MaxInt64Value: Int64;
  private
    FSize, FElementSize: SizeInt;
    FRelated: PTypeInfo;
    FTable: Pointer;
    FUnitName: PChar;
    FCount: SizeInt;
    FMembers: Pointer;
    function GetMinQWordValue: QWord;
    function GetMaxQWordValue: QWord;
    function GetClassType: TClass;
    function GetPropCount: SmallInt;
    function GetUnitName: ShortString;
    function GetGuid: TGuid;
    function GetManagedElement: PTypeInfo;
    function GetVarType: LongInt;
    function GetArrayData: TArrayTypeData;
  public
    property MinQWordValue: QWord read GetMinQWordValue;
    property MaxQWordValue: QWord read GetMaxQWordValue;
    property BaseType: PTypeInfo read FRelated;
    property CompType: PTypeInfo read FRelated;
    property SetSize: SizeInt read FSize;
    property ClassType: TClass read GetClassType;
    property ParentInfo: PTypeInfo read FRelated;
    property PropCount: SmallInt read GetPropCount;
    property UnitName: ShortString read GetUnitName;
    property IntfParent: PTypeInfo read FRelated;
    property RawIntfParent: PTypeInfo read FRelated;
    property GUID: TGuid read GetGuid;
    property IID: TGuid read GetGuid;
    property IntfUnit: ShortString read GetUnitName;
    property RawIntfUnit: ShortString read GetUnitName;
    property RecSize: SizeInt read FSize;
    property ArrayData: TArrayTypeData read GetArrayData;
    property ElSize: SizeInt read FElementSize;
    { Nil if the elements are numbers, characters, sets or addresses. }
    property ElType: PTypeInfo read GetManagedElement;
    property ElType2: PTypeInfo read FRelated;
    property VarType: LongInt read GetVarType;
    property DynUnitName: ShortString read GetUnitName;
    property InstanceType: PTypeInfo read FRelated;
    property RefType: PTypeInfo read FRelated;
  end;
  PTypeData = ^TTypeData;

  { GetProc and SetProc are nil where there is no accessor, and otherwise for this unit to call. }
  TPropInfo = record
    PropType: PTypeInfo;
    GetProc, SetProc: CodePointer;
    NameIndex: SizeInt;
    Index, Default: LongInt;
    { 0 or 1, or else a routine like GetProc that gives a Boolean. }
    StoredProc: CodePointer;
    Name: ShortString;
  end;
  PPropInfo = ^TPropInfo;
  TPropList = array[0..65535] of PPropInfo;
  PPropList = ^TPropList;

  EPropertyError = class(Exception);
  EPropertyConvertError = class(Exception);

const
  { For programs that write TypInfo.tkClass. }
  tkUnknown = System.tkUnknown;
  tkInteger = System.tkInteger;
  tkChar = System.tkChar;
  tkEnumeration = System.tkEnumeration;
  tkFloat = System.tkFloat;
  tkSet = System.tkSet;
  tkMethod = System.tkMethod;
  tkSString = System.tkSString;
  tkLString = System.tkLString;
  tkAString = System.tkAString;
  tkWString = System.tkWString;
  tkVariant = System.tkVariant;
  tkArray = System.tkArray;
  tkRecord = System.tkRecord;
  tkInterface = System.tkInterface;
  tkClass = System.tkClass;
  tkObject = System.tkObject;
  tkWChar = System.tkWChar;
  tkBool = System.tkBool;
  tkInt64 = System.tkInt64;
  tkQWord = System.tkQWord;
  tkDynArray = System.tkDynArray;
  tkInterfaceRaw = System.tkInterfaceRaw;
  tkProcVar = System.tkProcVar;
  tkUString = System.tkUString;
  tkUChar = System.tkUChar;
  tkHelper = System.tkHelper;
  tkFile = System.tkFile;
  tkClassRef = System.tkClassRef;
  tkPointer = System.tkPointer;
  tkString = tkSString;
  tkAny = [Low(TTypeKind)..High(TTypeKind)];
  tkMethods = [tkMethod];
  tkProperties = tkAny - tkMethods - [tkUnknown];
  BooleanIdents: array[Boolean] of string = ('False', 'True');
  DotSep: string = '.';

{ Types, enumerations and sets }
function GetTypeData(TypeInfo: PTypeInfo): PTypeData; inline;
function GetEnumName(TypeInfo: PTypeInfo; Value: LongInt): string;
function GetEnumValue(TypeInfo: PTypeInfo; const Name: string): LongInt;
function GetEnumNameCount(TypeInfo: PTypeInfo): SizeInt;
procedure AddEnumElementAliases(TypeInfo: PTypeInfo; const Names: array of string; StartValue: LongInt = 0);
procedure RemoveEnumElementAliases(TypeInfo: PTypeInfo);
function GetEnumeratedAliasValue(TypeInfo: PTypeInfo; const Name: string): LongInt;
function SetToString(TypeInfo: PTypeInfo; Value: LongInt; Brackets: Boolean): string;
function SetToString(TypeInfo: PTypeInfo; Value: Pointer; Brackets: Boolean = False): string;
function SetToString(PropInfo: PPropInfo; Value: LongInt; Brackets: Boolean = False): string;
function SetToString(PropInfo: PPropInfo; Value: Pointer; Brackets: Boolean = False): string;
function StringToSet(TypeInfo: PTypeInfo; const Value: string): LongInt;
function StringToSet(PropInfo: PPropInfo; const Value: string): LongInt;
procedure StringToSet(TypeInfo: PTypeInfo; const Value: string; Target: Pointer);
procedure StringToSet(PropInfo: PPropInfo; const Value: string; Target: Pointer);

{ Finding properties. GetPropInfo gives nil where FindPropInfo raises }
function GetPropInfo(TypeInfo: PTypeInfo; const PropName: string; AKinds: TTypeKinds = []): PPropInfo;
function GetPropInfo(AClass: TClass; const PropName: string; AKinds: TTypeKinds = []): PPropInfo;
function GetPropInfo(Instance: TObject; const PropName: string; AKinds: TTypeKinds = []): PPropInfo;
function FindPropInfo(AClass: TClass; const PropName: string; AKinds: TTypeKinds = []): PPropInfo;
function FindPropInfo(Instance: TObject; const PropName: string; AKinds: TTypeKinds = []): PPropInfo;
procedure GetPropInfos(TypeInfo: PTypeInfo; PropList: PPropList);
function GetPropList(TypeInfo: PTypeInfo; TypeKinds: TTypeKinds; PropList: PPropList; Sorted: Boolean = True): LongInt;
function GetPropList(TypeInfo: PTypeInfo; out PropList: PPropList): SizeInt;
function GetPropList(AClass: TClass; out PropList: PPropList): LongInt;
function GetPropList(Instance: TObject; out PropList: PPropList): LongInt;
function IsReadableProp(PropInfo: PPropInfo): Boolean;
function IsWriteableProp(PropInfo: PPropInfo): Boolean;
function IsPublishedProp(AClass: TClass; const PropName: string): Boolean;
function IsPublishedProp(Instance: TObject; const PropName: string): Boolean;
function IsReadableProp(AClass: TClass; const PropName: string): Boolean;
function IsReadableProp(Instance: TObject; const PropName: string): Boolean;
function IsWriteableProp(AClass: TClass; const PropName: string): Boolean;
function IsWriteableProp(Instance: TObject; const PropName: string): Boolean;
function PropType(AClass: TClass; const PropName: string): TTypeKind;
function PropType(Instance: TObject; const PropName: string): TTypeKind;
function PropIsType(AClass: TClass; const PropName: string; TypeKind: TTypeKind): Boolean;
function PropIsType(Instance: TObject; const PropName: string; TypeKind: TTypeKind): Boolean;
function GetObjectPropClass(AClass: TClass; const PropName: string): TClass;
function GetObjectPropClass(Instance: TObject; const PropName: string): TClass;

{ Reading and writing properties }
function IsStoredProp(Instance: TObject; PropInfo: PPropInfo): Boolean;
function IsStoredProp(Instance: TObject; const PropName: string): Boolean;
function GetOrdProp(Instance: TObject; PropInfo: PPropInfo): Int64;
function GetOrdProp(Instance: TObject; const PropName: string): Int64;
procedure SetOrdProp(Instance: TObject; PropInfo: PPropInfo; Value: Int64);
procedure SetOrdProp(Instance: TObject; const PropName: string; Value: Int64);
function GetInt64Prop(Instance: TObject; PropInfo: PPropInfo): Int64;
function GetInt64Prop(Instance: TObject; const PropName: string): Int64;
procedure SetInt64Prop(Instance: TObject; PropInfo: PPropInfo; const Value: Int64);
procedure SetInt64Prop(Instance: TObject; const PropName: string; const Value: Int64);
function GetEnumProp(Instance: TObject; PropInfo: PPropInfo): string;
function GetEnumProp(Instance: TObject; const PropName: string): string;
procedure SetEnumProp(Instance: TObject; PropInfo: PPropInfo; const Value: string);
procedure SetEnumProp(Instance: TObject; const PropName: string; const Value: string);
function GetSetProp(Instance: TObject; PropInfo: PPropInfo; Brackets: Boolean = False): string;
function GetSetProp(Instance: TObject; const PropName: string; Brackets: Boolean = False): string;
procedure SetSetProp(Instance: TObject; PropInfo: PPropInfo; const Value: string);
procedure SetSetProp(Instance: TObject; const PropName: string; const Value: string);
function GetStrProp(Instance: TObject; PropInfo: PPropInfo): AnsiString;
function GetStrProp(Instance: TObject; const PropName: string): AnsiString;
procedure SetStrProp(Instance: TObject; PropInfo: PPropInfo; const Value: AnsiString);
procedure SetStrProp(Instance: TObject; const PropName: string; const Value: AnsiString);
function GetRawByteStrProp(Instance: TObject; PropInfo: PPropInfo): RawByteString;
function GetRawByteStrProp(Instance: TObject; const PropName: string): RawByteString;
procedure SetRawByteStrProp(Instance: TObject; PropInfo: PPropInfo; const Value: RawByteString);
procedure SetRawByteStrProp(Instance: TObject; const PropName: string; const Value: RawByteString);
function GetUnicodeStrProp(Instance: TObject; PropInfo: PPropInfo): UnicodeString;
function GetUnicodeStrProp(Instance: TObject; const PropName: string): UnicodeString;
procedure SetUnicodeStrProp(Instance: TObject; PropInfo: PPropInfo; const Value: UnicodeString);
procedure SetUnicodeStrProp(Instance: TObject; const PropName: string; const Value: UnicodeString);
function GetWideStrProp(Instance: TObject; PropInfo: PPropInfo): WideString;
function GetWideStrProp(Instance: TObject; const PropName: string): WideString;
procedure SetWideStrProp(Instance: TObject; PropInfo: PPropInfo; const Value: WideString);
procedure SetWideStrProp(Instance: TObject; const PropName: string; const Value: WideString);
function GetFloatProp(Instance: TObject; PropInfo: PPropInfo): Extended;
function GetFloatProp(Instance: TObject; const PropName: string): Extended;
procedure SetFloatProp(Instance: TObject; PropInfo: PPropInfo; Value: Extended);
procedure SetFloatProp(Instance: TObject; const PropName: string; Value: Extended);
function GetObjectProp(Instance: TObject; PropInfo: PPropInfo; MinClass: TClass = nil): TObject;
function GetObjectProp(Instance: TObject; const PropName: string; MinClass: TClass = nil): TObject;
procedure SetObjectProp(Instance: TObject; PropInfo: PPropInfo; Value: TObject);
procedure SetObjectProp(Instance: TObject; const PropName: string; Value: TObject);
function GetMethodProp(Instance: TObject; PropInfo: PPropInfo): TMethod;
function GetMethodProp(Instance: TObject; const PropName: string): TMethod;
procedure SetMethodProp(Instance: TObject; PropInfo: PPropInfo; const Value: TMethod);
procedure SetMethodProp(Instance: TObject; const PropName: string; const Value: TMethod);
function GetInterfaceProp(Instance: TObject; PropInfo: PPropInfo): IInterface;
function GetInterfaceProp(Instance: TObject; const PropName: string): IInterface;
procedure SetInterfaceProp(Instance: TObject; PropInfo: PPropInfo; const Value: IInterface);
procedure SetInterfaceProp(Instance: TObject; const PropName: string; const Value: IInterface);
function GetRawInterfaceProp(Instance: TObject; PropInfo: PPropInfo): Pointer;
function GetRawInterfaceProp(Instance: TObject; const PropName: string): Pointer;
procedure SetRawInterfaceProp(Instance: TObject; PropInfo: PPropInfo; const Value: Pointer);
procedure SetRawInterfaceProp(Instance: TObject; const PropName: string; const Value: Pointer);
function GetDynArrayProp(Instance: TObject; PropInfo: PPropInfo): Pointer;
function GetDynArrayProp(Instance: TObject; const PropName: string): Pointer;
procedure SetDynArrayProp(Instance: TObject; PropInfo: PPropInfo; const Value: Pointer);
procedure SetDynArrayProp(Instance: TObject; const PropName: string; const Value: Pointer);
function GetVariantProp(Instance: TObject; PropInfo: PPropInfo): Variant;
function GetVariantProp(Instance: TObject; const PropName: string): Variant;
procedure SetVariantProp(Instance: TObject; PropInfo: PPropInfo; const Value: Variant);
procedure SetVariantProp(Instance: TObject; const PropName: string; const Value: Variant);
function GetPropValue(Instance: TObject; PropInfo: PPropInfo; PreferStrings: Boolean = True): Variant;
function GetPropValue(Instance: TObject; const PropName: string; PreferStrings: Boolean = True): Variant;
procedure SetPropValue(Instance: TObject; PropInfo: PPropInfo; const Value: Variant);
procedure SetPropValue(Instance: TObject; const PropName: string; const Value: Variant);

implementation

{$include typinfo_types.inc}
{$include typinfo_finding.inc}
{$include typinfo_values.inc}
{$include typinfo_named.inc}

end.
