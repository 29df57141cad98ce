{ Exceptions, strings, numbers as text, dates, and file names. }
unit SysUtils;

{$mode objfpc}{$H+}{$modeswitch advancedrecords}{$modeswitch typehelpers}{$macro on}

interface

type
  TBytes = array of Byte;
  TStringArray = array of string;
  TCharArray = array of Char;
  TUnicodeCharArray = array of UnicodeChar;
  TSysCharSet = set of Char;
  TIntegerSet = set of 0..31;
  TByteArray = array[0..32767] of Byte;
  PByteArray = ^TByteArray;
  TWordArray = array[0..16383] of Word;
  PWordArray = ^TWordArray;
  PString = PAnsiString;
  TProcedure = System.TProcedure;

  WordRec = packed record
    Lo, Hi: Byte;
  end;

  LongRec = packed record
    case LongInt of
      0: (Lo, Hi: Word);
      1: (Bytes: array[0..3] of Byte);
  end;

  Int64Rec = packed record
    case LongInt of
      0: (Lo, Hi: LongWord);
      1: (Words: array[0..3] of Word);
      2: (Bytes: array[0..7] of Byte);
  end;

  TFileName = string;
  TReplaceFlags = set of (rfReplaceAll, rfIgnoreCase);
  TFloatFormat = (ffGeneral, ffExponent, ffFixed, ffNumber, ffCurrency);
  TFloatValue = (fvExtended, fvCurrency, fvSingle, fvReal, fvDouble, fvComp);
  TFloatRec = record
    Exponent: LongInt;
    Negative: Boolean;
    Digits: array[0..18] of Char;
  end;
  TCompareOption = (coLingIgnoreCase, coLingIgnoreDiacritic, coIgnoreCase, coIgnoreKanaType, coIgnoreNonSpace,
    coIgnoreSymbols, coIgnoreWidth, coLingCasing, coDigitAsNumbers, coStringSort);
  TCompareOptions = set of TCompareOption;
  {$push}{$scopedenums on}
  TStringSplitOptions = (None, ExcludeEmpty, ExcludeLastEmpty);
  TUseBoolStrs = (False, True);
  TEndian = (Little, Big);
  {$pop}
  TMbcsByteType = (mbSingleByte, mbLeadByte, mbTrailByte);
  TEventType = (etCustom, etInfo, etWarning, etError, etDebug);
  TEventTypes = set of TEventType;

  TFileSearchOption = (sfoImplicitCurrentDir, sfoStripQuotes);
  TFileSearchOptions = set of TFileSearchOption;
  TFilenameCaseMatch = (mkNone, mkExactMatch, mkSingleMatch, mkAmbiguous);
  TExecuteFlags = set of (ExecInheritsHandles);
  TTerminateProc = function: Boolean;
  TGetAppNameEvent = function: string;
  TGetVendorNameEvent = function: string;
  TGetTempDirEvent = function(Global: Boolean): string;
  TGetTempFileEvent = function(const Dir, Prefix: string): string;
  TBeepHandler = procedure;
  TCreateGUIDFunc = function(out Guid: TGuid): LongInt;

  TRawByteSearchRec = record
    Time: LongInt;
    Size: Int64;
    Attr: LongInt;
    Name: RawByteString;
    ExcludeAttr: LongInt;
    FindHandle: Pointer;
    Mode: LongWord;
  private
    FFolder, FMask: RawByteString;
    FWanted: LongInt;
    function GetTimeStamp: TDateTime;
  public
    property TimeStamp: TDateTime read GetTimeStamp;
  end;
  TSearchRec = TRawByteSearchRec;

  TUnicodeSearchRec = record
    Time: LongInt;
    Size: Int64;
    Attr: LongInt;
    Name: UnicodeString;
    ExcludeAttr: LongInt;
    Mode: LongWord;
  private
    FNarrow: TRawByteSearchRec;
    function GetTimeStamp: TDateTime;
  public
    property TimeStamp: TDateTime read GetTimeStamp;
  end;

  TLocaleOptions = (loInvariantLocale, loUserLocale);
  TFormatDateTimeOption = (fdoInterval);
  TFormatDateTimeOptions = set of TFormatDateTimeOption;
  TMonthNameArray = array[1..12] of string;
  TWeekNameArray = array[1..7] of string;
  TDayTable = array[1..12] of Word;
  PDayTable = ^TDayTable;

  TFormatSettings = record
    CurrencyFormat, NegCurrFormat: Byte;
    DecimalSeparator, ThousandSeparator: Char;
    CurrencyDecimals: Byte;
    DateSeparator, TimeSeparator, ListSeparator: Char;
    CurrencyString, ShortDateFormat, LongDateFormat: string;
    TimeAMString, TimePMString, ShortTimeFormat, LongTimeFormat: string;
    ShortMonthNames, LongMonthNames: TMonthNameArray;
    ShortDayNames, LongDayNames: TWeekNameArray;
    TwoDigitYearCenturyWindow: Word;
  end;

  { Milliseconds since midnight, and days since the year 1 began, counting from 1. }
  TTimeStamp = record
    Time, Date: LongInt;
  end;

  TSystemTime = record
    Year, Month, Day, DayOfWeek, Hour, Minute, Second, Millisecond: Word;
  end;

  Exception = class
  private
    FMessage: string;
    FHelpContext: LongInt;
  public
    constructor Create(const Msg: string);
    constructor CreateFmt(const Msg: string; const Args: array of const);
    constructor CreateRes(ResString: PAnsiString);
    constructor CreateResFmt(ResString: PAnsiString; const Args: array of const);
    constructor CreateHelp(const Msg: string; AHelpContext: LongInt);
    constructor CreateFmtHelp(const Msg: string; const Args: array of const; AHelpContext: LongInt);
    constructor CreateResHelp(ResString: PAnsiString; AHelpContext: LongInt);
    constructor CreateResFmtHelp(ResString: PAnsiString; const Args: array of const; AHelpContext: LongInt);
    function ToString: string; override;
    property Message: string read FMessage write FMessage;
    property HelpContext: LongInt read FHelpContext write FHelpContext;
  end;
  ExceptClass = class of Exception;

  EExternal = class(Exception);
  EIntError = class(EExternal);
  EDivByZero = class(EIntError);
  ERangeError = class(EIntError);
  EIntOverflow = class(EIntError);
  EMathError = class(EExternal);
  EInvalidOp = class(EMathError);
  EZeroDivide = class(EMathError);
  EOverflow = class(EMathError);
  EUnderflow = class(EMathError);
  EAccessViolation = class(EExternal);
  EStackOverflow = class(EExternal);
  EHeapMemoryError = class(Exception);
  EHeapException = EHeapMemoryError;
  EInvalidPointer = class(EHeapMemoryError);
  EOutOfMemory = class(EHeapMemoryError);
  EInOutError = class(Exception)
    ErrorCode: LongInt;
  end;
  EOSError = class(Exception)
    ErrorCode: LongInt;
  end;
  EAbort = class(Exception);
  EAbstractError = class(Exception);
  EAssertionFailed = class(Exception);
  EConvertError = class(Exception);
  EFormatError = class(Exception);
  EInvalidCast = class(Exception);
  EIntfCastError = class(Exception);
  EArgumentException = class(Exception);
  EArgumentNilException = class(EArgumentException);
  EArgumentOutOfRangeException = class(EArgumentException);
  EInvalidOpException = class(Exception);
  ENotImplemented = class(Exception);
  ENotSupportedException = class(Exception);
  EProgrammerNotFound = class(Exception);
  EFileNotFoundException = class(Exception);
  EDirectoryNotFoundException = class(Exception);
  EPathNotFoundException = class(Exception);
  EPathTooLongException = class(Exception);
  EExternalException = class(EExternal);
  EPrivilege = class(EExternal);
  EControlC = class(EExternal);
  EBusError = class(EAccessViolation);
  EVariantError = class(Exception)
    ErrCode: LongInt;
    constructor CreateCode(Code: LongInt);
  end;
  EObjectCheck = class(Exception);
  EPropReadOnly = class(Exception);
  EPropWriteOnly = class(Exception);
  EInvalidContainer = class(Exception);
  EInvalidInsert = class(Exception);
  EPackageError = class(Exception);
  ESafecallException = class(Exception);
  ENoThreadSupport = class(Exception);
  ENoWideStringSupport = class(Exception);
  ENoDynLibsSupport = class(Exception);
  ENoConstructException = class(Exception);
  EEncodingError = class(Exception);

const
  EmptyStr = '';
  EmptyWideStr: WideString = '';
  PathDelim = '/';
  PathSep = ':';
  DriveDelim = '';
  MAX_PATH = 4096;
  SwitchChars = ['-'];
  CPUEndian = TEndian.Little;

  fmOpenRead = 0;
  fmOpenWrite = 1;
  fmOpenReadWrite = 2;
  fmShareCompat = 0;
  fmShareExclusive = $10;
  fmShareDenyWrite = $20;
  fmShareDenyRead = $30;
  fmShareDenyNone = $40;
  fsFromBeginning = 0;
  fsFromCurrent = 1;
  fsFromEnd = 2;
  feInvalidHandle = THandle(-1);

  faReadOnly = 1;
  faHidden = 2;
  faSysFile = 4;
  faVolumeId = 8;
  faDirectory = $10;
  faArchive = $20;
  faNormal = $80;
  faTemporary = $100;
  faSymLink = $400;
  faCompressed = $800;
  faEncrypted = $4000;
  faVirtual = $10000;
  faAnyFile = $1FF;

  HoursPerDay = 24;
  MinsPerHour = 60;
  SecsPerMin = 60;
  MSecsPerSec = 1000;
  MinsPerDay = HoursPerDay * MinsPerHour;
  SecsPerDay = MinsPerDay * SecsPerMin;
  MSecsPerDay = SecsPerDay * MSecsPerSec;
  { Days from the start of year 1 to day 1 of TDateTime, and from its day 0 to 1970. }
  DateDelta = 693594;
  UnixDateDelta = Int64(25569);

  JulianEpoch = TDateTime(-2415018.5);
  UnixEpoch = TDateTime(25569.0);
  MinDateTime: TDateTime = -693593.99999999;
  MaxDateTime: TDateTime = 2958465.99999999;
  MinCurrency: Currency = Low(Currency);
  MaxCurrency: Currency = High(Currency);

  MonthDays: array[Boolean] of TDayTable =
    ((31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31), (31, 29, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31));

  GUID_NULL: TGuid = '{00000000-0000-0000-0000-000000000000}';

var
  DefaultFormatSettings: TFormatSettings = (
    CurrencyFormat: 1; NegCurrFormat: 5; DecimalSeparator: '.'; ThousandSeparator: ','; CurrencyDecimals: 2;
    DateSeparator: '-'; TimeSeparator: ':'; ListSeparator: ','; CurrencyString: '$';
    ShortDateFormat: 'd/m/y'; LongDateFormat: 'dd" "mmmm" "yyyy'; TimeAMString: 'AM'; TimePMString: 'PM';
    ShortTimeFormat: 'hh:nn'; LongTimeFormat: 'hh:nn:ss';
    ShortMonthNames: ('Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec');
    LongMonthNames: ('January', 'February', 'March', 'April', 'May', 'June', 'July', 'August', 'September', 'October',
      'November', 'December');
    ShortDayNames: ('Sun', 'Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat');
    LongDayNames: ('Sunday', 'Monday', 'Tuesday', 'Wednesday', 'Thursday', 'Friday', 'Saturday');
    TwoDigitYearCenturyWindow: 50);
  FormatSettings: TFormatSettings absolute DefaultFormatSettings;
  CurrencyFormat: Byte absolute DefaultFormatSettings.CurrencyFormat;
  NegCurrFormat: Byte absolute DefaultFormatSettings.NegCurrFormat;
  CurrencyDecimals: Byte absolute DefaultFormatSettings.CurrencyDecimals;
  DecimalSeparator: Char absolute DefaultFormatSettings.DecimalSeparator;
  ThousandSeparator: Char absolute DefaultFormatSettings.ThousandSeparator;
  DateSeparator: Char absolute DefaultFormatSettings.DateSeparator;
  TimeSeparator: Char absolute DefaultFormatSettings.TimeSeparator;
  ListSeparator: Char absolute DefaultFormatSettings.ListSeparator;
  CurrencyString: string absolute DefaultFormatSettings.CurrencyString;
  ShortDateFormat: string absolute DefaultFormatSettings.ShortDateFormat;
  LongDateFormat: string absolute DefaultFormatSettings.LongDateFormat;
  TimeAMString: string absolute DefaultFormatSettings.TimeAMString;
  TimePMString: string absolute DefaultFormatSettings.TimePMString;
  ShortTimeFormat: string absolute DefaultFormatSettings.ShortTimeFormat;
  LongTimeFormat: string absolute DefaultFormatSettings.LongTimeFormat;
  ShortMonthNames: TMonthNameArray absolute DefaultFormatSettings.ShortMonthNames;
  LongMonthNames: TMonthNameArray absolute DefaultFormatSettings.LongMonthNames;
  ShortDayNames: TWeekNameArray absolute DefaultFormatSettings.ShortDayNames;
  LongDayNames: TWeekNameArray absolute DefaultFormatSettings.LongDayNames;
  TwoDigitYearCenturyWindow: Word absolute DefaultFormatSettings.TwoDigitYearCenturyWindow;

  LeadBytes: TSysCharSet;
  ConfigExtension: string = '.cfg';
  SysConfigDir: string = '/etc';
  OnGetApplicationName: TGetAppNameEvent;
  OnGetVendorName: TGetVendorNameEvent;
  OnGetTempDir: TGetTempDirEvent;
  OnGetTempFile: TGetTempFileEvent;
  OnBeep: TBeepHandler;
  OnCreateGUID: TCreateGUIDFunc;
  { For programs to share. ShowException does not call it, as in any console program of Free Pascal. }
  OnShowException: procedure(Msg: ShortString);
  { The first of each is written, and any is read. Where there are none, they are True and False. }
  TrueBoolStrs, FalseBoolStrs: TStringArray;

{ Strings }
function UpperCase(const S: string): string;
function LowerCase(const S: string): string; overload;
function AnsiUpperCase(const S: string): string;
function AnsiLowerCase(const S: string): string;
function CompareStr(const A, B: string): LongInt;
function CompareText(const A, B: string): LongInt;
function AnsiCompareStr(const A, B: string): LongInt;
function AnsiCompareText(const A, B: string): LongInt;
function SameStr(const A, B: string): Boolean;
function SameText(const A, B: string): Boolean;
function AnsiSameStr(const A, B: string): Boolean;
function AnsiSameText(const A, B: string): Boolean;
function UpperCase(const S: string; Locale: TLocaleOptions): string;
function LowerCase(const S: string; Locale: TLocaleOptions): string; overload;
function CompareStr(const A, B: string; Locale: TLocaleOptions): LongInt;
function CompareText(const A, B: string; Locale: TLocaleOptions): LongInt;
function SameStr(const A, B: string; Locale: TLocaleOptions): Boolean;
function SameText(const A, B: string; Locale: TLocaleOptions): Boolean;
function AnsiPos(const Part, S: string): SizeInt;
function TrimLeft(const S: string): string;
function TrimRight(const S: string): string;
function Trim(const S: string): string;
function LeftStr(const S: string; Count: LongInt): string;
function RightStr(const S: string; Count: LongInt): string;
procedure AppendStr(var S: string; const Tail: string);
function StringReplace(const S, Old, Replacement: string; Flags: TReplaceFlags): string;
function StringReplace(const S, Old, Replacement: string; Flags: TReplaceFlags; out Count: LongInt): string;
function CharInSet(C: Char; const Chars: TSysCharSet): Boolean;
function IsDelimiter(const Delimiters, S: string; Index: SizeInt): Boolean;
function LastDelimiter(const Delimiters, S: string): SizeInt;
function CompareMem(A, B: Pointer; Count: PtrUInt): Boolean;
function CompareMemRange(A, B: Pointer; Count: PtrUInt): LongInt;
function NewStr(const S: string): PAnsiString;
procedure DisposeStr(P: PAnsiString);
procedure DisposeStr(P: PShortString);
procedure AssignStr(var P: PAnsiString; const S: string);
generic function IfThen<T>(Condition: Boolean; const IfTrue, IfFalse: T): T; overload;

{ Quotes, lines and names }
function AnsiQuotedStr(const S: string; Quote: Char): string;
function QuotedStr(const S: string): string;
function AnsiExtractQuotedStr(var Source: PChar; Quote: Char): string;
function AnsiDequotedStr(const S: string; Quote: Char): string;
function AdjustLineBreaks(const S: string): string;
function AdjustLineBreaks(const S: string; Style: TTextLineBreakStyle): string;
function WrapText(const Line, BreakStr: string; const BreakChars: TSysCharSet; MaxCol: LongInt): string;
function WrapText(const Line: string; MaxCol: LongInt): string;
function IsValidIdent(const Ident: string; AllowDots: Boolean = False; StrictDots: Boolean = False): Boolean;

{ Characters of several bytes. As in Free Pascal without a locale, every byte counts as a character }
function IsLeadChar(C: Char): Boolean;
function IsLeadChar(B: Byte): Boolean;
function StrByteType(P: PChar; Index: SizeUInt): TMbcsByteType;
function ByteType(const S: string; Index: SizeUInt): TMbcsByteType;
function ByteToCharLen(const S: string; MaxLen: SizeInt): SizeInt;
function CharToByteLen(const S: string; MaxLen: SizeInt): SizeInt;
function ByteToCharIndex(const S: string; Index: SizeInt): SizeInt;

{ Strings that end with a zero }
function StrLen(P: PChar): SizeInt; overload;
function StrPas(P: PChar): string;
function StrEnd(P: PChar): PChar;
function StrCopy(Target, Source: PChar): PChar;
function StrECopy(Target, Source: PChar): PChar;
function StrMove(Target, Source: PChar; Count: SizeInt): PChar;
function StrLCopy(Target, Source: PChar; Most: SizeInt): PChar;
function StrPCopy(Target: PChar; const Source: string): PChar;
function StrPLCopy(Target: PChar; const Source: string; Most: SizeInt): PChar;
function StrCat(Target, Source: PChar): PChar;
function StrLCat(Target, Source: PChar; Most: SizeInt): PChar;
function StrLComp(A, B: PChar; Most: SizeInt): SizeInt;
function StrComp(A, B: PChar): SizeInt;
function StrIComp(A, B: PChar): SizeInt;
function StrLIComp(A, B: PChar; Most: SizeInt): SizeInt;
function StrScan(P: PChar; C: Char): PChar;
function StrRScan(P: PChar; C: Char): PChar;
function StrPos(P, Part: PChar): PChar;
function StrUpper(P: PChar): PChar;
function StrLower(P: PChar): PChar;
function StrAlloc(Size: LongWord): PChar;
function StrNew(P: PChar): PChar;
procedure StrDispose(P: PChar);
function StrBufSize(P: PChar): LongWord;
function AnsiStrComp(A, B: PChar): LongInt;
function AnsiStrIComp(A, B: PChar): LongInt;
function AnsiStrLComp(A, B: PChar; Most: PtrUInt): LongInt;
function AnsiStrLIComp(A, B: PChar; Most: PtrUInt): LongInt;
function AnsiStrUpper(P: PChar): PChar;
function AnsiStrLower(P: PChar): PChar;
function AnsiStrPos(P, Part: PChar): PChar;
function AnsiStrScan(P: PChar; C: Char): PChar;
function AnsiStrRScan(P: PChar; C: Char): PChar;
function AnsiStrLastChar(P: PChar): PChar;
function AnsiLastChar(const S: string): PChar;

{ Wide strings }
function UpperCase(const S: UnicodeString): UnicodeString;
function LowerCase(const S: UnicodeString): UnicodeString; overload;
function TrimLeft(const S: UnicodeString): UnicodeString;
function TrimRight(const S: UnicodeString): UnicodeString;
function Trim(const S: UnicodeString): UnicodeString;
function CharInSet(C: WideChar; const Chars: TSysCharSet): Boolean;
function IsLeadChar(C: WideChar): Boolean;
function ByteLength(const S: UnicodeString): LongInt;
function UnicodeUpperCase(const S: UnicodeString): UnicodeString;
function UnicodeLowerCase(const S: UnicodeString): UnicodeString;
function UnicodeCompareStr(const A, B: UnicodeString): PtrInt;
function UnicodeCompareText(const A, B: UnicodeString): PtrInt;
function UnicodeSameStr(const A, B: UnicodeString): Boolean;
function UnicodeSameText(const A, B: UnicodeString): Boolean;
function UnicodeStringReplace(const S, Old, Replacement: UnicodeString; Flags: TReplaceFlags;
  out Count: LongInt): UnicodeString;
function UnicodeStringReplace(const S, Old, Replacement: UnicodeString; Flags: TReplaceFlags): UnicodeString;
function UnicodeFormat(const Pattern: UnicodeString; const Arguments: array of const;
  const Settings: TFormatSettings): UnicodeString;
function UnicodeFormat(const Pattern: UnicodeString; const Arguments: array of const): UnicodeString;
procedure UnicodeFmtStr(var S: UnicodeString; const Pattern: UnicodeString; const Arguments: array of const);
function WideUpperCase(const S: WideString): WideString;
function WideLowerCase(const S: WideString): WideString;
function WideCompareStr(const A, B: WideString): PtrInt;
function WideCompareText(const A, B: WideString): PtrInt;
function WideSameStr(const A, B: WideString): Boolean;
function WideSameText(const A, B: WideString): Boolean;
function WideStringReplace(const S, Old, Replacement: WideString; Flags: TReplaceFlags; out Count: LongInt): WideString;
function WideStringReplace(const S, Old, Replacement: WideString; Flags: TReplaceFlags): WideString;
function WideFormat(const Pattern: WideString; const Arguments: array of const;
  const Settings: TFormatSettings): WideString;
function WideFormat(const Pattern: WideString; const Arguments: array of const): WideString;
procedure WideFmtStr(var S: WideString; const Pattern: WideString; const Arguments: array of const);
function ExtractFilePath(const Path: UnicodeString): UnicodeString;
function ExtractFileDir(const Path: UnicodeString): UnicodeString;
function ExtractFileName(const Path: UnicodeString): UnicodeString;
function ExtractFileExt(const Path: UnicodeString): UnicodeString;
function ExcludeTrailingPathDelimiter(const Path: UnicodeString): UnicodeString;
function IncludeTrailingPathDelimiter(const Path: UnicodeString): UnicodeString;
function ChangeFileExt(const Path, Extension: UnicodeString): UnicodeString;

{ Wide strings that end with a zero }
function StrLen(P: PWideChar): SizeInt; overload;
function StrPas(P: PWideChar): UnicodeString;
function StrEnd(P: PWideChar): PWideChar;
function StrMove(Target, Source: PWideChar; Count: SizeInt): PWideChar;
function StrLCopy(Target, Source: PWideChar; Most: SizeInt): PWideChar;
function StrCopy(Target, Source: PWideChar): PWideChar;
function StrPCopy(Target: PWideChar; const Source: UnicodeString): PWideChar;
function StrPLCopy(Target: PWideChar; const Source: UnicodeString; Most: SizeInt): PWideChar;
function StrCat(Target, Source: PWideChar): PWideChar;
function StrLComp(A, B: PWideChar; Most: SizeInt): SizeInt;
function StrComp(A, B: PWideChar): SizeInt;
function StrScan(P: PWideChar; C: WideChar): PWideChar;
function StrPos(P, Part: PWideChar): PWideChar;
function WideStrAlloc(Size: LongWord): PWideChar;
function StrBufSize(P: PWideChar): LongWord;
function StrNew(P: PWideChar): PWideChar;
procedure StrDispose(P: PWideChar);

{ Integers and Booleans, to and from text }
function IntToStr(Value: LongInt): string;
function IntToStr(Value: Int64): string;
function IntToStr(Value: QWord): string;
function UIntToStr(Value: QWord): string;
function IntToHex(Value: QWord; Digits: LongInt): string;
function IntToHex(Value: Int64; Digits: LongInt): string;
function IntToHex(Value: LongInt; Digits: LongInt): string;
function IntToHex(Value: ShortInt): string;
function IntToHex(Value: Byte): string;
function IntToHex(Value: SmallInt): string;
function IntToHex(Value: Word): string;
function IntToHex(Value: LongWord): string;
function IntToHex(Value: LongInt): string;
function IntToHex(Value: Int64): string;
function IntToHex(Value: QWord): string;
function TryStrToInt(const S: string; out Value: LongInt): Boolean;
function StrToInt(const S: string): LongInt;
function StrToIntDef(const S: string; Fallback: LongInt): LongInt;
function TryStrToInt64(const S: string; out Value: Int64): Boolean;
function StrToInt64(const S: string): Int64;
function StrToInt64Def(const S: string; Fallback: Int64): Int64;
function TryStrToQWord(const S: string; out Value: QWord): Boolean;
function StrToQWord(const S: string): QWord;
function StrToQWordDef(const S: string; Fallback: QWord): QWord;
function TryStrToDWord(const S: string; out Value: DWord): Boolean;
function StrToDWord(const S: string): DWord;
function StrToDWordDef(const S: string; Fallback: DWord): DWord;
function UIntToStr(Value: LongWord): string;
function TryStrToUInt(const S: string; out Value: LongWord): Boolean;
function StrToUInt(const S: string): LongWord;
function StrToUIntDef(const S: string; Fallback: LongWord): LongWord;
function TryStrToUInt64(const S: string; out Value: QWord): Boolean;
function StrToUInt64(const S: string): QWord;
function StrToUInt64Def(const S: string; Fallback: QWord): QWord;
function BCDToInt(Value: LongInt): LongInt;
function BoolToStr(Value: Boolean; const IfTrue, IfFalse: string): string;
function BoolToStr(Value: Boolean; AsWord: Boolean = False): string;
function TryStrToBool(const S: string; out Value: Boolean): Boolean;
function TryStrToBool(const S: string; out Value: Boolean; const Settings: TFormatSettings): Boolean;
function StrToBool(const S: string): Boolean;
function StrToBool(const S: string; const Settings: TFormatSettings): Boolean;
function StrToBoolDef(const S: string; Fallback: Boolean): Boolean;
function StrToBoolDef(const S: string; Fallback: Boolean; const Settings: TFormatSettings): Boolean;

{ Reals, to and from text }
function TryStrToFloat(const S: string; out Value: Double): Boolean;
function TryStrToFloat(const S: string; out Value: Double; const Settings: TFormatSettings): Boolean;
function TryStrToFloat(const S: string; out Value: Single): Boolean;
function TryStrToFloat(const S: string; out Value: Single; const Settings: TFormatSettings): Boolean;
function StrToFloat(const S: string): Double;
function StrToFloat(const S: string; const Settings: TFormatSettings): Double;
function StrToFloatDef(const S: string; Fallback: Double): Double;
function StrToFloatDef(const S: string; Fallback: Double; const Settings: TFormatSettings): Double;
function FloatToStrF(Value: Double; Style: TFloatFormat; Precision, Digits: LongInt): string;
function FloatToStrF(Value: Double; Style: TFloatFormat; Precision, Digits: LongInt;
  const Settings: TFormatSettings): string;
function FloatToStrF(Value: Single; Style: TFloatFormat; Precision, Digits: LongInt): string;
function FloatToStrF(Value: Single; Style: TFloatFormat; Precision, Digits: LongInt;
  const Settings: TFormatSettings): string;
function FloatToStrF(Value: Int64; Style: TFloatFormat; Precision, Digits: LongInt): string;
function FloatToStrF(Value: Int64; Style: TFloatFormat; Precision, Digits: LongInt;
  const Settings: TFormatSettings): string;
function FloatToStr(Value: Double): string;
function FloatToStr(Value: Double; const Settings: TFormatSettings): string;
function FloatToStr(Value: Single): string;
function FloatToStr(Value: Single; const Settings: TFormatSettings): string;
function FloatToStr(Value: Int64): string;
function FloatToStr(Value: Int64; const Settings: TFormatSettings): string;
function FormatFloat(const Pattern: string; Value: Double): string;
function FormatFloat(const Pattern: string; Value: Double; const Settings: TFormatSettings): string;

{ Currency, to and from text }
function FloatToStrF(Value: Currency; Style: TFloatFormat; Precision, Digits: LongInt): string;
function FloatToStrF(Value: Currency; Style: TFloatFormat; Precision, Digits: LongInt;
  const Settings: TFormatSettings): string;
function FloatToStr(Value: Currency): string;
function FloatToStr(Value: Currency; const Settings: TFormatSettings): string;
function CurrToStr(Value: Currency): string;
function CurrToStr(Value: Currency; const Settings: TFormatSettings): string;
function CurrToStrF(Value: Currency; Style: TFloatFormat; Digits: LongInt): string;
function CurrToStrF(Value: Currency; Style: TFloatFormat; Digits: LongInt; const Settings: TFormatSettings): string;
function FormatCurr(const Pattern: string; Value: Currency): string;
function FormatCurr(const Pattern: string; Value: Currency; const Settings: TFormatSettings): string;
function TryStrToCurr(const S: string; out Value: Currency): Boolean;
function TryStrToCurr(const S: string; out Value: Currency; const Settings: TFormatSettings): Boolean;
function StrToCurr(const S: string): Currency;
function StrToCurr(const S: string; const Settings: TFormatSettings): Currency;
function StrToCurrDef(const S: string; Fallback: Currency): Currency;
function StrToCurrDef(const S: string; Fallback: Currency; const Settings: TFormatSettings): Currency;
function TryFloatToCurr(Value: Extended; var Amount: Currency): Boolean;
function FloatToCurr(Value: Extended): Currency;

{ Format and SScanf }
function Format(const Pattern: string; const Arguments: array of const): string;
function Format(const Pattern: string; const Arguments: array of const; const Settings: TFormatSettings): string;
function SScanf(const S, Pattern: string; const Targets: array of Pointer): LongInt;

{ Numbers and patterns, to and from buffers }
procedure FmtStr(var S: string; const Pattern: string; const Arguments: array of const);
procedure FmtStr(var S: string; const Pattern: string; const Arguments: array of const;
  const Settings: TFormatSettings);
function FormatBuf(var Buffer; Room: LongWord; const Pattern; Count: LongWord;
  const Arguments: array of const): LongWord;
function FormatBuf(var Buffer; Room: LongWord; const Pattern; Count: LongWord; const Arguments: array of const;
  const Settings: TFormatSettings): LongWord;
function StrFmt(Buffer, Pattern: PChar; const Arguments: array of const): PChar;
function StrFmt(Buffer, Pattern: PChar; const Arguments: array of const; const Settings: TFormatSettings): PChar;
function StrLFmt(Buffer: PChar; Most: LongWord; Pattern: PChar; const Arguments: array of const): PChar;
function StrLFmt(Buffer: PChar; Most: LongWord; Pattern: PChar; const Arguments: array of const;
  const Settings: TFormatSettings): PChar;
function FloatToText(Buffer: PChar; Value: Double; Style: TFloatFormat; Precision, Digits: LongInt): LongInt;
function FloatToText(Buffer: PChar; Value: Double; Style: TFloatFormat; Precision, Digits: LongInt;
  const Settings: TFormatSettings): LongInt;
function FloatToTextFmt(Buffer: PChar; Value: Double; Pattern: PChar): LongInt;
function FloatToTextFmt(Buffer: PChar; Value: Double; Pattern: PChar; const Settings: TFormatSettings): LongInt;
function TextToFloat(Buffer: PChar; out Value: Double): Boolean;
function TextToFloat(Buffer: PChar; out Value: Double; const Settings: TFormatSettings): Boolean;
function TextToFloat(Buffer: PChar; out Value; Kind: TFloatValue): Boolean;
function TextToFloat(Buffer: PChar; out Value; Kind: TFloatValue; const Settings: TFormatSettings): Boolean;
procedure FloatToDecimal(out Parts: TFloatRec; Value: Double; Precision, Decimals: LongInt);
procedure FloatToDecimal(out Parts: TFloatRec; const Value; Kind: TFloatValue; Precision, Decimals: LongInt);

{ GUIDs }
function GUIDToString(const Guid: TGuid): string;
function TryStringToGUID(const S: string; out Guid: TGuid): Boolean;
function StringToGUID(const S: string): TGuid;
function IsEqualGUID(const A, B: TGuid): Boolean;
function CreateGUID(out Guid: TGuid): LongInt;
function GuidCase(const Guid: TGuid; const List: array of TGuid): LongInt;

{ Dates and times. A TDateTime counts days from 30 December 1899 }
function IsLeapYear(Year: Word): Boolean;
function TryEncodeDate(Year, Month, Day: Word; out Moment: TDateTime): Boolean;
function TryEncodeTime(Hour, Minute, Second, Millisecond: Word; out Moment: TDateTime): Boolean;
function EncodeDate(Year, Month, Day: Word): TDateTime;
function EncodeTime(Hour, Minute, Second, Millisecond: Word): TDateTime;
procedure DecodeDate(Moment: TDateTime; out Year, Month, Day: Word);
procedure DecodeTime(Moment: TDateTime; out Hour, Minute, Second, Millisecond: Word);
function DayOfWeek(Moment: TDateTime): LongInt;
function IncMonth(Moment: TDateTime; Months: LongInt = 1): TDateTime;
function DecodeDateFully(Moment: TDateTime; out Year, Month, Day, WeekDay: Word): Boolean;
procedure IncAMonth(var Year, Month, Day: Word; Months: LongInt = 1);
function FloatToDateTime(Value: Double): TDateTime;
function ComposeDateTime(Day, Clock: TDateTime): TDateTime;
procedure ReplaceTime(var Moment: TDateTime; Clock: TDateTime);
procedure ReplaceDate(var Moment: TDateTime; Day: TDateTime);
function DateTimeToTimeStamp(Moment: TDateTime): TTimeStamp;
function TimeStampToDateTime(const Stamp: TTimeStamp): TDateTime;
function TimeStampToMSecs(const Stamp: TTimeStamp): Comp;
function MSecsToTimeStamp(Milliseconds: Comp): TTimeStamp;
procedure DateTimeToSystemTime(Moment: TDateTime; out Parts: TSystemTime);
function SystemTimeToDateTime(const Parts: TSystemTime): TDateTime;
procedure GetLocalTime(var Parts: TSystemTime);
function Now: TDateTime;
function Date: TDateTime;
function Time: TDateTime;
function CurrentYear: Word;
{ In minutes, positive west of Greenwich. }
function GetLocalTimeOffset: LongInt;
function FileDateToDateTime(FileDate: LongInt): TDateTime;
function DateTimeToFileDate(Moment: TDateTime): LongInt;
function GetTickCount64: QWord; external name 'pasq_ticks';
function GetTickCount: LongWord; external name 'pasq_ticks';
procedure Sleep(Milliseconds: LongWord); external name 'pasq_sleep';

{ Dates and times, to and from text. A Separator of #0 is that of the default settings }
function FormatDateTime(const Pattern: string; Moment: TDateTime; Options: TFormatDateTimeOptions = []): string;
function FormatDateTime(const Pattern: string; Moment: TDateTime; const Settings: TFormatSettings;
  Options: TFormatDateTimeOptions = []): string;
procedure DateTimeToString(out S: string; const Pattern: string; Moment: TDateTime;
  Options: TFormatDateTimeOptions = []);
procedure DateTimeToString(out S: string; const Pattern: string; Moment: TDateTime; const Settings: TFormatSettings;
  Options: TFormatDateTimeOptions = []);
function DateToStr(Moment: TDateTime): string;
function DateToStr(Moment: TDateTime; const Settings: TFormatSettings): string;
function TimeToStr(Moment: TDateTime): string;
function TimeToStr(Moment: TDateTime; const Settings: TFormatSettings): string;
function DateTimeToStr(Moment: TDateTime; ShowsMidnight: Boolean = False): string;
function DateTimeToStr(Moment: TDateTime; const Settings: TFormatSettings; ShowsMidnight: Boolean = False): string;
function TryStrToTime(const S: string; out Value: TDateTime): Boolean;
function TryStrToTime(const S: string; out Value: TDateTime; const Settings: TFormatSettings): Boolean;
function TryStrToTime(const S: string; out Value: TDateTime; Separator: Char): Boolean;
function StrToTime(const S: string): TDateTime;
function StrToTime(const S: string; const Settings: TFormatSettings): TDateTime;
function StrToTime(const S: string; Separator: Char): TDateTime;
function StrToTimeDef(const S: string; Fallback: TDateTime; Separator: Char = #0): TDateTime;
function TryStrToDate(const S: string; out Value: TDateTime): Boolean;
function TryStrToDate(const S: string; out Value: TDateTime; const Settings: TFormatSettings): Boolean;
function TryStrToDate(const S: string; out Value: TDateTime; Separator: Char): Boolean;
function TryStrToDate(const S: string; out Value: TDateTime; const Order: string; Separator: Char = #0): Boolean;
function StrToDate(const S: string): TDateTime;
function StrToDate(const S: string; const Settings: TFormatSettings): TDateTime;
function StrToDate(const S: string; Separator: Char): TDateTime;
function StrToDate(const S, Order: string; Separator: Char = #0): TDateTime;
function StrToDateDef(const S: string; Fallback: TDateTime; Separator: Char = #0): TDateTime;
function StrToDate(S: PChar; Count: LongInt; const Order: string; Separator: Char = #0): TDateTime;
function StrToTime(S: PChar; Count: LongInt; Separator: Char = #0): TDateTime;
function TryStrToDateTime(const S: string; out Value: TDateTime): Boolean;
function TryStrToDateTime(const S: string; out Value: TDateTime; const Settings: TFormatSettings): Boolean;
function StrToDateTime(const S: string): TDateTime;
function StrToDateTime(const S: string; const Settings: TFormatSettings): TDateTime;
function StrToDateTimeDef(const S: string; Fallback: TDateTime): TDateTime;
function StrToDateTimeDef(const S: string; Fallback: TDateTime; const Settings: TFormatSettings): TDateTime;

{ Files by their handles }
function FileOpen(const FileName: RawByteString; Mode: LongInt): THandle;
function FileCreate(const FileName: RawByteString): THandle;
function FileCreate(const FileName: RawByteString; Rights: LongInt): THandle;
function FileCreate(const FileName: RawByteString; ShareMode, Rights: LongInt): THandle;
function FileRead(Handle: THandle; out Buffer; Count: LongInt): LongInt;
function FileWrite(Handle: THandle; const Buffer; Count: LongInt): LongInt;
function FileSeek(Handle: THandle; Offset, Origin: LongInt): LongInt;
function FileSeek(Handle: THandle; Offset: Int64; Origin: LongInt): Int64;
function FileTruncate(Handle: THandle; Size: Int64): Boolean;
function FileFlush(Handle: THandle): Boolean;
procedure FileClose(Handle: THandle);
function GetFileHandle(var F: file): THandle;
function GetFileHandle(var F: Text): THandle;
function FileGetDate(Handle: THandle): LongInt;
function FileSetDate(Handle: THandle; Age: LongInt): LongInt;
function GetFileContents(const Handle: THandle): TBytes;

{ Files and directories by their names. An age counts seconds from 1970 }
function FileExists(const Path: RawByteString; FollowLink: Boolean = True): Boolean;
function DirectoryExists(const Path: RawByteString; FollowLink: Boolean = True): Boolean;
function DeleteFile(const Path: RawByteString): Boolean;
function CreateDir(const Path: RawByteString): Boolean;
function ForceDirectories(const Path: RawByteString): Boolean;
function RemoveDir(const Path: RawByteString): Boolean;
function SetCurrentDir(const Path: RawByteString): Boolean;
function RenameFile(const Source, Target: RawByteString): Boolean;
function GetCurrentDir: string;
function FileAge(const Path: RawByteString): LongInt;
function FileAge(const Path: RawByteString; out FileDateTime: TDateTime; FollowLink: Boolean = True): Boolean;
function FileSetDate(const Path: RawByteString; Age: LongInt): LongInt;
function FileGetAttr(const Path: RawByteString): LongInt;
function FileSetAttr(const Path: RawByteString; Attr: LongInt): LongInt;
function FileIsReadOnly(const Path: RawByteString): Boolean;
function FileGetSymLinkTarget(const Path: RawByteString; out Target: RawByteString): Boolean;
function GetFileContents(const FileName: RawByteString): TBytes;
function GetFileAsString(const FileName: RawByteString): RawByteString;
function AddDisk(const Path: string): Byte;
function DiskSize(Drive: Byte): Int64;
function DiskFree(Drive: Byte): Int64;

{ Searching for files }
function FindFirst(const Path: RawByteString; Attr: LongInt; out Search: TRawByteSearchRec): LongInt;
function FindNext(var Search: TRawByteSearchRec): LongInt;
procedure FindClose(var Search: TRawByteSearchRec);
function FindFirst(const Path: UnicodeString; Attr: LongInt; out Search: TUnicodeSearchRec): LongInt;
function FindNext(var Search: TUnicodeSearchRec): LongInt;
procedure FindClose(var Search: TUnicodeSearchRec);
function FileSearch(const Name, DirList: RawByteString; Options: TFileSearchOptions = [sfoImplicitCurrentDir]): string;
function FileSearch(const Name, DirList: RawByteString; ImplicitCurrentDir: Boolean): string;
function ExeSearch(const Name: RawByteString; const DirList: RawByteString = ''): string;
function ExpandFileNameCase(const Path: RawByteString; out MatchFound: TFilenameCaseMatch): string;

{ The names of files }
function IsPathDelimiter(const Path: RawByteString; Index: LongInt): Boolean;
function ExtractFilePath(const Path: RawByteString): string;
function ExtractFileDir(const Path: RawByteString): string;
function ExtractFileName(const Path: RawByteString): string;
function ExtractFileExt(const Path: RawByteString): string;
function ExtractFileDrive(const Path: RawByteString): string;
function ExtractShortPathName(const Path: RawByteString): string;
function ExtractRelativePath(const BaseName, DestName: RawByteString): string;
function ChangeFileExt(const Path, Extension: RawByteString): string;
function ExcludeTrailingPathDelimiter(const Path: RawByteString): string;
function IncludeTrailingPathDelimiter(const Path: RawByteString): string;
function ExcludeTrailingBackslash(const Path: RawByteString): string;
function IncludeTrailingBackslash(const Path: RawByteString): string;
function ExcludeLeadingPathDelimiter(const Path: RawByteString): string;
function IncludeLeadingPathDelimiter(const Path: RawByteString): string;
function ConcatPaths(const Paths: array of RawByteString): string;
procedure DoDirSeparators(var Path: RawByteString);
function SetDirSeparators(const Path: RawByteString): string;
function GetDirs(var Path: RawByteString; var Dirs: array of PChar): LongInt;
function ExpandFileName(const Path: RawByteString): string;
function ExpandUNCFileName(const Path: RawByteString): string;
function AnsiCompareFileName(const A, B: string): SizeInt;
function SameFileName(const A, B: string): Boolean;
function AnsiLowerCaseFileName(const Path: string): string;
function AnsiUpperCaseFileName(const Path: string): string;

{ The environment and other programs }
function GetEnvironmentVariable(const Name: string): string;
function GetEnvironmentVariableCount: LongInt;
function GetEnvironmentString(Index: LongInt): string;
function FindCmdLineSwitch(const Switch: string; const Chars: TSysCharSet; IgnoreCase: Boolean): Boolean;
function FindCmdLineSwitch(const Switch: string; IgnoreCase: Boolean = False): Boolean;
function GetTempDir(Global: Boolean = True): string;
function GetTempFileName(const Dir, Prefix: string): string;
function GetTempFileName: string;
function GetUserDir: string;
function ApplicationName: string;
function VendorName: string;
function GetAppConfigDir(Global: Boolean): string;
function GetAppConfigFile(Global: Boolean; SubDir: Boolean = False): string;
function ExecuteProcess(const Path, ComLine: RawByteString; Flags: TExecuteFlags = []): LongInt;
function ExecuteProcess(const Path: RawByteString; const ComLine: array of RawByteString;
  Flags: TExecuteFlags = []): LongInt;
procedure AddTerminateProc(Proc: TTerminateProc);
function CallTerminateProcs: Boolean;
procedure Beep;

{ The system's errors }
function GetLastOSError: LongInt;
function SysErrorMessage(ErrorCode: LongInt): string;
procedure RaiseLastOSError;
procedure RaiseLastOSError(LastError: LongInt);
procedure CheckOSError(LastError: LongInt);

{ Exceptions and interfaces }
procedure Abort;
procedure OutOfMemoryError;
function ExceptionErrorMessage(Instance: TObject; Address: Pointer; Buffer: PChar; Size: LongInt): LongInt;
procedure ShowException(Instance: TObject; Address: Pointer);
function ExceptFrameCount: LongInt;
function ExceptFrames: PCodePointer;
function ExceptObject: TObject;
function ExceptAddr: CodePointer;
procedure FreeMemAndNil(var P);
procedure FreeAndNil(var Obj);
function Supports(const Instance: IUnknown; const IID: TGuid; out Intf): Boolean;
function Supports(const Instance: TObject; const IID: TGuid; out Intf): Boolean;
function Supports(const Instance: TObject; const IID: ShortString; out Intf): Boolean;
function Supports(const Instance: IUnknown; const AClass: TClass; out Obj): Boolean;
function Supports(const Instance: IUnknown; const IID: TGuid): Boolean;
function Supports(const Instance: TObject; const IID: TGuid): Boolean;
function Supports(const Instance: TObject; const IID: ShortString): Boolean;
function Supports(const Instance: IUnknown; const AClass: TClass): Boolean;
function Supports(const AClass: TClass; const IID: TGuid): Boolean;
function Supports(const AClass: TClass; const IID: ShortString): Boolean;

type
  IReadWriteSync = interface
    ['{7B108C52-1D8F-4CDB-9CDF-57E071193D3F}']
    procedure BeginRead;
    procedure EndRead;
    function BeginWrite: Boolean;
    procedure EndWrite;
  end;

  TMREWException = class(Exception);
  TMultiReadExclusiveWriteSynchronizer = class(TInterfacedObject, IReadWriteSync)
  private
    FReaders, FWriters: SizeInt;
  public
    constructor Create; virtual;
    procedure BeginRead;
    procedure EndRead;
    function BeginWrite: Boolean;
    procedure EndWrite;
  end;
  TSimpleRWSync = class(TMultiReadExclusiveWriteSynchronizer);

  {$include sysutils_builders.inc}
  TStringBuilder = TAnsiStringBuilder;

  {$include sysutils_encoding_types.inc}

  {$include sysutils_helpers.inc}
  TNativeIntHelper = TInt64Helper;
  TNativeUIntHelper = TQWordHelper;

  TGuidHelper = type helper for TGuid
    class function Create(const Data; DataEndian: TEndian = CPUEndian): TGuid; static; overload;
    class function Create(const Data; BigEndian: Boolean): TGuid; static; overload;
    class function Create(const Data: array of Byte; StartIndex: LongWord; BigEndian: Boolean = False): TGuid; static;
      overload;
    class function Create(const Data: TBytes; DataEndian: TEndian = CPUEndian): TGuid; static; overload;
    class function Create(const Data: TBytes; StartIndex: LongWord; DataEndian: TEndian = CPUEndian): TGuid; static;
      overload;
    class function Create(const S: string): TGuid; static; overload;
    class function Create(A: LongInt; B, C: SmallInt; const D: TBytes): TGuid; static; overload;
    class function Create(A: LongInt; B, C: SmallInt; D, E, F, G, H, I, J, K: Byte): TGuid; static; overload;
    class function Create(A: LongWord; B, C: Word; D, E, F, G, H, I, J, K: Byte): TGuid; static; overload;
    class function NewGuid: TGuid; static;
    function ToByteArray(DataEndian: TEndian = CPUEndian): TBytes;
    function ToString(SkipBrackets: Boolean = False): string;
  end;

  { Its places count from 0. }
  TStringHelper = type helper for AnsiString
  private
    function GetChar(Index: SizeInt): Char;
    function GetLength: SizeInt;
  public
  const
    Empty = '';
  public
    class function Create(C: Char; Count: SizeInt): string; static; overload;
    class function Create(const Value: array of Char): string; static; overload;
    class function Create(const Value: array of Char; StartIndex, Count: SizeInt): string; static; overload;
    class function Compare(const A, B: string; IgnoreCase: Boolean = False): LongInt; static; overload;
    class function Compare(const A, B: string; Options: TCompareOptions): LongInt; static; overload;
    class function Compare(const A: string; IndexA: SizeInt; const B: string; IndexB, Count: SizeInt;
      IgnoreCase: Boolean = False): LongInt; static; overload;
    class function Compare(const A: string; IndexA: SizeInt; const B: string; IndexB, Count: SizeInt;
      Options: TCompareOptions): LongInt; static; overload;
    class function CompareOrdinal(const A, B: string): LongInt; static; overload;
    class function CompareOrdinal(const A: string; IndexA: SizeInt; const B: string; IndexB, Count: SizeInt): LongInt;
      static; overload;
    class function CompareText(const A, B: string): LongInt; static;
    class function Copy(const S: string): string; static;
    class function EndsText(const Part, S: string): Boolean; static;
    class function Equals(const A, B: string): Boolean; static; overload;
    class function Format(const Pattern: string; const Args: array of const): string; static; overload;
    class function IsNullOrEmpty(const S: string): Boolean; static;
    class function IsNullOrWhiteSpace(const S: string): Boolean; static;
    class function Join(const Separator: string; const Values: array of string): string; static; overload;
    class function Join(const Separator: string; const Values: array of string; StartIndex, Count: SizeInt): string;
      static; overload;
    class function Join(const Separator: string; const Values: array of const): string; static; overload;
    class function LowerCase(const S: string): string; static;
    class function UpperCase(const S: string): string; static;
    class function Parse(const Value: Boolean): string; static; overload;
    class function Parse(const Value: Extended): string; static; overload;
    class function Parse(const Value: Int64): string; static; overload;
    class function Parse(const Value: LongInt): string; static; overload;
    class function ToBoolean(const S: string): Boolean; static; overload;
    function ToBoolean: Boolean; overload;
    class function ToInteger(const S: string): LongInt; static; overload;
    function ToInteger: LongInt; overload;
    class function ToInt64(const S: string): Int64; static; overload;
    function ToInt64: Int64; overload;
    class function ToSingle(const S: string): Single; static; overload;
    function ToSingle: Single; overload;
    class function ToDouble(const S: string): Double; static; overload;
    function ToDouble: Double; overload;
    class function ToExtended(const S: string): Extended; static; overload;
    function ToExtended: Extended; overload;
    function CompareTo(const Other: string): LongInt;
    function Equals(const Other: string): Boolean; overload;
    function Format(const Args: array of const): string; overload;
    function IsEmpty: Boolean;
    function GetHashCode: LongInt;
    procedure CopyTo(SourceIndex: SizeInt; var Target: array of Char; TargetIndex, Count: SizeInt);
    function ToCharArray(StartIndex, Count: SizeInt): TCharArray; overload;
    function ToCharArray: TCharArray; overload;
    function Substring(StartIndex: SizeInt): string; overload;
    function Substring(StartIndex, Count: SizeInt): string; overload;
    function Insert(StartIndex: SizeInt; const Value: string): string;
    function Remove(StartIndex: SizeInt): string; overload;
    function Remove(StartIndex, Count: SizeInt): string; overload;
    function Replace(Old, Replacement: Char; Flags: TReplaceFlags = [rfReplaceAll]): string; overload;
    function Replace(const Old, Replacement: string; Flags: TReplaceFlags = [rfReplaceAll]): string; overload;
    function PadLeft(Width: SizeInt; Padding: Char = ' '): string;
    function PadRight(Width: SizeInt; Padding: Char = ' '): string;
    function QuotedString(const Quote: Char = ''''): string;
    function DeQuotedString(const Quote: Char = ''''): string;
    function ToLower: string;
    function ToLowerInvariant: string;
    function ToUpper: string;
    function ToUpperInvariant: string;
    function Trim: string; overload;
    function TrimLeft: string; overload;
    function TrimRight: string; overload;
    function Trim(const Unwanted: array of Char): string; overload;
    function TrimLeft(const Unwanted: array of Char): string; overload;
    function TrimRight(const Unwanted: array of Char): string; overload;
    function TrimStart(const Unwanted: array of Char): string;
    function TrimEnd(const Unwanted: array of Char): string;
    function Contains(const Part: string): Boolean;
    function StartsWith(const Part: string; IgnoreCase: Boolean = False): Boolean;
    function EndsWith(const Part: string; IgnoreCase: Boolean = False): Boolean;
    function CountChar(const C: Char): SizeInt;
    function IsDelimiter(const Delimiters: string; Index: SizeInt): Boolean;
    function LastDelimiter(const Delimiters: string): SizeInt;
    function IndexOf(C: Char; StartIndex: SizeInt = 0): SizeInt; overload;
    function IndexOf(const Part: string; StartIndex: SizeInt = 0): SizeInt; overload;
    function IndexOf(C: Char; StartIndex, Count: SizeInt): SizeInt; overload;
    function IndexOf(const Part: string; StartIndex, Count: SizeInt): SizeInt; overload;
    function IndexOfAny(const AnyOf: array of Char; StartIndex: SizeInt = 0): SizeInt; overload;
    function IndexOfAny(const AnyOf: array of Char; StartIndex, Count: SizeInt): SizeInt; overload;
    function IndexOfAny(const AnyOf: array of string; StartIndex: SizeInt = 0): SizeInt; overload;
    function IndexOfAny(const AnyOf: array of string; StartIndex, Count: SizeInt): SizeInt; overload;
    function IndexOfAny(const AnyOf: array of string; StartIndex, Count: SizeInt; out Match: SizeInt): SizeInt;
      overload;
    function IndexOfUnQuoted(const Part: string; StartQuote, EndQuote: Char; StartIndex: SizeInt = 0): SizeInt;
    function IndexOfAnyUnquoted(const AnyOf: array of Char; StartQuote, EndQuote: Char;
      StartIndex: SizeInt = 0): SizeInt; overload;
    function IndexOfAnyUnquoted(const AnyOf: array of Char; StartQuote, EndQuote: Char;
      StartIndex, Count: SizeInt): SizeInt; overload;
    function IndexOfAnyUnquoted(const AnyOf: array of string; StartQuote, EndQuote: Char; StartIndex: SizeInt;
      out Match: SizeInt): SizeInt; overload;
    function LastIndexOf(C: Char): SizeInt; overload;
    function LastIndexOf(C: Char; StartIndex: SizeInt): SizeInt; overload;
    function LastIndexOf(C: Char; StartIndex, Count: SizeInt): SizeInt; overload;
    function LastIndexOf(const Part: string): SizeInt; overload;
    function LastIndexOf(const Part: string; StartIndex: SizeInt): SizeInt; overload;
    function LastIndexOf(const Part: string; StartIndex, Count: SizeInt): SizeInt; overload;
    function LastIndexOfAny(const AnyOf: array of Char): SizeInt; overload;
    function LastIndexOfAny(const AnyOf: array of Char; StartIndex: SizeInt): SizeInt; overload;
    function LastIndexOfAny(const AnyOf: array of Char; StartIndex, Count: SizeInt): SizeInt; overload;
    function Split(const Separators: array of Char; Count: SizeInt = 0;
      Options: TStringSplitOptions = TStringSplitOptions.None): TStringArray; overload;
    function Split(const Separators: array of Char; Options: TStringSplitOptions): TStringArray; overload;
    function Split(const Separators: array of Char; Quote: Char): TStringArray; overload;
    function Split(const Separators: array of Char; StartQuote, EndQuote: Char;
      Options: TStringSplitOptions): TStringArray; overload;
    function Split(const Separators: array of Char; StartQuote, EndQuote: Char; Count: SizeInt = 0;
      Options: TStringSplitOptions = TStringSplitOptions.None): TStringArray; overload;
    function Split(const Separators: array of string; Count: SizeInt = 0;
      Options: TStringSplitOptions = TStringSplitOptions.None): TStringArray; overload;
    function Split(const Separators: array of string; Options: TStringSplitOptions): TStringArray; overload;
    function Split(const Separators: array of string; Quote: Char): TStringArray; overload;
    function Split(const Separators: array of string; StartQuote, EndQuote: Char;
      Options: TStringSplitOptions): TStringArray; overload;
    function Split(const Separators: array of string; StartQuote, EndQuote: Char; Count: SizeInt = 0;
      Options: TStringSplitOptions = TStringSplitOptions.None): TStringArray; overload;
    property Chars[Index: SizeInt]: Char read GetChar;
    property Length: SizeInt read GetLength;
  end;

{ Text as bytes, and the names of code pages }
function BytesOf(const S: RawByteString): TBytes;
function BytesOf(C: Char): TBytes;
function BytesOf(const S: UnicodeString): TBytes;
function BytesOf(C: WideChar): TBytes;
function StringOf(const Bytes: TBytes): UnicodeString;
function WideBytesOf(const S: UnicodeString): TBytes;
function WideStringOf(const Bytes: TBytes): UnicodeString;
function GetFileAsString(const FileName: RawByteString; Encoding: TEncoding): RawByteString;
function CodePageToCodePageName(Page: TSystemCodePage): string;
function CodePageNameToCodePage(const Name: string): TSystemCodePage;

implementation

procedure StrExtended(out Text: ShortString; Value: Double; Width, Decimals: Int64); external name 'pasq_str_extended';
function LocalTime: Int64; external name 'pasq_local_time';
function Environment(Name: PChar): PChar; external name 'pasq_environment';
function RemoveFile(Path: PChar): LongInt; external name 'pasq_remove_file';
function RenamePath(Source, Target: PChar): LongInt; external name 'pasq_rename_path';
function MakeDirectory(Path: PChar): LongInt; external name 'pasq_make_directory';
function RemoveDirectory(Path: PChar): LongInt; external name 'pasq_remove_directory';
function ChangeDirectory(Path: PChar): LongInt; external name 'pasq_change_directory';

var
  ErrorsAreExceptions: Boolean; external name 'pasq_errors_are_exceptions';

{$include raising.inc}
{$include sysutils_strings.inc}
{$include sysutils_pchars.inc}
{$include sysutils_text.inc}
{$include sysutils_numbers.inc}
{$include sysutils_reals.inc}
{$include sysutils_pictures.inc}
{$include sysutils_currency.inc}
{$include sysutils_format.inc}
{$include sysutils_buffers.inc}
{$include sysutils_guids.inc}
{$include sysutils_dates.inc}
{$include sysutils_date_patterns.inc}
{$include sysutils_date_parsing.inc}
{$include sysutils_defaults.inc}
{$include sysutils_system.inc}
{$include sysutils_handles.inc}
{$include sysutils_paths.inc}
{$include sysutils_files.inc}
{$include sysutils_search.inc}
{$include sysutils_process.inc}
{$include sysutils_exceptions.inc}
{$include sysutils_wide.inc}
{$include sysutils_pwidechars.inc}
{$include sysutils_bytes.inc}
{$include sysutils_encoding.inc}
{$include sysutils_encodings.inc}
{$include sysutils_locks.inc}
{$include sysutils_string_statics.inc}
{$include sysutils_string_helper.inc}
{$include sysutils_string_search.inc}
{$define BODIES}
{$include sysutils_builders.inc}
{$include sysutils_helpers.inc}

initialization
  ErrorsAreExceptions := True;
end.
