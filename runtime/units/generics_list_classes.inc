{ Generics.Collections: the classes that keep their items in order in one array. }

  { The items are those from FFirst to before FLength. All other elements of the array are zero. }
  TCustomList<T> = class abstract(TEnumerable<T>)
  public type
    PT = ^T;
  private
    FOverridesNotify: Boolean;
    function IsWatched: Boolean; inline;
    procedure Announce(constref Value: T; Action: TCollectionNotification); inline;
  protected
    FOnNotify: TCollectionNotifyEvent<T>;
    FFirst, FLength: SizeInt;
    FItems: TArray<T>;
    procedure Grow(Needed: SizeInt);
    procedure Append(constref Value: T); inline;
    function DoGetEnumerator: TEnumerator<T>; override;
    procedure Notify(constref Value: T; Action: TCollectionNotification); virtual;
    function DoRemove(Index: SizeInt; Action: TCollectionNotification): T; virtual;
    function GetCapacity: SizeInt; inline;
    procedure SetCapacity(Value: SizeInt); virtual; abstract;
    function GetCount: SizeInt; inline;
  public
    class function NewInstance: TObject; override;
    function ToArray: TArray<T>; override;
    function Ptr: TPointers<T>.PPointers;
    procedure TrimExcess; virtual;
    property Count: SizeInt read GetCount;
    property Capacity: SizeInt read GetCapacity write SetCapacity;
    property OnNotify: TCollectionNotifyEvent<T> read FOnNotify write FOnNotify;
  end;

  TCustomListEnumerator<T> = class(TEnumerator<T>)
  private
    FList: TCustomList<T>;
    FIndex: SizeInt;
  protected
    function DoGetCurrent: T; override;
    function DoMoveNext: Boolean; override;
    function GetCurrent: T; inline;
  public
    constructor Create(List: TCustomList<T>);
    function MoveNext: Boolean; inline;
    property Current: T read GetCurrent;
  end;

  TList<T> = class(TCustomList<T>)
  public type
    TEnumerator = TCustomListEnumerator<T>;
  private
    FComparer: IComparer<T>;
    function Matches(Index: SizeInt; constref Value: T): Boolean; inline;
  protected
    procedure SetCapacity(Value: SizeInt); override;
    procedure SetCount(Value: SizeInt);
    procedure InitializeList; virtual;
    procedure InternalInsert(Index: SizeInt; constref Value: T);
    function GetItem(Index: SizeInt): T; inline;
    procedure SetItem(Index: SizeInt; const Value: T); inline;
  public
    constructor Create; overload;
    constructor Create(const Comparer: IComparer<T>); overload;
    constructor Create(Collection: TEnumerable<T>); overload;
    destructor Destroy; override;
    function GetEnumerator: TEnumerator; inline;
    function Add(constref Value: T): SizeInt; virtual;
    procedure AddRange(constref Values: array of T); overload; virtual;
    procedure AddRange(const Collection: IEnumerable<T>); overload;
    procedure AddRange(Collection: TEnumerable<T>); overload;
    procedure Insert(Index: SizeInt; constref Value: T); virtual;
    procedure InsertRange(Index: SizeInt; constref Values: array of T); overload; virtual;
    procedure InsertRange(Index: SizeInt; const Collection: IEnumerable<T>); overload;
    procedure InsertRange(Index: SizeInt; const Collection: TEnumerable<T>); overload;
    function Remove(constref Value: T): SizeInt;
    procedure Delete(Index: SizeInt);
    procedure DeleteRange(Index, ACount: SizeInt);
    function ExtractIndex(const Index: SizeInt): T;
    function Extract(constref Value: T): T;
    procedure Exchange(Index1, Index2: SizeInt); virtual;
    procedure Move(Index, NewIndex: SizeInt); virtual;
    function First: T;
    function Last: T;
    procedure Clear;
    function Contains(constref Value: T): Boolean;
    function IndexOf(constref Value: T): SizeInt; virtual;
    function LastIndexOf(constref Value: T): SizeInt; virtual;
    procedure Reverse;
    procedure Sort; overload;
    procedure Sort(const Comparer: IComparer<T>); overload;
    function BinarySearch(constref Item: T; out Index: SizeInt): Boolean; overload;
    function BinarySearch(constref Item: T; out Index: SizeInt; const Comparer: IComparer<T>): Boolean; overload;
    property Count: SizeInt read FLength write SetCount;
    property Items[Index: SizeInt]: T read GetItem write SetItem; default;
  end;

  { With cssAuto the list keeps itself sorted, and with cssUser the program says that it is. }
  TCollectionSortStyle = (cssNone, cssUser, cssAuto);

  TSortedList<T> = class(TList<T>)
  private
    FDuplicates: TDuplicates;
    FSortStyle: TCollectionSortStyle;
    function GetSorted: Boolean;
    procedure SetSorted(Value: Boolean);
    procedure SetSortStyle(Value: TCollectionSortStyle);
    procedure RefuseIfSorted;
  protected
    procedure InitializeList; override;
  public
    function Add(constref Value: T): SizeInt; override;
    procedure Insert(Index: SizeInt; constref Value: T); override;
    procedure InsertRange(Index: SizeInt; constref Values: array of T); overload; override;
    procedure Exchange(Index1, Index2: SizeInt); override;
    procedure Move(Index, NewIndex: SizeInt); override;
    property Duplicates: TDuplicates read FDuplicates write FDuplicates;
    property Sorted: Boolean read GetSorted write SetSorted;
    property SortStyle: TCollectionSortStyle read FSortStyle write SetSortStyle;
  end;

  TThreadList<T> = class
  private
    FList: TList<T>;
    FDuplicates: TDuplicates;
    FLock: TRTLCriticalSection;
  public
    constructor Create;
    destructor Destroy; override;
    procedure Add(constref Value: T);
    procedure Remove(constref Value: T);
    procedure Clear;
    function LockList: TList<T>;
    procedure UnlockList;
    property Duplicates: TDuplicates read FDuplicates write FDuplicates;
  end;

  TQueue<T> = class(TCustomList<T>)
  public type
    TEnumerator = TCustomListEnumerator<T>;
  private
    procedure MoveToFront;
  protected
    procedure SetCapacity(Value: SizeInt); override;
    function DoRemove(Index: SizeInt; Action: TCollectionNotification): T; override;
  public
    constructor Create(Collection: TEnumerable<T>); overload;
    destructor Destroy; override;
    function GetEnumerator: TEnumerator; inline;
    procedure Enqueue(constref Value: T);
    function Dequeue: T;
    function Extract: T;
    function Peek: T;
    procedure Clear;
  end;

  TStack<T> = class(TCustomList<T>)
  public type
    TEnumerator = TCustomListEnumerator<T>;
  protected
    procedure SetCapacity(Value: SizeInt); override;
  public
    constructor Create(Collection: TEnumerable<T>); overload;
    destructor Destroy; override;
    function GetEnumerator: TEnumerator; inline;
    procedure Push(constref Value: T);
    function Pop: T;
    function Extract: T;
    function Peek: T;
    procedure Clear;
  end;

  { While OwnsObjects is set, these three free the instances that are removed, but not those that are extracted. }
  TObjectList<T: class> = class(TList<T>)
  private
    FOwnsObjects: Boolean;
  protected
    procedure Notify(constref Value: T; Action: TCollectionNotification); override;
  public
    constructor Create(AOwnsObjects: Boolean = True); overload;
    constructor Create(const Comparer: IComparer<T>; AOwnsObjects: Boolean = True); overload;
    constructor Create(Collection: TEnumerable<T>; AOwnsObjects: Boolean = True); overload;
    property OwnsObjects: Boolean read FOwnsObjects write FOwnsObjects;
  end;

  TObjectQueue<T: class> = class(TQueue<T>)
  private
    FOwnsObjects: Boolean;
  protected
    procedure Notify(constref Value: T; Action: TCollectionNotification); override;
  public
    constructor Create(AOwnsObjects: Boolean = True); overload;
    constructor Create(Collection: TEnumerable<T>; AOwnsObjects: Boolean = True); overload;
    procedure Dequeue;
    property OwnsObjects: Boolean read FOwnsObjects write FOwnsObjects;
  end;

  TObjectStack<T: class> = class(TStack<T>)
  private
    FOwnsObjects: Boolean;
  protected
    procedure Notify(constref Value: T; Action: TCollectionNotification); override;
  public
    constructor Create(AOwnsObjects: Boolean = True); overload;
    constructor Create(Collection: TEnumerable<T>; AOwnsObjects: Boolean = True); overload;
    property OwnsObjects: Boolean read FOwnsObjects write FOwnsObjects;
  end;
