{ Comparing and hashing values of any type. }
unit Generics.Defaults;

{$mode delphi}

interface

uses
  SysUtils;

type
  IComparer<T> = interface
    function Compare(constref Left, Right: T): Integer;
  end;

  IEqualityComparer<T> = interface
    function Equals(constref Left, Right: T): Boolean;
    function GetHashCode(constref Value: T): UInt32;
  end;

  TOnComparison<T> = function(constref Left, Right: T): Integer of object;
  TComparisonFunc<T> = function(constref Left, Right: T): Integer;
  TOnEqualityComparison<T> = function(constref Left, Right: T): Boolean of object;
  TEqualityComparisonFunc<T> = function(constref Left, Right: T): Boolean;
  TOnHasher<T> = function(constref Value: T): UInt32 of object;
  THasherFunc<T> = function(constref Value: T): UInt32;

  { What the default comparers do. The collections call it directly, and each routine folds to the code for one kind. }
  TNatural<T> = record
    class function Compare(constref Left, Right: T): Integer; static; inline;
    class function Same(constref Left, Right: T): Boolean; static; inline;
    { PrepareHashing must have been called. }
    class function Hash(constref Value: T): UInt32; static; inline;
  end;

  TComparer<T> = class(TInterfacedObject, IComparer<T>)
  private
    class var FDefault: IComparer<T>;
  public
    class function Default: IComparer<T>; static;
    { Nil for the default comparer, and otherwise the same. }
    class function UnlessDefault(const Comparer: IComparer<T>): IComparer<T>; static;
    class function Construct(const Comparison: TOnComparison<T>): IComparer<T>; overload;
    class function Construct(const Comparison: TComparisonFunc<T>): IComparer<T>; overload;
    function Compare(constref Left, Right: T): Integer; virtual; abstract; overload;
  end;

  TNaturalComparer<T> = class(TComparer<T>)
    function Compare(constref Left, Right: T): Integer; override;
  end;

  TDelegatedComparerEvents<T> = class(TComparer<T>)
  private
    FComparison: TOnComparison<T>;
  public
    constructor Create(Comparison: TOnComparison<T>);
    function Compare(constref Left, Right: T): Integer; override;
  end;

  TDelegatedComparerFunc<T> = class(TComparer<T>)
  private
    FComparison: TComparisonFunc<T>;
  public
    constructor Create(Comparison: TComparisonFunc<T>);
    function Compare(constref Left, Right: T): Integer; override;
  end;

  TEqualityComparer<T> = class(TInterfacedObject, IEqualityComparer<T>)
  private
    class var FDefault: IEqualityComparer<T>;
  public
    class function Default: IEqualityComparer<T>; static;
    class function UnlessDefault(const Comparer: IEqualityComparer<T>): IEqualityComparer<T>; static;
    class function Construct(const Comparison: TOnEqualityComparison<T>;
      const Hasher: TOnHasher<T>): IEqualityComparer<T>; overload;
    class function Construct(const Comparison: TEqualityComparisonFunc<T>;
      const Hasher: THasherFunc<T>): IEqualityComparer<T>; overload;
    function Equals(constref Left, Right: T): Boolean; reintroduce; overload; virtual; abstract;
    function GetHashCode(constref Value: T): UInt32; reintroduce; overload; virtual; abstract;
  end;

  TNaturalEqualityComparer<T> = class(TEqualityComparer<T>)
    function Equals(constref Left, Right: T): Boolean; override;
    function GetHashCode(constref Value: T): UInt32; override;
  end;

  TDelegatedEqualityComparerEvents<T> = class(TEqualityComparer<T>)
  private
    FComparison: TOnEqualityComparison<T>;
    FHasher: TOnHasher<T>;
  public
    constructor Create(const Comparison: TOnEqualityComparison<T>; const Hasher: TOnHasher<T>);
    function Equals(constref Left, Right: T): Boolean; override;
    function GetHashCode(constref Value: T): UInt32; override;
  end;

  TDelegatedEqualityComparerFunc<T> = class(TEqualityComparer<T>)
  private
    FComparison: TEqualityComparisonFunc<T>;
    FHasher: THasherFunc<T>;
  public
    constructor Create(const Comparison: TEqualityComparisonFunc<T>; const Hasher: THasherFunc<T>);
    function Equals(constref Left, Right: T): Boolean; override;
    function GetHashCode(constref Value: T): UInt32; override;
  end;

  { Its references are not counted. }
  TSingletonImplementation = class(TObject, IInterface)
    function QueryInterface(constref IID: TGuid; out Obj): LongInt; virtual;
    function _AddRef: LongInt; virtual;
    function _Release: LongInt; virtual;
  end;

  TCustomComparer<T> = class(TSingletonImplementation, IComparer<T>, IEqualityComparer<T>)
  protected
    function Compare(constref Left, Right: T): Integer; virtual; abstract;
    function Equals(constref Left, Right: T): Boolean; reintroduce; overload; virtual; abstract;
    function GetHashCode(constref Value: T): UInt32; reintroduce; overload; virtual; abstract;
  end;

  TStringComparer = class(TCustomComparer<string>)
    class function Ordinal: TCustomComparer<string>;
  end;

  TOrdinalStringComparer = class(TStringComparer)
    function Compare(constref Left, Right: string): Integer; override;
    function Equals(constref Left, Right: string): Boolean; override;
    function GetHashCode(constref Value: string): UInt32; override;
  end;

  { These two ignore case. }
  TIStringComparer = class(TCustomComparer<string>)
    class function Ordinal: TCustomComparer<string>;
  end;

  TOrdinalIStringComparer = class(TIStringComparer)
    function Compare(constref Left, Right: string): Integer; override;
    function Equals(constref Left, Right: string): Boolean; override;
    function GetHashCode(constref Value: string): UInt32; override;
  end;

  TDefaultHashFactory = class
    class function GetHashCode(Key: Pointer; Size: SizeInt; Initial: UInt32 = 0): UInt32; reintroduce;
  end;

function BobJenkinsHash(const Data; Size, Initial: Integer): Integer;
function BinaryCompare(const Left, Right: Pointer; Size: PtrUInt): Integer;
procedure PrepareHashing;

implementation

uses
  TypInfo;

{$include generics_hashes.inc}
{$include generics_natural.inc}
{$include generics_comparers.inc}

end.
