{ Generics.Collections: the hash tables. }

  { A key is in the first free slot from its hash on. The number of slots is a power of two, and one is always free. }
  TDictionary<TKey, TValue> = class(TEnumerable<TPair<TKey, TValue>>)
  public type
    TDictionaryPair = TPair<TKey, TValue>;
    PDictionaryPair = ^TDictionaryPair;
    PKey = ^TKey;
    PValue = ^TValue;

    TPairEnumerator = class(TEnumerator<TDictionaryPair>)
    private
      FOwner: TDictionary<TKey, TValue>;
      FIndex: SizeInt;
    protected
      function DoGetCurrent: TDictionaryPair; override;
      function DoMoveNext: Boolean; override;
      function GetCurrent: TDictionaryPair; inline;
    public
      constructor Create(Owner: TDictionary<TKey, TValue>);
      function MoveNext: Boolean; inline;
      property Current: TDictionaryPair read GetCurrent;
    end;

    TKeyEnumerator = class(TEnumerator<TKey>)
    private
      FOwner: TDictionary<TKey, TValue>;
      FIndex: SizeInt;
    protected
      function DoGetCurrent: TKey; override;
      function DoMoveNext: Boolean; override;
      function GetCurrent: TKey; inline;
    public
      constructor Create(Owner: TDictionary<TKey, TValue>);
      function MoveNext: Boolean; inline;
      property Current: TKey read GetCurrent;
    end;

    TValueEnumerator = class(TEnumerator<TValue>)
    private
      FOwner: TDictionary<TKey, TValue>;
      FIndex: SizeInt;
    protected
      function DoGetCurrent: TValue; override;
      function DoMoveNext: Boolean; override;
      function GetCurrent: TValue; inline;
    public
      constructor Create(Owner: TDictionary<TKey, TValue>);
      function MoveNext: Boolean; inline;
      property Current: TValue read GetCurrent;
    end;

    TKeyCollection = class(TEnumerable<TKey>)
    private
      FOwner: TDictionary<TKey, TValue>;
      function GetCount: SizeInt;
    protected
      function DoGetEnumerator: TEnumerator<TKey>; override;
    public
      function GetEnumerator: TKeyEnumerator; inline;
      function Ptr: TPointers<TKey>.PPointers;
      property Count: SizeInt read GetCount;
    end;

    TValueCollection = class(TEnumerable<TValue>)
    private
      FOwner: TDictionary<TKey, TValue>;
      function GetCount: SizeInt;
    protected
      function DoGetEnumerator: TEnumerator<TValue>; override;
    public
      function GetEnumerator: TValueEnumerator; inline;
      function Ptr: TPointers<TValue>.PPointers;
      property Count: SizeInt read GetCount;
    end;
  private type
    { A free slot is all zero. In one that is taken, the hash has its top bit set. }
    TSlot = record
      Hash: UInt32;
      Pair: TDictionaryPair;
    end;
    PSlot = ^TSlot;
  private
    FSlots: array of TSlot;
    FCount: SizeInt;
    { The table grows before an item is added to this many. }
    FLimit: SizeInt;
    FMaxLoadFactor: Single;
    FComparer: IEqualityComparer<TKey>;
    FKeys: TKeyCollection;
    FValues: TValueCollection;
    FOnKeyNotify: TCollectionNotifyEvent<TKey>;
    FOnValueNotify: TCollectionNotifyEvent<TValue>;
    function HashOf(constref Key: TKey): UInt32; inline;
    function Locate(constref Key: TKey; Hash: UInt32): SizeInt;
    function FreeSlot(Hash: UInt32): SizeInt; inline;
    function Advance(var Index: SizeInt): Boolean; inline;
    procedure Rehash(Size: SizeInt);
    procedure MakeRoom; inline;
    procedure Store(constref Key: TKey; constref Value: TValue; Hash: UInt32);
    procedure Replace(Index: SizeInt; constref Value: TValue);
    function RemoveAt(Index: SizeInt; Action: TCollectionNotification): TDictionaryPair;
    function GetItem(const Key: TKey): TValue;
    procedure SetItem(const Key: TKey; const Value: TValue);
    function GetKeys: TKeyCollection;
    function GetValues: TValueCollection;
  protected
    function DoGetEnumerator: TEnumerator<TDictionaryPair>; override;
    procedure PairNotify(constref Pair: TDictionaryPair; Action: TCollectionNotification); inline;
    procedure KeyNotify(constref Key: TKey; Action: TCollectionNotification); virtual;
    procedure ValueNotify(constref Value: TValue; Action: TCollectionNotification); virtual;
    function GetCapacity: SizeInt;
    procedure SetCapacity(Value: SizeInt);
    function GetLoadFactor: Single;
    procedure SetMaxLoadFactor(Value: Single);
  public
    constructor Create; overload; virtual;
    constructor Create(ACapacity: SizeInt); overload; virtual;
    constructor Create(const Comparer: IEqualityComparer<TKey>); overload; virtual;
    constructor Create(ACapacity: SizeInt; const Comparer: IEqualityComparer<TKey>); overload; virtual;
    constructor Create(Collection: TEnumerable<TDictionaryPair>); overload; virtual;
    constructor Create(Collection: TEnumerable<TDictionaryPair>; const Comparer: IEqualityComparer<TKey>); overload;
      virtual;
    destructor Destroy; override;
    function GetEnumerator: TPairEnumerator; inline;
    function Ptr: TPointers<TDictionaryPair>.PPointers;
    procedure Add(constref Pair: TDictionaryPair); overload; virtual;
    procedure Add(constref Key: TKey; constref Value: TValue); overload;
    function TryAdd(constref Key: TKey; constref Value: TValue): Boolean;
    procedure AddOrSetValue(constref Key: TKey; constref Value: TValue);
    function TryGetValue(constref Key: TKey; out Value: TValue): Boolean;
    function ContainsKey(constref Key: TKey): Boolean;
    function ContainsValue(constref Value: TValue): Boolean; overload;
    function ContainsValue(constref Value: TValue; const Comparer: IEqualityComparer<TValue>): Boolean; overload;
    procedure Remove(constref Key: TKey);
    function ExtractPair(constref Key: TKey): TDictionaryPair;
    procedure Clear; virtual;
    procedure TrimExcess;
    property Items[Key: TKey]: TValue read GetItem write SetItem; default;
    property Count: SizeInt read FCount;
    property Capacity: SizeInt read GetCapacity write SetCapacity;
    property LoadFactor: Single read GetLoadFactor;
    property MaxLoadFactor: Single read FMaxLoadFactor write SetMaxLoadFactor;
    property Keys: TKeyCollection read GetKeys;
    property Values: TValueCollection read GetValues;
    property OnKeyNotify: TCollectionNotifyEvent<TKey> read FOnKeyNotify write FOnKeyNotify;
    property OnValueNotify: TCollectionNotifyEvent<TValue> read FOnValueNotify write FOnValueNotify;
  end;

  TDictionaryOwnerships = set of (doOwnsKeys, doOwnsValues);

  TObjectDictionary<TKey, TValue> = class(TDictionary<TKey, TValue>)
  private
    FOwnerships: TDictionaryOwnerships;
  protected
    procedure KeyNotify(constref Key: TKey; Action: TCollectionNotification); override;
    procedure ValueNotify(constref Value: TValue; Action: TCollectionNotification); override;
  public
    constructor Create(Ownerships: TDictionaryOwnerships; ACapacity: SizeInt = 0); overload;
    constructor Create(Ownerships: TDictionaryOwnerships; const Comparer: IEqualityComparer<TKey>); overload;
    constructor Create(Ownerships: TDictionaryOwnerships; ACapacity: SizeInt;
      const Comparer: IEqualityComparer<TKey>); overload;
  end;

  THashMap<TKey, TValue> = class(TDictionary<TKey, TValue>);
  TFastHashMap<TKey, TValue> = class(TDictionary<TKey, TValue>);
  TObjectHashMap<TKey, TValue> = class(TObjectDictionary<TKey, TValue>);
  TFastObjectHashMap<TKey, TValue> = class(TObjectDictionary<TKey, TValue>);
