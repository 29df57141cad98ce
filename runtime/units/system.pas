{ What every program can use without naming a unit, apart from the types and routines that the compiler knows. }
unit System;

{$mode objfpc}{$modeswitch advancedrecords}

interface

const
  MaxSmallint = 32767;
  MaxLongint = 2147483647;
  Pi = 3.14159265358979323846;
  LineEnding = #10;
  sLineBreak = #10;
  DirectorySeparator = '/';
  PathSeparator = ':';
  ExtensionSeparator = '.';
  DriveSeparator = '';
  AllowDirectorySeparators: set of Char = ['\', '/'];
  AllowDriveSeparators: set of Char = [];
  AllFilesMask = '*';
  FileNameCaseSensitive = True;
  FileNameCasePreserving = True;
  LFNSupport = True;
  MaxPathLen = 4096;
  MaxExitCode = 255;
  MaxSIntValue = High(Int64);
  MaxUIntValue = High(QWord);
  IsConsole = True;
  IsLibrary = False;

  UnusedHandle = -1;
  StdInputHandle = 0;
  StdOutputHandle = 1;
  StdErrorHandle = 2;

  { The values of TextRec's Mode. }
  fmClosed = $D7B0;
  fmInput = $D7B1;
  fmOutput = $D7B2;
  fmInOut = $D7B3;
  fmAppend = $D7B4;

  CP_ACP = 0;
  CP_OEMCP = 1;
  CP_UTF16 = 1200;
  CP_UTF16BE = 1201;
  CP_ASCII = 20127;
  CP_UTF7 = 65000;
  CP_UTF8 = 65001;
  CP_NONE = $FFFF;

  { The tags of TVarRec. }
  vtInteger = 0;
  vtBoolean = 1;
  vtChar = 2;
  vtExtended = 3;
  vtString = 4;
  vtPointer = 5;
  vtPChar = 6;
  vtObject = 7;
  vtClass = 8;
  vtWideChar = 9;
  vtPWideChar = 10;
  vtAnsiString = 11;
  vtCurrency = 12;
  vtVariant = 13;
  vtInterface = 14;
  vtWideString = 15;
  vtInt64 = 16;
  vtQWord = 17;
  vtUnicodeString = 18;

  { Results of QueryInterface. }
  S_OK = 0;
  S_FALSE = 1;
  E_NOTIMPL = LongInt($80004001);
  E_NOINTERFACE = LongInt($80004002);
  E_UNEXPECTED = LongInt($8000FFFF);

type
  Int8 = ShortInt;
  Int16 = SmallInt;
  Int32 = LongInt;
  UInt8 = Byte;
  UInt16 = Word;
  UInt32 = LongWord;
  UInt64 = QWord;
  Cardinal = LongWord;
  DWord = LongWord;
  SizeInt = Int64;
  SizeUInt = QWord;
  PtrInt = Int64;
  PtrUInt = QWord;
  NativeInt = Int64;
  NativeUInt = QWord;
  IntPtr = Int64;
  UIntPtr = QWord;
  ValSInt = Int64;
  ValUInt = QWord;
  CodePtrInt = Int64;
  CodePtrUInt = QWord;
  ALUSInt = Int64;
  ALUUInt = QWord;
  ValReal = Extended;
  CExtended = Extended;
  TDateTime = type Double;
  TDate = type TDateTime;
  TTime = type TDateTime;
  AnsiChar = Char;
  TAnsiChar = Char;
  PAnsiChar = PChar;
  TSystemCodePage = Word;
  RawByteString = type AnsiString(CP_NONE);
  UTF8String = type AnsiString(CP_UTF8);
  WideString = type UnicodeString;
  UnicodeChar = WideChar;
  WChar = WideChar;
  UCS2Char = WideChar;
  UCS4Char = type 0..$10FFFF;
  UCS4String = array of UCS4Char;
  THandle = LongInt;
  TThreadID = QWord;
  TBoundArray = array of SizeInt;
  FarPointer = Pointer;
  CodePointer = Pointer;
  TextFile = Text;
  TProcedure = procedure;

  PString = ^ShortString;
  PShortInt = ^ShortInt;
  PSmallInt = ^SmallInt;
  PLongInt = ^LongInt;
  PInteger = ^Integer;
  PInt64 = ^Int64;
  PByte = ^Byte;
  PWord = ^Word;
  PLongWord = ^LongWord;
  PCardinal = ^Cardinal;
  PDWord = ^DWord;
  PQWord = ^QWord;
  PSizeInt = ^SizeInt;
  PPtrInt = ^PtrInt;
  PPtrUInt = ^PtrUInt;
  PBoolean = ^Boolean;
  PSingle = ^Single;
  PDouble = ^Double;
  PExtended = ^Extended;
  PPointer = ^Pointer;
  PPChar = ^PChar;
  PShortString = ^ShortString;
  PAnsiString = ^AnsiString;
  PText = ^Text;
  PInt8 = PShortInt;
  PInt16 = PSmallInt;
  PInt32 = PLongInt;
  PUInt8 = PByte;
  PUInt16 = PWord;
  PUInt32 = PLongWord;
  PUInt64 = PQWord;
  PSizeUInt = ^SizeUInt;
  PNativeInt = ^NativeInt;
  PNativeUInt = ^NativeUInt;
  PIntPtr = ^IntPtr;
  PUIntPtr = ^UIntPtr;
  PByteBool = ^ByteBool;
  PWordBool = ^WordBool;
  PLongBool = ^LongBool;
  PQWordBool = ^QWordBool;
  PComp = ^Comp;
  PCurrency = ^Currency;
  PDateTime = ^TDateTime;
  PDate = ^TDate;
  PPPointer = ^PPointer;
  PPByte = ^PByte;
  PPLongInt = ^PLongInt;
  PPDouble = ^PDouble;
  PPAnsiChar = PPChar;
  PPPChar = ^PPChar;
  PUnicodeChar = PWideChar;
  PUCS2Char = PWideChar;
  PUCS4Char = ^UCS4Char;
  PPWideChar = ^PWideChar;
  PRawByteString = ^RawByteString;
  PUTF8String = ^UTF8String;
  PUnicodeString = ^UnicodeString;
  PWideString = ^WideString;
  TResStringRec = AnsiString;
  PResStringRec = ^AnsiString;
  TPCharArray = array[0..MaxLongint div 8 - 1] of PChar;
  PPCharArray = ^TPCharArray;
  IntegerArray = array[0..MaxLongint div 4 - 1] of LongInt;
  TIntegerArray = IntegerArray;
  PIntegerArray = ^IntegerArray;
  PointerArray = array[0..MaxLongint div 8 - 1] of Pointer;
  TPointerArray = PointerArray;
  PPointerArray = ^PointerArray;

  TTextLineBreakStyle = (tlbsLF, tlbsCRLF, tlbsCR);

  TRuntimeError = (reNone, reOutOfMemory, reInvalidPtr, reDivByZero, reRangeError, reIntOverflow, reInvalidOp,
    reZeroDivide, reOverflow, reUnderflow, reInvalidCast, reAccessViolation, rePrivInstruction, reControlBreak,
    reStackOverflow, reVarTypeCast, reVarInvalidOp, reVarDispatch, reVarArrayCreate, reVarNotArray, reVarArrayBounds,
    reAssertionFailed, reExternalException, reIntfCastError, reSafeCallError, reQuit, reCodesetConversion);

{$push}{$packenum 1}
  TTypeKind = (tkUnknown, tkInteger, tkChar, tkEnumeration, tkFloat, tkSet, tkMethod, tkSString, tkLString, tkAString,
    tkWString, tkVariant, tkArray, tkRecord, tkInterface, tkClass, tkObject, tkWChar, tkBool, tkInt64, tkQWord,
    tkDynArray, tkInterfaceRaw, tkProcVar, tkUString, tkUChar, tkHelper, tkFile, tkClassRef, tkPointer);
{$pop}

  { A cast of a file to this gives a copy of what the runtime knows of it. }
  TextRec = record
    Handle: THandle;
    Mode: LongInt;
    RecSize: SizeInt;
    Name: array[0..255] of Char;
  end;
  FileRec = type TextRec;
  TTextRec = TextRec;
  TFileRec = FileRec;

  TFPCHeapStatus = record
    MaxHeapSize, MaxHeapUsed, CurrHeapSize, CurrHeapUsed, CurrHeapFree: PtrUInt;
  end;
  THeapStatus = record
    TotalAddrSpace, TotalUncommitted, TotalCommitted, TotalAllocated, TotalFree, FreeSmall, FreeBig, Unused, Overhead,
      HeapErrorCode: Cardinal;
  end;

  { With one thread, it only counts how often it has been entered. }
  TRTLCriticalSection = record
    Depth: SizeInt;
  end;
  PRTLCriticalSection = ^TRTLCriticalSection;

  TFloatSpecial = (fsZero, fsNZero, fsDenormal, fsNDenormal, fsPositive, fsNegative, fsInf, fsNInf, fsNaN, fsInvalidOp);

{$macro on}
{$define TRealRec := TSingleRec}{$define TReal := Single}{$define TRealBits := DWord}
{$include system_real_record.inc}
{$define TRealRec := TDoubleRec}{$define TReal := Double}{$define TRealBits := QWord}
{$include system_real_record.inc}

  { A typed constant may be written as a string, in braces, with groups of 8, 4, 4, 4 and 12 hexadecimal digits. }
  TGuid = packed record
    case LongInt of
      1: (Data1: DWord; Data2, Data3: Word; Data4: array[0..7] of Byte);
      2: (D1: DWord; D2, D3: Word; D4: array[0..7] of Byte);
      3: (time_low: DWord; time_mid, time_hi_and_version: Word; clock_seq_hi_and_reserved, clock_seq_low: Byte;
        node: array[0..5] of Byte);
  end;
  PGuid = ^TGuid;

  HResult = type LongInt;

  TMethod = record
    Code, Data: Pointer;
  end;
  PMethod = ^TMethod;

  TObject = class;
  TClass = class of TObject;
  { What a class reference points to, as far as it has Free Pascal's meaning. }
  PVmt = ^TVmt;
  TVmt = record
    vInstanceSize: SizeInt;
    vParent: PVmt;
    Reserved: array[2..9] of Pointer;
    vMethodTable: Pointer;
  end;
  PClass = ^TClass;

  TObject = class
    constructor Create;
    destructor Destroy; virtual;
    class function NewInstance: TObject; virtual;
    procedure FreeInstance; virtual;
    procedure DefaultHandler(var Message); virtual;
    procedure AfterConstruction; virtual;
    procedure BeforeDestruction; virtual;
    procedure DefaultHandlerStr(var Message); virtual;
    procedure Dispatch(var Message); virtual;
    procedure DispatchStr(var Message); virtual;
    function Equals(Obj: TObject): Boolean; virtual;
    function GetHashCode: PtrInt; virtual;
    function ToString: AnsiString; virtual;
    procedure Free;
    class function InitInstance(Instance: Pointer): TObject;
    procedure CleanupInstance;
    class function ClassType: TClass;
    class function ClassInfo: Pointer;
    class function ClassName: ShortString;
    class function ClassNameIs(const Name: AnsiString): Boolean;
    class function ClassParent: TClass;
    class function UnitName: AnsiString;
    class function QualifiedClassName: AnsiString;
    class function InstanceSize: SizeInt;
    class function InheritsFrom(AClass: TClass): Boolean;
    class function MethodAddress(const Name: ShortString): Pointer;
    class function MethodName(Address: Pointer): ShortString;
    function FieldAddress(const Name: ShortString): Pointer;
    function GetInterface(const IID: TGuid; out Obj): Boolean;
    function GetInterface(const IID: ShortString; out Obj): Boolean;
    function GetInterfaceByStr(const IID: ShortString; out Obj): Boolean;
    { Not nil if the class has the interface. }
    class function GetInterfaceEntry(const IID: TGuid): Pointer;
    class function GetInterfaceEntryByStr(const IID: ShortString): Pointer;
  end;

  IUnknown = interface
    ['{00000000-0000-0000-C000-000000000046}']
    function QueryInterface(constref IID: TGuid; out Obj): LongInt;
    function _AddRef: LongInt;
    function _Release: LongInt;
  end;
  IInterface = IUnknown;
  PUnknown = ^IUnknown;
  PInterface = PUnknown;

  IEnumerator = interface
    function GetCurrent: TObject;
    function MoveNext: Boolean;
    procedure Reset;
    property Current: TObject read GetCurrent;
  end;

  IEnumerable = interface
    function GetEnumerator: IEnumerator;
  end;

  { Is destroyed with the last reference to any of its interfaces. }
  TInterfacedObject = class(TObject, IUnknown)
  protected
    FRefCount: LongInt;
  private
    FIsCounted: Boolean;
    FIsBuilt: Boolean;
    function GetRefCount: LongInt;
  protected
    function QueryInterface(constref IID: TGuid; out Obj): LongInt;
    function _AddRef: LongInt;
    function _Release: LongInt;
  public
    procedure AfterConstruction; override;
    procedure BeforeDestruction; override;
    property RefCount: LongInt read GetRefCount;
  end;
  TInterfacedClass = class of TInterfacedObject;

  { Lives and dies with its controller, which does its counting. }
  TAggregatedObject = class
  private
    FController: Pointer;
    function GetController: IUnknown;
  protected
    function QueryInterface(constref IID: TGuid; out Obj): LongInt;
    function _AddRef: LongInt;
    function _Release: LongInt;
  public
    constructor Create(const AController: IUnknown);
    property Controller: IUnknown read GetController;
  end;

  { The same, but it gives only its own interfaces. }
  TContainedObject = class(TAggregatedObject, IUnknown)
  protected
    function QueryInterface(constref IID: TGuid; out Obj): LongInt; virtual;
  end;

  PCodePointer = ^CodePointer;
  TExceptProc = procedure(Obj: TObject; Addr: CodePointer; FrameCount: LongInt; Frames: PCodePointer);

  TBackTraceStrFunc = function(Addr: CodePointer): ShortString;

  generic TArray<T> = array of T;

{$include system_variant_types.inc}

type
  { One element of an `array of const`. }
  TVarRec = record
    case VType: SizeInt of
      vtInteger: (VInteger: LongInt);
      vtBoolean: (VBoolean: Boolean);
      vtChar: (VChar: Char);
      vtExtended: (VExtended: PExtended);
      vtString: (VString: PShortString);
      vtPointer: (VPointer: Pointer);
      vtPChar: (VPChar: PChar);
      vtObject: (VObject: TObject);
      vtClass: (VClass: TClass);
      vtAnsiString: (VAnsiString: Pointer);
      vtInterface: (VInterface: Pointer);
      vtInt64: (VInt64: PInt64);
      vtQWord: (VQWord: PQWord);
      vtWideChar: (VWideChar: WideChar);
      vtPWideChar: (VPWideChar: PWideChar);
      vtCurrency: (VCurrency: PCurrency);
      vtVariant: (VVariant: PVariant);
      vtWideString: (VWideString: Pointer);
      vtUnicodeString: (VUnicodeString: Pointer);
  end;
  PVarRec = ^TVarRec;

  { Converts text between UTF-16 and a code page. The unit cwstring gives these. }
  TTextWidener = function(const S: RawByteString; Page: TSystemCodePage): UnicodeString;
  TTextNarrower = function(const S: UnicodeString; Page: TSystemCodePage): RawByteString;
  TWideCaseChanger = function(C: WideChar; ToUpper: Boolean): WideChar;

var
  Input: Text; external name 'pasq_input';
  Output: Text; external name 'pasq_output';
  StdOut: Text; external name 'pasq_standard_output';
  StdErr: Text; external name 'pasq_error_output';
  ErrOutput: Text; external name 'pasq_error_output';
  ExitCode: LongInt; external name 'pasq_exit_code';
  ErrorCode: Word; external name 'pasq_error_code';
  ErrorAddr: CodePointer; external name 'pasq_error_address';
  ExitProc: CodePointer;
  { If set, it is called in place of the report of an exception that nothing handles. }
  ExceptProc: TExceptProc;
  InOutRes: Word; external name 'pasq_io_result';
  FileMode: Byte; external name 'pasq_file_mode';
  RandSeed: LongWord;
  argc: LongInt; external name 'pasq_argc';
  argv: PPChar; external name 'pasq_argv';
  envp: PPChar; external name 'environ';
  IsMultiThread: LongBool;
  { The set that Math's SetExceptionMask has been given, which the compiler's checks on reals obey. }
  MaskedRealErrors: Byte;
  DefaultTextLineBreakStyle: TTextLineBreakStyle;
  DefaultSystemCodePage, DefaultUnicodeCodePage: TSystemCodePage;
  DefaultFileSystemCodePage, DefaultRTLFileSystemCodePage: TSystemCodePage;
  { While these are nil, a byte is the character of that code in every code page. }
  TextWidener: TTextWidener;
  TextNarrower: TTextNarrower;
  WideCaseChanger: TWideCaseChanger;

{ Strings }
function Pos(const Part: AnsiString; const S: AnsiString; Start: SizeInt = 1): SizeInt;
function Pos(const Part: ShortString; const S: ShortString; Start: SizeInt = 1): SizeInt;
function Pos(C: Char; const S: AnsiString; Start: SizeInt = 1): SizeInt;
function Pos(C: Char; const S: ShortString; Start: SizeInt = 1): SizeInt;
function Pos(const Part: ShortString; const S: AnsiString; Start: SizeInt = 1): SizeInt;
function Pos(const Part: AnsiString; const S: ShortString; Start: SizeInt = 1): SizeInt;
function UpCase(C: Char): Char;
function LowerCase(C: Char): Char;
function UpCase(const S: ShortString): ShortString;
function UpCase(const S: AnsiString): AnsiString;
function LowerCase(const S: ShortString): ShortString;
function LowerCase(const S: AnsiString): AnsiString;
function StringOfChar(C: Char; Count: SizeInt): AnsiString;
function Space(Count: Byte): ShortString;
procedure SetString(var S: AnsiString; Source: PChar; Count: SizeInt);
procedure SetString(var S: OpenString; Source: PChar; Count: SizeInt);
procedure UniqueString(var S: AnsiString);
function StringRefCount(const S: AnsiString): SizeInt;
function StrLen(P: PChar): SizeInt;
function StrPas(P: PChar): ShortString;
function LoadResString(P: PResStringRec): AnsiString;
function HexStr(Value: LongInt; Count: Byte): ShortString;
function HexStr(Value: Int64; Count: Byte): ShortString;
function HexStr(Value: QWord; Count: Byte): ShortString;
function OctStr(Value: LongInt; Count: Byte): ShortString;
function OctStr(Value: Int64; Count: Byte): ShortString;
function OctStr(Value: QWord; Count: Byte): ShortString;
function BinStr(Value: LongInt; Count: Byte): ShortString;
function BinStr(Value: Int64; Count: Byte): ShortString;
function BinStr(Value: QWord; Count: Byte): ShortString;
function HexStr(P: Pointer): ShortString;

{ Wide strings and code pages }
function Pos(const Part, S: UnicodeString; Start: SizeInt = 1): SizeInt;
function Pos(C: WideChar; const S: UnicodeString; Start: SizeInt = 1): SizeInt;
function UpCase(C: WideChar): WideChar;
function LowerCase(C: WideChar): WideChar;
function UpCase(const S: UnicodeString): UnicodeString;
function LowerCase(const S: UnicodeString): UnicodeString;
function StringOfChar(C: WideChar; Count: SizeInt): UnicodeString;
procedure SetString(var S: UnicodeString; Source: PWideChar; Count: SizeInt);
procedure SetString(var S: UnicodeString; Source: PChar; Count: SizeInt);
procedure SetString(var S: AnsiString; Source: PWideChar; Count: SizeInt);
procedure UniqueString(var S: UnicodeString);
function StringRefCount(const S: UnicodeString): SizeInt;
function StringElementSize(const S: RawByteString): Word;
function StringElementSize(const S: UnicodeString): Word;
function UTF8Encode(const S: UnicodeString): RawByteString;
function UTF8Encode(const S: RawByteString): RawByteString;
function UTF8Decode(const S: RawByteString): UnicodeString;
function UTF8ToString(const S: RawByteString): UnicodeString;
function AnsiToUtf8(const S: RawByteString): RawByteString;
function Utf8ToAnsi(const S: RawByteString): RawByteString;
function UnicodeToUtf8(Dest: PChar; MaxDestBytes: SizeUInt; Source: PWideChar; SourceChars: SizeUInt): SizeUInt;
function UnicodeToUtf8(Dest: PChar; Source: PWideChar; MaxBytes: SizeInt): SizeInt;
function Utf8ToUnicode(Dest: PWideChar; MaxDestChars: SizeUInt; Source: PChar; SourceBytes: SizeUInt): SizeUInt;
function Utf8ToUnicode(Dest: PWideChar; Source: PChar; MaxChars: SizeInt): SizeInt;
function Utf8CodePointLen(P: PChar; MaxLookAhead: SizeInt; IncludeCombiningDiacriticalMarks: Boolean): SizeInt;
function WideCharToString(S: PWideChar): UnicodeString;
function WideCharLenToString(S: PWideChar; Len: SizeInt): UnicodeString;
function UnicodeCharToString(S: PWideChar): UnicodeString;
function UnicodeCharLenToString(S: PWideChar; Len: SizeInt): UnicodeString;
procedure WideCharLenToStrVar(Source: PWideChar; Len: SizeInt; out Dest: UnicodeString);
procedure WideCharLenToStrVar(Source: PWideChar; Len: SizeInt; out Dest: AnsiString);
function StringToWideChar(const Source: RawByteString; Dest: PWideChar; DestSize: SizeInt): PWideChar;
function UnicodeStringToUCS4String(const S: UnicodeString): UCS4String;
function UCS4StringToUnicodeString(const S: UCS4String): UnicodeString;
function WideStringToUCS4String(const S: UnicodeString): UCS4String;
function UCS4StringToWideString(const S: UCS4String): WideString;
{ A string carries no code page, so one that is converted is taken to be in the system's. }
procedure SetCodePage(var S: RawByteString; CodePage: TSystemCodePage; Convert: Boolean = True);
procedure SetMultiByteConversionCodePage(CodePage: TSystemCodePage);
procedure SetMultiByteFileSystemCodePage(CodePage: TSystemCodePage);
procedure SetMultiByteRTLFileSystemCodePage(CodePage: TSystemCodePage);
function ToSingleByteFileSystemEncodedFileName(const Name: RawByteString): RawByteString;

{ Memory }
function GetMemory(Size: PtrUInt): Pointer;
function FreeMemory(P: Pointer; Size: PtrUInt = 0): PtrUInt;
function ReAllocMemory(P: Pointer; Size: PtrUInt): Pointer;
function GetFPCHeapStatus: TFPCHeapStatus;
function GetHeapStatus: THeapStatus;
function DynArraySize(A: Pointer): SizeInt;
procedure MoveChar0(const Source; var Dest; Count: SizeInt);
function IndexChar0(const X; Count: SizeInt; Value: Char): SizeInt;
function IndexQWord(const X; Count: SizeInt; Value: QWord): SizeInt;
{ A hint, which pasq has no use for. }
procedure Prefetch(const X);
function AllocMem(Size: PtrUInt): Pointer; external name 'pasq_allocate_zeroed';
function MemSize(P: Pointer): PtrUInt; external name 'pasq_block_size';
function ReAllocMem(var P: Pointer; Size: PtrUInt): Pointer;
function Align(Address, Alignment: PtrUInt): PtrUInt;
function Align(Address: Pointer; Alignment: PtrUInt): Pointer;
function Ofs(const X): PtrUInt;
function Seg(const X): LongInt;
function Ptr(Segment, Offset: LongInt): Pointer;
procedure FillByte(var X; Count: SizeInt; Value: Byte);
procedure FillWord(var X; Count: SizeInt; Value: Word);
procedure FillDWord(var X; Count: SizeInt; Value: DWord);
procedure FillQWord(var X; Count: SizeInt; Value: QWord);
function CompareByte(const A, B; Count: SizeInt): SizeInt;
function CompareChar(const A, B; Count: SizeInt): SizeInt;
function CompareChar0(const A, B; Count: SizeInt): SizeInt;
function CompareWord(const A, B; Count: SizeInt): SizeInt;
function CompareDWord(const A, B; Count: SizeInt): SizeInt;
function IndexByte(const X; Count: SizeInt; Value: Byte): SizeInt;
function IndexChar(const X; Count: SizeInt; Value: Char): SizeInt;
function IndexWord(const X; Count: SizeInt; Value: Word): SizeInt;
function IndexDWord(const X; Count: SizeInt; Value: DWord): SizeInt;

{ Bits }
function PopCnt(X: QWord): QWord;
function PopCnt(X: Byte): Byte;
function PopCnt(X: Word): Word;
function PopCnt(X: DWord): DWord;
function BsfQWord(X: QWord): QWord;
function BsrQWord(X: QWord): QWord;
function BsfByte(X: Byte): Cardinal;
function BsfWord(X: Word): Cardinal;
function BsfDWord(X: DWord): Cardinal;
function BsrByte(X: Byte): Cardinal;
function BsrWord(X: Word): Cardinal;
function BsrDWord(X: DWord): Cardinal;
function RolByte(X: Byte; Count: Byte = 1): Byte;
function RorByte(X: Byte; Count: Byte = 1): Byte;
function RolWord(X: Word; Count: Byte = 1): Word;
function RorWord(X: Word; Count: Byte = 1): Word;
function RolDWord(X: DWord; Count: Byte = 1): DWord;
function RorDWord(X: DWord; Count: Byte = 1): DWord;
function RolQWord(X: QWord; Count: Byte = 1): QWord;
function RorQWord(X: QWord; Count: Byte = 1): QWord;
function SarInt64(X: Int64; Count: Byte = 1): Int64;
function SarLongInt(X: LongInt; Count: Byte = 1): LongInt;
function SwapEndian(X: Word): Word;
function SwapEndian(X: DWord): DWord;
function SwapEndian(X: QWord): QWord;
function SwapEndian(X: SmallInt): SmallInt;
function SwapEndian(X: LongInt): LongInt;
function SwapEndian(X: Int64): Int64;
function BEtoN(X: Word): Word;
function BEtoN(X: DWord): DWord;
function BEtoN(X: QWord): QWord;
function BEtoN(X: SmallInt): SmallInt;
function BEtoN(X: LongInt): LongInt;
function BEtoN(X: Int64): Int64;
function NtoBE(X: Word): Word;
function NtoBE(X: DWord): DWord;
function NtoBE(X: QWord): QWord;
function NtoBE(X: SmallInt): SmallInt;
function NtoBE(X: LongInt): LongInt;
function NtoBE(X: Int64): Int64;
function LEtoN(X: Word): Word;
function LEtoN(X: DWord): DWord;
function LEtoN(X: QWord): QWord;
function LEtoN(X: SmallInt): SmallInt;
function LEtoN(X: LongInt): LongInt;
function LEtoN(X: Int64): Int64;
function NtoLE(X: Word): Word;
function NtoLE(X: DWord): DWord;
function NtoLE(X: QWord): QWord;
function NtoLE(X: SmallInt): SmallInt;
function NtoLE(X: LongInt): LongInt;
function NtoLE(X: Int64): Int64;

{ Random numbers: the Mersenne Twister, which gives Free Pascal's sequence for each RandSeed }
procedure Randomize;
function Random: Double;
function Random(Limit: LongInt): LongInt;
function Random(Limit: Int64): Int64;

{ Exceptions }
function ExceptObject: TObject;
function ExceptAddr: CodePointer;
{ The current exception will not be freed when its handler ends, unless it has been released again. }
function AcquireExceptionObject: Pointer;
procedure ReleaseExceptionObject;
procedure AbstractError;

procedure Error(Kind: TRuntimeError);

{ Frames cannot be walked, so these give nil, and a backtrace is empty. }
function get_frame: Pointer;
function get_pc_addr: CodePointer;
function get_caller_addr(Frame: Pointer; Address: CodePointer = nil): CodePointer;
function get_caller_frame(Frame: Pointer; Address: CodePointer = nil): Pointer;
procedure get_caller_stackinfo(var Frame: Pointer; var Address: CodePointer);
procedure dump_stack(var F: Text; Frame: Pointer; Address: CodePointer = nil);
procedure DumpExceptionBackTrace(var F: Text);
function SysBackTraceStr(Addr: CodePointer): ShortString;

const
  BackTraceStrFunc: TBackTraceStrFunc = @SysBackTraceStr;

{ There is one thread, so these need no locks. }
function InterlockedIncrement(var Target: LongInt): LongInt;
function InterlockedIncrement(var Target: Cardinal): Cardinal;
function InterlockedDecrement(var Target: LongInt): LongInt;
function InterlockedDecrement(var Target: Cardinal): Cardinal;
function InterlockedExchange(var Target: LongInt; Source: LongInt): LongInt;
function InterlockedExchange(var Target: Cardinal; Source: Cardinal): Cardinal;
function InterlockedExchange(var Target: Pointer; Source: Pointer): Pointer;
function InterlockedExchangeAdd(var Target: LongInt; Source: LongInt): LongInt;
function InterlockedExchangeAdd(var Target: Cardinal; Source: Cardinal): Cardinal;
function InterlockedCompareExchange(var Target: LongInt; NewValue, Comperand: LongInt): LongInt;
function InterlockedCompareExchange(var Target: Cardinal; NewValue, Comperand: Cardinal): Cardinal;
function InterlockedCompareExchange(var Target: Pointer; NewValue, Comperand: Pointer): Pointer;
function InterlockedCompareExchangePointer(var Target: Pointer; NewValue, Comperand: Pointer): Pointer;
function InterlockedIncrement64(var Target: Int64): Int64;
function InterlockedDecrement64(var Target: Int64): Int64;
function InterlockedExchange64(var Target: Int64; Source: Int64): Int64;
function InterlockedExchangeAdd64(var Target: Int64; Source: Int64): Int64;
function InterlockedCompareExchange64(var Target: Int64; NewValue, Comperand: Int64): Int64;
procedure ReadBarrier;
procedure WriteBarrier;
procedure ReadWriteBarrier;
procedure ThreadSwitch;
procedure InitCriticalSection(var Section: TRTLCriticalSection);
procedure DoneCriticalSection(var Section: TRTLCriticalSection);
procedure EnterCriticalSection(var Section: TRTLCriticalSection);
function TryEnterCriticalSection(var Section: TRTLCriticalSection): LongInt;
procedure LeaveCriticalSection(var Section: TRTLCriticalSection);
function GetProcessID: SizeUInt; external name 'pasq_process_id';
function GetCurrentThreadId: TThreadID; external name 'pasq_process_id';
function GetThreadID: TThreadID; external name 'pasq_process_id';
function ThreadID: TThreadID; external name 'pasq_process_id';
function MainThreadID: TThreadID; external name 'pasq_process_id';

{ The system }
function ParamCount: LongInt; external name 'pasq_argument_count';
function ParamStr(Index: LongInt): AnsiString;
function IOResult: Word;
procedure AddExitProc(Proc: TProcedure);
procedure MkDir(const Path: AnsiString); iocheck;
procedure RmDir(const Path: AnsiString); iocheck;
procedure ChDir(const Path: AnsiString); iocheck;
procedure GetDir(Drive: Byte; var Path: AnsiString);
procedure GetDir(Drive: Byte; var Path: OpenString);
{ Every file has a large buffer of its own, so the one that is offered is not needed. }
procedure SetTextBuf(var F: Text; var Buffer; Size: SizeInt = 0);
function CmdLine: PChar;

implementation

function TextFind(Pattern: Pointer; Size: SizeInt; Source: Pointer; Count, Start: SizeInt): SizeInt;
  external name 'pasq_text_find';
function TextFindChar(C: Char; Source: Pointer; Count, Start: SizeInt): SizeInt; external name 'pasq_text_find_char';
function Reallocate(P: Pointer; Size: PtrUInt): Pointer; external name 'pasq_reallocate';
function Argument(Index: SizeInt): PChar; external name 'pasq_argument';
function LocalTime: Int64; external name 'pasq_local_time';
function CurrentDirectory: PChar; external name 'pasq_current_directory';
function MakeDirectory(Path: PChar): Word; external name 'pasq_make_directory';
function RemoveDirectory(Path: PChar): Word; external name 'pasq_remove_directory';
function ChangeDirectory(Path: PChar): Word; external name 'pasq_change_directory';

{$include system_strings.inc}
{$include system_wide.inc}
{$include system_unicode.inc}
{$include system_currency.inc}
{$include system_memory.inc}
{$include system_bits.inc}
{$include system_random.inc}
{$include system_process.inc}
{$include system_exceptions.inc}
{$include system_classes.inc}
{$include system_interfaces.inc}
{$include system_threads.inc}
{$include system_variants.inc}
{$define TRealRec := TSingleRec}{$define TRealBits := DWord}{$define FractionBits := 23}
{$include system_real_parts.inc}
{$define TRealRec := TDoubleRec}{$define TRealBits := QWord}{$define FractionBits := 52}
{$include system_real_parts.inc}

end.
