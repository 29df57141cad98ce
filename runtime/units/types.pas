{ Types that units share: dynamic arrays, points, sizes and rectangles. }
unit Types;

{$mode objfpc}{$H+}{$modeswitch advancedrecords}

interface

const
  GUID_NULL: TGuid = '{00000000-0000-0000-0000-000000000000}';

  LessThanValue = -1;
  EqualsValue = 0;
  GreaterThanValue = 1;

type
  DWord = LongWord;
  PDWord = System.PDWord;
  PLongInt = System.PLongInt;
  PSmallInt = System.PSmallInt;
  PDouble = System.PDouble;
  PByte = System.PByte;
  LargeInt = Int64;
  LargeUInt = QWord;
  Large_Int = LargeInt;
  Large_UInt = LargeUInt;
  PLargeInt = ^LargeInt;
  PLargeUInt = ^LargeUInt;

  TOleChar = WideChar;
  POleStr = PWideChar;
  TCLSID = TGuid;
  PCLSID = PGuid;

  TValueRelationship = LessThanValue..GreaterThanValue;
  TDirection = (FromBeginning, FromEnd);
  TDuplicates = (dupIgnore, dupAccept, dupError);
  TListCallback = procedure(Data, Arg: Pointer) of object;
  TListStaticCallback = procedure(Data, Arg: Pointer);

  TBooleanDynArray = array of Boolean;
  TByteDynArray = array of Byte;
  TCardinalDynArray = array of Cardinal;
  TClassDynArray = array of TClass;
  TCompDynArray = array of Comp;
  TDoubleDynArray = array of Double;
  TDWordDynArray = array of DWord;
  TExtendedDynArray = array of Extended;
  TInt64DynArray = array of Int64;
  TIntegerDynArray = array of Integer;
  TLongWordDynArray = array of LongWord;
  TObjectDynArray = array of TObject;
  TPointerDynArray = array of Pointer;
  TQWordDynArray = array of QWord;
  TShortIntDynArray = array of ShortInt;
  TSingleDynArray = array of Single;
  TSmallIntDynArray = array of SmallInt;
  TStringDynArray = array of AnsiString;
  TWideStringDynArray = array of WideString;
  TWordDynArray = array of Word;

  TArray4IntegerType = packed array[0..3] of LongInt;

  PSmallPoint = ^TSmallPoint;
  TSmallPoint = packed record
    X, Y: SmallInt;
  end;

  PPoint = ^TPoint;
  TPoint = packed record
    X, Y: LongInt;
  public
    constructor Create(AX, AY: LongInt);
    constructor Create(APoint: TPoint);
    class function Zero: TPoint; static;
    class function PointInCircle(const APoint, ACenter: TPoint; const ARadius: Integer): Boolean; static;
    function Add(const APoint: TPoint): TPoint;
    function Subtract(const APoint: TPoint): TPoint;
    function Distance(const APoint: TPoint): ValReal;
    function IsZero: Boolean;
    procedure SetLocation(const APoint: TPoint);
    procedure SetLocation(AX, AY: LongInt);
    procedure Offset(const APoint: TPoint);
    procedure Offset(DX, DY: LongInt);
    class operator =(const A, B: TPoint): Boolean;
    class operator <>(const A, B: TPoint): Boolean;
    class operator +(const A, B: TPoint): TPoint;
    class operator -(const A, B: TPoint): TPoint;
    class operator :=(const Small: TSmallPoint): TPoint;
    class operator Explicit(const APoint: TPoint): TSmallPoint;
  end;
  tagPoint = TPoint;

  PSize = ^TSize;
  TSize = packed record
    cx, cy: LongInt;
  public
    constructor Create(AX, AY: LongInt);
    constructor Create(ASize: TSize);
    function Add(const ASize: TSize): TSize;
    function Subtract(const ASize: TSize): TSize;
    function Distance(const ASize: TSize): Double;
    function IsZero: Boolean;
    class operator =(const A, B: TSize): Boolean;
    class operator <>(const A, B: TSize): Boolean;
    class operator +(const A, B: TSize): TSize;
    class operator -(const A, B: TSize): TSize;
    property Width: LongInt read cx write cx;
    property Height: LongInt read cy write cy;
  end;
  tagSize = TSize;

  TSplitRectType = (srLeft, srRight, srTop, srBottom);

  { The right and bottom edges are outside it. }
  PRect = ^TRect;
  TRect = packed record
  private
    function GetWidth: LongInt;
    function GetHeight: LongInt;
    function GetSize: TSize;
    procedure SetWidth(Value: LongInt);
    procedure SetHeight(Value: LongInt);
    procedure SetSize(Value: TSize);
    function GetLocation: TPoint;
  public
    constructor Create(Origin: TPoint);
    constructor Create(Origin: TPoint; AWidth, AHeight: LongInt);
    constructor Create(ALeft, ATop, ARight, ABottom: LongInt);
    constructor Create(P1, P2: TPoint; Normalize: Boolean = False);
    constructor Create(R: TRect; Normalize: Boolean = False);
    class function Empty: TRect; static;
    class function Intersect(R1, R2: TRect): TRect; static;
    class function Union(R1, R2: TRect): TRect; static;
    class function Union(const Points: array of TPoint): TRect; static;
    procedure NormalizeRect;
    function IsEmpty: Boolean;
    function Contains(P: TPoint): Boolean;
    function Contains(R: TRect): Boolean;
    function IntersectsWith(R: TRect): Boolean;
    procedure Intersect(R: TRect);
    procedure Union(R: TRect);
    procedure Offset(DX, DY: LongInt);
    procedure Offset(Delta: TPoint);
    procedure SetLocation(X, Y: LongInt);
    procedure SetLocation(P: TPoint);
    procedure Inflate(DX, DY: LongInt);
    procedure Inflate(DL, DT, DR, DB: LongInt);
    function CenterPoint: TPoint;
    function SplitRect(SplitType: TSplitRectType; ASize: LongInt): TRect;
    function SplitRect(SplitType: TSplitRectType; Percent: Double): TRect;
    class operator =(L, R: TRect): Boolean;
    class operator <>(L, R: TRect): Boolean;
    class operator +(L, R: TRect): TRect;
    class operator *(L, R: TRect): TRect;
    property Width: LongInt read GetWidth write SetWidth;
    property Height: LongInt read GetHeight write SetHeight;
    property Size: TSize read GetSize write SetSize;
    property Location: TPoint read GetLocation write SetLocation;
    case LongInt of
      0: (Left, Top, Right, Bottom: LongInt);
      1: (TopLeft, BottomRight: TPoint);
      2: (Vector: TArray4IntegerType);
  end;

  PPointF = ^TPointF;
  TPointF = packed record
    X, Y: Single;
  public
    class function Create(const AX, AY: Single): TPointF; static;
    class function Create(const APoint: TPoint): TPointF; static;
    function Add(const APoint: TPoint): TPointF;
    function Add(const APoint: TPointF): TPointF;
    function Subtract(const APoint: TPoint): TPointF;
    function Subtract(const APoint: TPointF): TPointF;
    function Distance(const APoint: TPointF): Single;
    function DotProduct(const APoint: TPointF): Single;
    function IsZero: Boolean;
    procedure SetLocation(const APoint: TPointF);
    procedure SetLocation(const APoint: TPoint);
    procedure SetLocation(AX, AY: LongInt);
    procedure Offset(const APoint: TPointF);
    procedure Offset(const APoint: TPoint);
    procedure Offset(DX, DY: LongInt);
    function Scale(Factor: Single): TPointF;
    function Ceiling: TPoint;
    function Floor: TPoint;
    function Truncate: TPoint;
    function Round: TPoint;
    function Length: Single;
    class operator =(const A, B: TPointF): Boolean;
    class operator <>(const A, B: TPointF): Boolean;
    class operator +(const A, B: TPointF): TPointF;
    class operator -(const A, B: TPointF): TPointF;
    class operator -(const A: TPointF): TPointF;
    class operator *(const A, B: TPointF): Single;
    class operator *(const A: TPointF; Factor: Single): TPointF;
    class operator *(Factor: Single; const A: TPointF): TPointF;
  end;

  PRectF = ^TRectF;
  TRectF = packed record
  private
    function GetWidth: Single;
    function GetHeight: Single;
    procedure SetWidth(Value: Single);
    procedure SetHeight(Value: Single);
  public
    function Union(const R: TRectF): TRectF;
    procedure Offset(const DX, DY: Single);
    property Width: Single read GetWidth write SetWidth;
    property Height: Single read GetHeight write SetHeight;
    case LongInt of
      0: (Left, Top, Right, Bottom: Single);
      1: (TopLeft, BottomRight: TPointF);
  end;

function Point(X, Y: Integer): TPoint;
function Size(AWidth, AHeight: Integer): TSize;
function Size(const ARect: TRect): TSize;
function Rect(Left, Top, Right, Bottom: Integer): TRect;
function Bounds(ALeft, ATop, AWidth, AHeight: Integer): TRect;
function EqualRect(const R1, R2: TRect): Boolean;
function IsRectEmpty(const ARect: TRect): Boolean;
function PtInRect(const ARect: TRect; const P: TPoint): Boolean;
function CenterPoint(const ARect: TRect): TPoint;
function IntersectRect(var ARect: TRect; const R1, R2: TRect): Boolean;
function UnionRect(var ARect: TRect; const R1, R2: TRect): Boolean;
function OffsetRect(var ARect: TRect; DX, DY: Integer): Boolean;
function InflateRect(var ARect: TRect; DX, DY: Integer): Boolean;

implementation

{$include types_points.inc}
{$include types_rectangles.inc}

end.
