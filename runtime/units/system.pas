{ What every program can use without naming a unit, apart from the types and routines that the compiler knows. }
unit System;

{$mode objfpc}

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
  vtAnsiString = 11;
  vtInterface = 14;
  vtInt64 = 16;
  vtQWord = 17;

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
  ValReal = Double;
  TDateTime = Double;
  AnsiChar = Char;
  PAnsiChar = PChar;
  RawByteString = AnsiString;
  UTF8String = AnsiString;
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

  generic TArray<T> = array of T;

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
  end;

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
function AnsiToUtf8(const S: AnsiString): AnsiString;
function Utf8ToAnsi(const S: AnsiString): AnsiString;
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

{ Memory }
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

{ There are no threads, so these are plain arithmetic. }
function InterlockedIncrement(var Target: LongInt): LongInt;
function InterlockedDecrement(var Target: LongInt): LongInt;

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
{$include system_memory.inc}
{$include system_bits.inc}
{$include system_random.inc}
{$include system_process.inc}
{$include system_exceptions.inc}
{$include system_classes.inc}
{$include system_interfaces.inc}

end.
