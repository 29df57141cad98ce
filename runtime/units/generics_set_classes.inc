{ Generics.Collections: the sets. }

  TCustomSet<T> = class abstract(TEnumerable<T>)
  protected
    FOnNotify: TCollectionNotifyEvent<T>;
    procedure PassOn(Sender: TObject; constref Item: T; Action: TCollectionNotification);
    procedure SetOnNotify(Value: TCollectionNotifyEvent<T>); virtual; abstract;
    function GetCount: SizeInt; virtual; abstract;
  public
    constructor Create; overload; virtual; abstract;
    constructor Create(Collection: TEnumerable<T>); overload;
    function Add(constref Value: T): Boolean; virtual; abstract;
    function Remove(constref Value: T): Boolean; virtual; abstract;
    function Extract(constref Value: T): T; virtual; abstract;
    function Contains(constref Value: T): Boolean; virtual; abstract;
    procedure Clear; virtual; abstract;
    { These give True if every value was new. }
    function AddRange(constref Values: array of T): Boolean; overload;
    function AddRange(const Collection: IEnumerable<T>): Boolean; overload;
    function AddRange(Collection: TEnumerable<T>): Boolean; overload;
    procedure UnionWith(Other: TCustomSet<T>);
    procedure IntersectWith(Other: TCustomSet<T>);
    procedure ExceptWith(Other: TCustomSet<T>);
    procedure SymmetricExceptWith(Other: TCustomSet<T>);
    property Count: SizeInt read GetCount;
    property OnNotify: TCollectionNotifyEvent<T> read FOnNotify write SetOnNotify;
  end;

  THashSet<T> = class(TCustomSet<T>)
  private type
    TTable = TDictionary<T, TEmptyRecord>;
  private
    FTable: TTable;
    function GetCapacity: SizeInt;
    procedure SetCapacity(Value: SizeInt);
  protected
    function DoGetEnumerator: TEnumerator<T>; override;
    procedure SetOnNotify(Value: TCollectionNotifyEvent<T>); override;
    function GetCount: SizeInt; override;
  public
    constructor Create; overload; override;
    constructor Create(const Comparer: IEqualityComparer<T>); overload; virtual;
    destructor Destroy; override;
    function GetEnumerator: TTable.TKeyEnumerator; inline;
    function Add(constref Value: T): Boolean; override;
    function Remove(constref Value: T): Boolean; override;
    function Extract(constref Value: T): T; override;
    function Contains(constref Value: T): Boolean; override;
    procedure Clear; override;
    procedure TrimExcess;
    property Capacity: SizeInt read GetCapacity write SetCapacity;
  end;

  TSortedSet<T> = class(TCustomSet<T>)
  private
    FTree: TAVLTree<T>;
  protected
    function DoGetEnumerator: TEnumerator<T>; override;
    procedure SetOnNotify(Value: TCollectionNotifyEvent<T>); override;
    function GetCount: SizeInt; override;
  public
    constructor Create; overload; override;
    constructor Create(const Comparer: IComparer<T>); overload; virtual;
    destructor Destroy; override;
    function Add(constref Value: T): Boolean; override;
    function Remove(constref Value: T): Boolean; override;
    function Extract(constref Value: T): T; override;
    function Contains(constref Value: T): Boolean; override;
    procedure Clear; override;
  end;

  TSortedHashSet<T> = class(TSortedSet<T>);
