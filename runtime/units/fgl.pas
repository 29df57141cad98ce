{ Generic lists and maps. Each keeps its items in one array, and a map may keep that sorted. }
unit fgl;

{$mode objfpc}{$H+}

interface

uses
  Types, SysUtils;

const
  MaxListSize = MaxInt div 16;
  MaxGListSize = MaxInt div 1024;

type
  EListError = class(Exception);

  TFPSListCompareFunc = function(Key1, Key2: Pointer): Integer of object;

  { Items of any one size, which are passed by address. The memory after the last item is always zero. }
  TFPSList = class
  private
    procedure CloseGap(Index, Size: Integer);
  protected
    FList: PByte;
    FCount: Integer;
    FCapacity: Integer;
    FItemSize: Integer;
    procedure CopyItem(Src, Dest: Pointer); virtual;
    procedure CopyItems(Src, Dest: Pointer; ACount: Integer); virtual;
    { Is called for each item that is deleted. }
    procedure Deref(Item: Pointer); virtual; overload;
    procedure Deref(FromIndex, ToIndex: Integer); overload;
    function Get(Index: Integer): Pointer;
    procedure Put(Index: Integer; Item: Pointer);
    function InternalGet(Index: Integer): Pointer; inline;
    procedure InternalPut(Index: Integer; NewItem: Pointer);
    procedure InternalExchange(Index1, Index2: Integer);
    procedure QuickSort(L, R: Integer; Compare: TFPSListCompareFunc);
    procedure SetCapacity(NewCapacity: Integer);
    procedure SetCount(NewCount: Integer);
    procedure RaiseIndexError(Index: Integer);
    procedure CheckIndex(AIndex: Integer); inline;
    function GetFirst: Pointer;
    procedure SetFirst(const Value: Pointer);
    function GetLast: Pointer;
    procedure SetLast(const Value: Pointer);
    { Takes an item out without Deref. }
    procedure ExtractAt(Index: Integer; ResultPtr: Pointer);
    property InternalItems[Index: Integer]: Pointer read InternalGet write InternalPut;
  public
    constructor Create(AItemSize: Integer = SizeOf(Pointer));
    destructor Destroy; override;
    class function ItemIsManaged: Boolean; virtual;
    class procedure Error(const Msg: string; Data: PtrInt);
    function Add(Item: Pointer): Integer;
    procedure AddList(Obj: TFPSList);
    procedure Assign(Obj: TFPSList);
    procedure Clear;
    procedure Delete(Index: Integer);
    procedure DeleteRange(IndexFrom, IndexTo: Integer);
    procedure Exchange(Index1, Index2: Integer);
    function Expand: TFPSList;
    procedure Extract(Item: Pointer; ResultPtr: Pointer);
    function IndexOf(Item: Pointer): Integer;
    procedure Insert(Index: Integer; Item: Pointer);
    function Insert(Index: Integer): Pointer;
    procedure Move(CurIndex, NewIndex: Integer);
    function Remove(Item: Pointer): Integer;
    procedure Pack;
    procedure Sort(Compare: TFPSListCompareFunc);
    property Capacity: Integer read FCapacity write SetCapacity;
    property Count: Integer read FCount write SetCount;
    property Items[Index: Integer]: Pointer read Get write Put; default;
    property ItemSize: Integer read FItemSize;
    property List: PByte read FList;
    property First: Pointer read GetFirst write SetFirst;
    property Last: Pointer read GetLast write SetLast;
  end;

  generic TFPGListEnumerator<T> = class
  protected
    FList: TFPSList;
    FPosition: Integer;
    function GetCurrent: T; inline;
  public
    constructor Create(AList: TFPSList);
    function MoveNext: Boolean; inline;
    property Current: T read GetCurrent;
  end;

  generic TFPGList<T> = class(TFPSList)
  public type
    TCompareFunc = function(const Item1, Item2: T): Integer;
    PT = ^T;
    TTypeList = array[0..MaxGListSize] of T;
    PTypeList = ^TTypeList;
    TFPGListEnumeratorSpec = specialize TFPGListEnumerator<T>;
  private
    procedure SortRange(L, R: SizeInt; Compare: TCompareFunc);
  protected
    procedure CopyItem(Src, Dest: Pointer); override;
    procedure Deref(Item: Pointer); override;
    function Get(Index: Integer): T; inline;
    procedure Put(Index: Integer; const Item: T); inline;
    function GetList: PTypeList; inline;
    function GetFirst: T;
    procedure SetFirst(const Value: T);
    function GetLast: T;
    procedure SetLast(const Value: T);
  public
    constructor Create;
    class function ItemIsManaged: Boolean; override;
    function Add(const Item: T): Integer;
    procedure AddList(Source: TFPGList);
    procedure Assign(Source: TFPGList);
    function Extract(const Item: T): T;
    function GetEnumerator: TFPGListEnumeratorSpec; inline;
    function IndexOf(const Item: T): Integer;
    procedure Insert(Index: Integer; const Item: T);
    function Remove(const Item: T): Integer;
    procedure Sort(Compare: TCompareFunc);
    property First: T read GetFirst write SetFirst;
    property Last: T read GetLast write SetLast;
    property Items[Index: Integer]: T read Get write Put; default;
    property List: PTypeList read GetList;
  end;

  { While FreeObjects is set, it frees the instances that are deleted or replaced. }
  generic TFPGObjectList<T: TObject> = class(specialize TFPGList<T>)
  protected
    FFreeObjects: Boolean;
    procedure CopyItem(Src, Dest: Pointer); override;
    procedure Deref(Item: Pointer); override;
    procedure Put(Index: Integer; const Item: T);
  public
    constructor Create(AFreeObjects: Boolean = True);
    property Items[Index: Integer]: T read Get write Put; default;
    property FreeObjects: Boolean read FFreeObjects write FFreeObjects;
  end;

  { T is an interface, or a class with _AddRef and _Release. }
  generic TFPGInterfacedObjectList<T> = class(specialize TFPGList<T>)
  protected
    procedure CopyItem(Src, Dest: Pointer); override;
    procedure Deref(Item: Pointer); override;
    procedure Put(Index: Integer; const Item: T);
  public
    property Items[Index: Integer]: T read Get write Put; default;
  end;

  { An item is a key, and then its data with no padding. }
  TFPSMap = class(TFPSList)
  private
    FKeySize: Integer;
    FDataSize: Integer;
    FDuplicates: TDuplicates;
    FSorted: Boolean;
    FOnKeyPtrCompare: TFPSListCompareFunc;
    FOnDataPtrCompare: TFPSListCompareFunc;
    procedure SetSorted(Value: Boolean);
    procedure RefuseIfSorted;
  protected
    function BinaryCompareKey(Key1, Key2: Pointer): Integer;
    function BinaryCompareData(Data1, Data2: Pointer): Integer;
    procedure SetOnKeyPtrCompare(Proc: TFPSListCompareFunc);
    procedure SetOnDataPtrCompare(Proc: TFPSListCompareFunc);
    procedure InitOnPtrCompare; virtual;
    procedure CopyKey(Src, Dest: Pointer); virtual;
    procedure CopyData(Src, Dest: Pointer); virtual;
    function GetKey(Index: Integer): Pointer;
    function GetData(Index: Integer): Pointer;
    function GetKeyData(AKey: Pointer): Pointer;
    procedure PutKey(Index: Integer; AKey: Pointer);
    procedure PutData(Index: Integer; AData: Pointer);
    procedure PutKeyData(AKey: Pointer; NewData: Pointer);
    { The typed maps override the searches, to compare keys without a call. }
    function LinearIndexOf(AKey: Pointer): Integer; virtual;
    function Bisect(AKey: Pointer; out Index: Integer): Boolean; virtual;
  public
    constructor Create(AKeySize: Integer = SizeOf(Pointer); ADataSize: Integer = SizeOf(Pointer));
    function Add(AKey, AData: Pointer): Integer;
    function Add(AKey: Pointer): Integer;
    function Find(AKey: Pointer; out Index: Integer): Boolean;
    function IndexOf(AKey: Pointer): Integer;
    function IndexOfData(AData: Pointer): Integer;
    function Insert(Index: Integer): Pointer;
    procedure Insert(Index: Integer; out AKey, AData: Pointer);
    procedure InsertKey(Index: Integer; AKey: Pointer);
    procedure InsertKeyData(Index: Integer; AKey, AData: Pointer);
    function Remove(AKey: Pointer): Integer;
    procedure Sort;
    property Duplicates: TDuplicates read FDuplicates write FDuplicates;
    property KeySize: Integer read FKeySize;
    property DataSize: Integer read FDataSize;
    property Keys[Index: Integer]: Pointer read GetKey write PutKey;
    property Data[Index: Integer]: Pointer read GetData write PutData;
    property KeyData[Key: Pointer]: Pointer read GetKeyData write PutKeyData; default;
    property Sorted: Boolean read FSorted write SetSorted;
    property OnPtrCompare: TFPSListCompareFunc read FOnKeyPtrCompare write SetOnKeyPtrCompare;
    property OnKeyPtrCompare: TFPSListCompareFunc read FOnKeyPtrCompare write SetOnKeyPtrCompare;
    property OnDataPtrCompare: TFPSListCompareFunc read FOnDataPtrCompare write SetOnDataPtrCompare;
  end;

  { Unless they are given functions, keys are compared by `<` and `>`, and data by their bytes. }
  generic TFPGMap<TKey, TData> = class(TFPSMap)
  public type
    TKeyCompareFunc = function(const Key1, Key2: TKey): Integer;
    TDataCompareFunc = function(const Data1, Data2: TData): Integer;
    PKey = ^TKey;
  private type
    PStoredData = ^TData;
  private
    function KeyAt(Index: SizeInt): PKey; inline;
    function DataAt(Index: SizeInt): PStoredData; inline;
    function HasOwnOrder: Boolean; inline;
  protected
    FOnKeyCompare: TKeyCompareFunc;
    FOnDataCompare: TDataCompareFunc;
    procedure CopyItem(Src, Dest: Pointer); override;
    procedure CopyKey(Src, Dest: Pointer); override;
    procedure CopyData(Src, Dest: Pointer); override;
    procedure Deref(Item: Pointer); override;
    procedure InitOnPtrCompare; override;
    function LinearIndexOf(AKey: Pointer): Integer; override;
    function Bisect(AKey: Pointer; out Index: Integer): Boolean; override;
    function KeyCompare(Key1, Key2: Pointer): Integer;
    function KeyCustomCompare(Key1, Key2: Pointer): Integer;
    function DataCustomCompare(Data1, Data2: Pointer): Integer;
    procedure SetOnKeyCompare(NewCompare: TKeyCompareFunc);
    procedure SetOnDataCompare(NewCompare: TDataCompareFunc);
    function GetKey(Index: Integer): TKey; inline;
    function GetData(Index: Integer): TData; inline;
    function GetKeyData(const AKey: TKey): TData;
    procedure PutKey(Index: Integer; const NewKey: TKey);
    procedure PutData(Index: Integer; const NewData: TData);
    procedure PutKeyData(const AKey: TKey; const NewData: TData);
  public
    constructor Create;
    function Add(const AKey: TKey; const AData: TData): Integer;
    function Add(const AKey: TKey): Integer;
    procedure AddOrSetData(const AKey: TKey; const AData: TData);
    function Find(const AKey: TKey; out Index: Integer): Boolean;
    function TryGetData(const AKey: TKey; out AData: TData): Boolean;
    function IndexOf(const AKey: TKey): Integer;
    function IndexOfData(const AData: TData): Integer;
    procedure InsertKey(Index: Integer; const AKey: TKey);
    procedure InsertKeyData(Index: Integer; const AKey: TKey; const AData: TData);
    function Remove(const AKey: TKey): Integer;
    property Keys[Index: Integer]: TKey read GetKey write PutKey;
    property Data[Index: Integer]: TData read GetData write PutData;
    property KeyData[const AKey: TKey]: TData read GetKeyData write PutKeyData; default;
    property OnCompare: TKeyCompareFunc read FOnKeyCompare write SetOnKeyCompare;
    property OnKeyCompare: TKeyCompareFunc read FOnKeyCompare write SetOnKeyCompare;
    property OnDataCompare: TDataCompareFunc read FOnDataCompare write SetOnDataCompare;
  end;

  generic TFPGMapObject<TKey; TData: TObject> = class(specialize TFPGMap<TKey, TData>)
  protected
    FFreeObjects: Boolean;
    procedure CopyData(Src, Dest: Pointer); override;
    procedure Deref(Item: Pointer); override;
  public
    constructor Create(AFreeObjects: Boolean = True);
  end;

  generic TFPGMapInterfacedObjectData<TKey, TData> = class(specialize TFPGMap<TKey, TData>)
  protected
    procedure CopyData(Src, Dest: Pointer); override;
    procedure Deref(Item: Pointer); override;
  end;

implementation

{ Frees the instance at Dest if it is owned, unless it is the one that takes its place. }
procedure ReplaceInstance(Dest: PPointer; Instance: Pointer; IsOwned: Boolean);
begin
  if IsOwned and (Dest^ <> Instance) then
    TObject(Dest^).Free;
  Dest^ := Instance;
end;

{$include fgl_untyped_list.inc}
{$include fgl_lists.inc}
{$include fgl_untyped_map.inc}
{$include fgl_maps.inc}

end.
