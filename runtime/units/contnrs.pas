{ Lists of objects, stacks, queues and hash tables. }
unit Contnrs;

{$mode objfpc}{$H+}{$modeswitch nestedprocvars}

interface

uses
  SysUtils, Classes;

const
  MaxHashListSize = MaxInt div 16;
  MaxHashStrSize = MaxInt;
  MaxHashTableSize = MaxInt div 4;
  MaxItemsPerHash = 3;

type
  TObjectListCallback = procedure(Data: TObject; Arg: Pointer) of object;
  TObjectListStaticCallback = procedure(Data: TObject; Arg: Pointer);

  { Lists of objects }

  TFPObjectList = class
  private
    FList: TFPList;
    FOwnsObjects: Boolean;
    function GetCount: Integer; inline;
    procedure SetCount(Value: Integer);
  protected
    function GetCapacity: Integer;
    procedure SetCapacity(NewCapacity: Integer);
    function GetItem(Index: Integer): TObject; inline;
    procedure SetItem(Index: Integer; AObject: TObject);
  public
    constructor Create;
    constructor Create(FreeObjects: Boolean);
    destructor Destroy; override;
    procedure Clear;
    function Add(AObject: TObject): Integer; inline;
    procedure Insert(Index: Integer; AObject: TObject);
    procedure Exchange(Index1, Index2: Integer);
    procedure Move(CurIndex, NewIndex: Integer);
    function Expand: TFPObjectList;
    function First: TObject;
    function Last: TObject;
    procedure Assign(Obj: TFPObjectList);
    procedure Sort(Compare: TListSortCompare);
    procedure Delete(Index: Integer);
    function Extract(Item: TObject): TObject;
    function Remove(AObject: TObject): Integer;
    function IndexOf(AObject: TObject): Integer;
    function FindInstanceOf(AClass: TClass; AExact: Boolean; AStartAt: Integer): Integer;
    procedure Pack;
    procedure ForEachCall(Proc2Call: TObjectListCallback; Arg: Pointer);
    procedure ForEachCall(Proc2Call: TObjectListStaticCallback; Arg: Pointer);
    property Capacity: Integer read GetCapacity write SetCapacity;
    property Count: Integer read GetCount write SetCount;
    property OwnsObjects: Boolean read FOwnsObjects write FOwnsObjects;
    property Items[Index: Integer]: TObject read GetItem write SetItem; default;
    property List: TFPList read FList;
  end;

  TObjectList = class(TList)
  private
    FOwnsObjects: Boolean;
  protected
    procedure Notify(Ptr: Pointer; Action: TListNotification); override;
    function GetItem(Index: Integer): TObject; inline;
    procedure SetItem(Index: Integer; AObject: TObject);
  public
    constructor Create;
    constructor Create(FreeObjects: Boolean);
    function Add(AObject: TObject): Integer;
    function Extract(Item: TObject): TObject;
    function Remove(AObject: TObject): Integer;
    function IndexOf(AObject: TObject): Integer;
    procedure Insert(Index: Integer; AObject: TObject);
    function First: TObject;
    function Last: TObject;
    function FindInstanceOf(AClass: TClass; AExact: Boolean; AStartAt: Integer): Integer;
    property OwnsObjects: Boolean read FOwnsObjects write FOwnsObjects;
    property Items[Index: Integer]: TObject read GetItem write SetItem; default;
  end;

  { A component that is freed leaves the list. }
  TComponentList = class(TObjectList)
  private
    FGuard: TComponent;
  protected
    procedure Notify(Ptr: Pointer; Action: TListNotification); override;
    procedure HandleFreeNotify(Sender: TObject; AComponent: TComponent);
    function GetItems(Index: Integer): TComponent; inline;
    procedure SetItems(Index: Integer; AComponent: TComponent);
  public
    destructor Destroy; override;
    function Add(AComponent: TComponent): Integer;
    function Extract(Item: TComponent): TComponent;
    function Remove(AComponent: TComponent): Integer;
    function IndexOf(AComponent: TComponent): Integer;
    procedure Insert(Index: Integer; AComponent: TComponent);
    function First: TComponent;
    function Last: TComponent;
    property Items[Index: Integer]: TComponent read GetItems write SetItems; default;
  end;

  TClassList = class(TList)
  protected
    function GetItems(Index: Integer): TClass; inline;
    procedure SetItems(Index: Integer; AClass: TClass);
  public
    function Add(AClass: TClass): Integer;
    function Extract(Item: TClass): TClass;
    function Remove(AClass: TClass): Integer;
    function IndexOf(AClass: TClass): Integer;
    procedure Insert(Index: Integer; AClass: TClass);
    function First: TClass;
    function Last: TClass;
    property Items[Index: Integer]: TClass read GetItems write SetItems; default;
  end;

  { Stacks and queues }

  { Items are taken from the end of List. }
  TOrderedList = class
  private
    FList: TList;
    { What belongs before the start of FList, in reverse. A queue moves it there in batches. }
    FArrivals: TFPList;
    function GetList: TList;
  protected
    procedure PushItem(AItem: Pointer); virtual; abstract;
    function PopItem: Pointer; virtual;
    function PeekItem: Pointer; virtual;
    property List: TList read GetList;
  public
    constructor Create;
    destructor Destroy; override;
    function Count: Integer;
    function AtLeast(ACount: Integer): Boolean;
    function Push(AItem: Pointer): Pointer;
    function Pop: Pointer;
    function Peek: Pointer;
  end;

  TStack = class(TOrderedList)
  protected
    procedure PushItem(AItem: Pointer); override;
  end;

  TObjectStack = class(TStack)
  public
    function Push(AObject: TObject): TObject;
    function Pop: TObject;
    function Peek: TObject;
  end;

  TQueue = class(TOrderedList)
  protected
    procedure PushItem(AItem: Pointer); override;
  end;

  TObjectQueue = class(TQueue)
  public
    function Push(AObject: TObject): TObject;
    function Pop: TObject;
    function Peek: TObject;
  end;

  { Lists whose items are found by a short name }

  PHashItem = ^THashItem;
  THashItem = record
    HashValue: LongWord;
    StrIndex, NextIndex: Integer;
    Data: Pointer;
  end;
  PHashItemList = ^THashItemList;
  THashItemList = array[0..MaxHashListSize - 1] of THashItem;

  { Of items with the same name, the newest is found. }
  TFPHashList = class
  private
    FItems: PHashItemList;
    FCount, FCapacity: Integer;
    { The newest item of each chain, or -1. Their number is a power of two, and at least the capacity. }
    FHeads: array of Integer;
    { Short strings, one after another. }
    FNames: PChar;
    FNamesUsed, FNamesRoom: SizeInt;
    function HeadFor(Hash: LongWord): PInteger; inline;
    function NameAt(Index: Integer): PShortString; inline;
    procedure CheckIndex(Index: Integer); inline;
    procedure Link(Index: Integer);
    procedure Unlink(Index: Integer);
    procedure GiveName(Index: Integer; const AName: ShortString);
    function Search(const AName: ShortString; Hash: LongWord): Integer;
  protected
    procedure RaiseIndexError(Index: Integer);
    function Get(Index: Integer): Pointer; inline;
    procedure Put(Index: Integer; Item: Pointer);
    procedure SetCapacity(NewCapacity: Integer);
    procedure SetCount(NewCount: Integer);
    procedure ReHash;
  public
    constructor Create;
    destructor Destroy; override;
    function Add(const AName: ShortString; Item: Pointer): Integer;
    procedure Clear;
    function NameOfIndex(Index: Integer): ShortString;
    function HashOfIndex(Index: Integer): LongWord;
    function GetNextCollision(Index: Integer): Integer;
    procedure Delete(Index: Integer);
    class procedure Error(const Msg: string; Data: PtrInt);
    function Expand: TFPHashList;
    function Extract(Item: Pointer): Pointer;
    function IndexOf(Item: Pointer): Integer;
    function Find(const AName: ShortString): Pointer;
    function FindIndexOf(const AName: ShortString): Integer;
    function FindWithHash(const AName: ShortString; AHash: LongWord): Pointer;
    function Rename(const AOldName, ANewName: ShortString): Integer;
    function Remove(Item: Pointer): Integer;
    procedure Pack;
    procedure ForEachCall(Proc2Call: TListCallback; Arg: Pointer);
    procedure ForEachCall(Proc2Call: TListStaticCallback; Arg: Pointer);
    property Capacity: Integer read FCapacity write SetCapacity;
    property Count: Integer read FCount write SetCount;
    property Items[Index: Integer]: Pointer read Get write Put; default;
    property List: PHashItemList read FItems;
    property Strs: PChar read FNames;
  end;

  TFPHashObjectList = class
  private
    FList: TFPHashList;
    FOwnsObjects: Boolean;
    function GetCount: Integer; inline;
    procedure SetCount(Value: Integer);
  protected
    function GetCapacity: Integer;
    procedure SetCapacity(NewCapacity: Integer);
    function GetItem(Index: Integer): TObject; inline;
    procedure SetItem(Index: Integer; AObject: TObject);
  public
    constructor Create(FreeObjects: Boolean = True);
    destructor Destroy; override;
    procedure Clear;
    function Add(const AName: ShortString; AObject: TObject): Integer;
    function NameOfIndex(Index: Integer): ShortString;
    function HashOfIndex(Index: Integer): LongWord;
    function GetNextCollision(Index: Integer): Integer;
    function Expand: TFPHashObjectList;
    function Find(const S: ShortString): TObject;
    function FindIndexOf(const S: ShortString): Integer;
    function FindWithHash(const AName: ShortString; AHash: LongWord): Pointer;
    function Rename(const AOldName, ANewName: ShortString): Integer;
    procedure Delete(Index: Integer);
    function Extract(Item: TObject): TObject;
    function Remove(AObject: TObject): Integer;
    function IndexOf(AObject: TObject): Integer;
    function FindInstanceOf(AClass: TClass; AExact: Boolean; AStartAt: Integer): Integer;
    procedure Pack;
    procedure ForEachCall(Proc2Call: TObjectListCallback; Arg: Pointer);
    procedure ForEachCall(Proc2Call: TObjectListStaticCallback; Arg: Pointer);
    property Capacity: Integer read GetCapacity write SetCapacity;
    property Count: Integer read GetCount write SetCount;
    property OwnsObjects: Boolean read FOwnsObjects write FOwnsObjects;
    property Items[Index: Integer]: TObject read GetItem write SetItem; default;
    property List: TFPHashList read FList;
  end;

  TFPHashObject = class
  private
    FOwner: TFPHashObjectList;
    FName: AnsiString;
  protected
    function GetName: ShortString; virtual;
    function GetHash: LongWord; virtual;
  public
    constructor CreateNotOwned;
    constructor Create(HashObjectList: TFPHashObjectList; const S: ShortString);
    procedure ChangeOwner(HashObjectList: TFPHashObjectList);
    procedure ChangeOwnerAndName(HashObjectList: TFPHashObjectList; const S: ShortString);
    procedure Rename(const ANewName: ShortString);
    property Name: ShortString read GetName;
    property Hash: LongWord read GetHash;
  end;

  { Hash tables with keys of any length }

  EDuplicate = class(Exception);
  EKeyNotFound = class(Exception);

  THashFunction = function(const S: string; const TableSize: LongWord): LongWord;

  THTCustomNode = class
  private
    FKey: string;
  public
    constructor CreateWith(const AString: string);
    function HasKey(const AKey: string): Boolean;
    property Key: string read FKey;
  end;

  THTCustomNodeClass = class of THTCustomNode;
  TNodeVisitor = procedure(Node: THTCustomNode; var Continue: Boolean) is nested;

  TFPCustomHashTable = class
  private
    { A chain is nil until it is needed. }
    FHashTable: TFPObjectList;
    FHashFunction: THashFunction;
    FCount: LongWord;
    function ChainFor(const AKey: string): TFPObjectList;
    function MadeChainFor(const AKey: string): TFPObjectList;
    function Walk(Visit: TNodeVisitor): THTCustomNode;
    function GetDensity: LongWord;
    function GetVoidSlots: LongWord;
    function GetNumberOfCollisions: LongWord;
    function GetLoadFactor: Double;
    function GetAVGChainLen: Double;
    function GetMaxChainLength: LongWord;
    procedure SetHashTableSize(const Value: LongWord);
  protected
    FHashTableSize: LongWord;
    function Chain(const Index: LongWord): TFPObjectList;
    function CreateNewNode(const AKey: string): THTCustomNode; virtual; abstract;
    procedure AddNode(ANode: THTCustomNode); virtual; abstract;
    function ChainLength(const ChainIndex: LongWord): LongWord; virtual;
    function FindOrCreateNew(const AKey: string): THTCustomNode; virtual;
    procedure SetHashFunction(AHashFunction: THashFunction); virtual;
    function FindChainForAdd(const AKey: string): TFPObjectList;
  public
    constructor Create;
    constructor CreateWith(AHashTableSize: LongWord; AHashFunc: THashFunction);
    destructor Destroy; override;
    procedure ChangeTableSize(const ANewSize: LongWord); virtual;
    procedure Clear; virtual;
    procedure Delete(const AKey: string); virtual;
    function Find(const AKey: string): THTCustomNode;
    function IsEmpty: Boolean;
    property HashFunction: THashFunction read FHashFunction write SetHashFunction;
    property Count: LongWord read FCount;
    property HashTableSize: LongWord read FHashTableSize write SetHashTableSize;
    property HashTable: TFPObjectList read FHashTable;
    property VoidSlots: LongWord read GetVoidSlots;
    property LoadFactor: Double read GetLoadFactor;
    property AVGChainLen: Double read GetAVGChainLen;
    property MaxChainLength: LongWord read GetMaxChainLength;
    property NumberOfCollisions: LongWord read GetNumberOfCollisions;
    property Density: LongWord read GetDensity;
  end;

  THTDataNode = class(THTCustomNode)
  private
    FData: Pointer;
  public
    property Data: Pointer read FData write FData;
  end;

  THTNode = THTDataNode;
  TDataIteratorMethod = procedure(Item: Pointer; const Key: string; var Continue: Boolean) of object;
  TDataIteratorCallback = procedure(Item: Pointer; const Key: string; var Continue: Boolean);
  TIteratorMethod = TDataIteratorMethod;

  TFPDataHashTable = class(TFPCustomHashTable)
  protected
    function CreateNewNode(const AKey: string): THTCustomNode; override;
    procedure AddNode(ANode: THTCustomNode); override;
    procedure SetData(const Index: string; const AValue: Pointer); virtual;
    function GetData(const Index: string): Pointer; virtual;
    function ForEachCall(AMethod: TDataIteratorMethod): THTDataNode; virtual;
  public
    procedure Add(const AKey: string; AItem: Pointer); virtual;
    function Iterate(AMethod: TDataIteratorMethod): Pointer; virtual;
    function Iterate(AMethod: TDataIteratorCallback): Pointer; virtual;
    property Items[const Index: string]: Pointer read GetData write SetData; default;
  end;

  THTStringNode = class(THTCustomNode)
  private
    FData: string;
  public
    property Data: string read FData write FData;
  end;

  TStringIteratorMethod = procedure(Item: string; const Key: string; var Continue: Boolean) of object;
  TStringIteratorCallback = procedure(Item: string; const Key: string; var Continue: Boolean);

  TFPStringHashTable = class(TFPCustomHashTable)
  protected
    function CreateNewNode(const AKey: string): THTCustomNode; override;
    procedure AddNode(ANode: THTCustomNode); override;
    procedure SetData(const Index: string; const AValue: string); virtual;
    function GetData(const Index: string): string; virtual;
    function ForEachCall(AMethod: TStringIteratorMethod): THTStringNode; virtual;
  public
    procedure Add(const AKey: string; const AItem: string); virtual;
    function Iterate(AMethod: TStringIteratorMethod): string; virtual;
    function Iterate(AMethod: TStringIteratorCallback): string; virtual;
    property Items[const Index: string]: string read GetData write SetData; default;
  end;

  THTObjectNode = class(THTCustomNode)
  private
    FData: TObject;
  public
    property Data: TObject read FData write FData;
  end;

  THTOwnedObjectNode = class(THTObjectNode)
  public
    destructor Destroy; override;
  end;

  TObjectIteratorMethod = procedure(Item: TObject; const Key: string; var Continue: Boolean) of object;
  TObjectIteratorCallback = procedure(Item: TObject; const Key: string; var Continue: Boolean);

  TFPObjectHashTable = class(TFPCustomHashTable)
  private
    FOwnsObjects: Boolean;
  protected
    function CreateNewNode(const AKey: string): THTCustomNode; override;
    procedure AddNode(ANode: THTCustomNode); override;
    procedure SetData(const Index: string; AValue: TObject); virtual;
    function GetData(const Index: string): TObject; virtual;
    function ForEachCall(AMethod: TObjectIteratorMethod): THTObjectNode; virtual;
  public
    constructor Create(AOwnsObjects: Boolean = True);
    constructor CreateWith(AHashTableSize: LongWord; AHashFunc: THashFunction; AOwnsObjects: Boolean = True);
    procedure Add(const AKey: string; AItem: TObject); virtual;
    function Iterate(AMethod: TObjectIteratorMethod): TObject; virtual;
    function Iterate(AMethod: TObjectIteratorCallback): TObject; virtual;
    property Items[const Index: string]: TObject read GetData write SetData; default;
    property OwnsObjects: Boolean read FOwnsObjects;
  end;

  { Tables whose keys are pointers }

  TBucketItem = record
    Item, Data: Pointer;
  end;
  TBucketItemArray = array of TBucketItem;

  PBucket = ^TBucket;
  TBucket = record
    Count: Integer;
    Items: TBucketItemArray;
  end;
  TBucketArray = array of TBucket;

  TBucketProc = procedure(AInfo, AItem, AData: Pointer; out AContinue: Boolean);
  TBucketProcObject = procedure(AItem, AData: Pointer; out AContinue: Boolean) of object;
  TBucketListSizes = (bl2, bl4, bl8, bl16, bl32, bl64, bl128, bl256);

  TCustomBucketList = class
  private
    FBuckets: TBucketArray;
    function GetBucketCount: Integer;
    procedure SetBucketCount(const Value: Integer);
    function GetData(AItem: Pointer): Pointer;
    procedure SetData(AItem: Pointer; const AData: Pointer);
  protected
    procedure GetBucketItem(AItem: Pointer; out ABucket, AIndex: Integer);
    function AddItem(ABucket: Integer; AItem, AData: Pointer): Pointer; virtual;
    function BucketFor(AItem: Pointer): Integer; virtual; abstract;
    function DeleteItem(ABucket, AIndex: Integer): Pointer; virtual;
    procedure Error(Msg: string; Args: array of const);
    function FindItem(AItem: Pointer; out ABucket, AIndex: Integer): Boolean; virtual;
    property Buckets: TBucketArray read FBuckets;
    property BucketCount: Integer read GetBucketCount write SetBucketCount;
  public
    destructor Destroy; override;
    procedure Clear;
    function Add(AItem, AData: Pointer): Pointer;
    procedure Assign(AList: TCustomBucketList);
    function Exists(AItem: Pointer): Boolean;
    function Find(AItem: Pointer; out AData: Pointer): Boolean;
    function ForEach(AProc: TBucketProc; AInfo: Pointer = nil): Boolean;
    function ForEach(AProc: TBucketProcObject): Boolean;
    function Remove(AItem: Pointer): Pointer;
    property Data[AItem: Pointer]: Pointer read GetData write SetData; default;
  end;

  TBucketList = class(TCustomBucketList)
  protected
    function BucketFor(AItem: Pointer): Integer; override;
  public
    constructor Create(ABuckets: TBucketListSizes = bl16);
  end;

  TObjectBucketList = class(TBucketList)
  protected
    function GetData(AItem: TObject): TObject;
    procedure SetData(AItem: TObject; const AData: TObject);
  public
    function Add(AItem, AData: TObject): TObject;
    function Remove(AItem: TObject): TObject;
    property Data[AItem: TObject]: TObject read GetData write SetData; default;
  end;

function RSHash(const S: string; const TableSize: LongWord): LongWord;

implementation

uses
  RtlConsts;

{$include contnrs_lists.inc}
{$include contnrs_queues.inc}
{$include contnrs_hashlist.inc}
{$include contnrs_hashobjects.inc}
{$include contnrs_tables.inc}
{$include contnrs_typedtables.inc}
{$include contnrs_buckets.inc}

end.
