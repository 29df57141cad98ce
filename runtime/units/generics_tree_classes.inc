{ Generics.Collections: the balanced trees. }

  TAVLTreeNode<TKey, TValue> = record
  public type
    PNode = ^TAVLTreeNode<TKey, TValue>;
  private
    function Child(Side: Boolean): PNode; inline;
    function Outermost(Side: Boolean): PNode;
    function Neighbour(Side: Boolean): PNode;
  public
    Parent, Left, Right: PNode;
    { The height of the right side less that of the left. }
    Balance: Integer;
    Data: TPair<TKey, TValue>;
    function Successor: PNode;
    function Precessor: PNode;
    property Key: TKey read Data.Key write Data.Key;
    property Value: TValue read Data.Value write Data.Value;
  end;

  { Gives a part of each node in order. Offset is that of the part within a node. }
  TAVLTreeEnumerator<TKey, TValue, TPart> = class(TEnumerator<TPart>)
  private
    FCurrent, FNext: TAVLTreeNode<TKey, TValue>.PNode;
    FOffset: SizeInt;
  protected
    function DoGetCurrent: TPart; override;
    function DoMoveNext: Boolean; override;
  public
    constructor Create(Lowest: Pointer; Offset: SizeInt);
  end;

  { In private routines, a Side is True for the right. }
  TCustomAVLTreeMap<TKey, TValue> = class
  public type
    TNode = TAVLTreeNode<TKey, TValue>;
    PNode = TNode.PNode;
    TTreePair = TPair<TKey, TValue>;
    TPairEnumerator = TAVLTreeEnumerator<TKey, TValue, TTreePair>;

    TKeyCollection = class(TEnumerable<TKey>)
    private
      FOwner: TCustomAVLTreeMap<TKey, TValue>;
    protected
      function DoGetEnumerator: TEnumerator<TKey>; override;
    end;

    TValueCollection = class(TEnumerable<TValue>)
    private
      FOwner: TCustomAVLTreeMap<TKey, TValue>;
    protected
      function DoGetEnumerator: TEnumerator<TValue>; override;
    end;
  private
    FRoot: PNode;
    FCount: SizeInt;
    FComparer: IComparer<TKey>;
    FDuplicates: TDuplicates;
    FKeys: TKeyCollection;
    FValues: TValueCollection;
    FOnKeyNotify: TCollectionNotifyEvent<TKey>;
    FOnValueNotify: TCollectionNotifyEvent<TValue>;
    procedure Link(Parent: PNode; Side: Boolean; Child: PNode);
    procedure Substitute(Old, Successor: PNode);
    procedure Lift(Node: PNode);
    function Rebalance(Node: PNode): PNode;
    procedure Unlink(Node: PNode);
    procedure Discard(Node: PNode; Action: TCollectionNotification);
    procedure DiscardAll(Node: PNode);
    function GetKeys: TKeyCollection;
    function GetValues: TValueCollection;
  protected
    function Compare(constref Left, Right: TKey): Integer; inline;
    function Existing(constref Key: TKey): PNode;
    procedure KeyNotify(constref Key: TKey; Action: TCollectionNotification); virtual;
    procedure ValueNotify(constref Value: TValue; Action: TCollectionNotification); virtual;
  public
    constructor Create; overload; virtual;
    constructor Create(const Comparer: IComparer<TKey>); overload; virtual;
    destructor Destroy; override;
    function GetEnumerator: TPairEnumerator;
    function Add(constref Pair: TTreePair): PNode; overload;
    function Add(constref Key: TKey; constref Value: TValue): PNode; overload;
    function Find(constref Key: TKey): PNode;
    function FindLowest: PNode;
    function FindHighest: PNode;
    function ContainsKey(constref Key: TKey): Boolean; overload;
    function ContainsKey(constref Key: TKey; out Node: PNode): Boolean; overload;
    function Remove(constref Key: TKey): Boolean;
    procedure Delete(Node: PNode);
    function ExtractPair(constref Key: TKey): TTreePair;
    procedure Clear;
    property Root: PNode read FRoot;
    property Count: SizeInt read FCount;
    property Duplicates: TDuplicates read FDuplicates write FDuplicates;
    property Keys: TKeyCollection read GetKeys;
    property Values: TValueCollection read GetValues;
    property OnKeyNotify: TCollectionNotifyEvent<TKey> read FOnKeyNotify write FOnKeyNotify;
    property OnValueNotify: TCollectionNotifyEvent<TValue> read FOnValueNotify write FOnValueNotify;
  end;

  TAVLTreeMap<TKey, TValue> = class(TCustomAVLTreeMap<TKey, TValue>)
  private
    function GetItem(const Key: TKey): TValue;
    procedure SetItem(const Key: TKey; const Value: TValue);
  public
    property Items[Key: TKey]: TValue read GetItem write SetItem; default;
  end;

  TAVLTree<T> = class(TCustomAVLTreeMap<T, TEmptyRecord>)
    function Add(constref Value: T): PNode; overload;
    property OnNotify: TCollectionNotifyEvent<T> read FOnKeyNotify write FOnKeyNotify;
  end;
