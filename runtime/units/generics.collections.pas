{ Generic lists, queues, stacks, dictionaries, sets and trees. In all of them, a comparer that is nil is the default. }
unit Generics.Collections;

{$mode delphi}

interface

uses
  SysUtils, Classes, Generics.Defaults;

type
  EAVLTree = class(Exception);

  TCollectionNotification = (cnAdded, cnRemoved, cnExtracted);
  TCollectionNotifyEvent<T> = procedure(Sender: TObject; constref Item: T; Action: TCollectionNotification) of object;

  TEmptyRecord = record
  end;

  TPair<TKey, TValue> = record
    Key: TKey;
    Value: TValue;
    class function Create(AKey: TKey; AValue: TValue): TPair<TKey, TValue>; static;
  end;

  { CompareResult is that of the candidate, the last item that was looked at, with the one that was sought. }
  TBinarySearchResult = record
    FoundIndex, CandidateIndex, CompareResult: SizeInt;
  end;

  TArrayHelper<T> = class
  private type
    PT = ^T;
    { Items are moved as plain bytes, so that no reference is counted. }
    TBytesOfItem = array[1..SizeOf(T)] of Byte;
    PBytesOfItem = ^TBytesOfItem;
  private
    class function Order(const Comparer: IComparer<T>; constref Left, Right: T): Integer; static; inline;
    class procedure Swap(var Left, Right: T); static; inline;
    class procedure QuickSort(Bottom, Top: PT; const Comparer: IComparer<T>); static;
  public
    class procedure Sort(var Values: array of T); overload;
    class procedure Sort(var Values: array of T; const Comparer: IComparer<T>); overload;
    class procedure Sort(var Values: array of T; const Comparer: IComparer<T>; Index, Count: SizeInt); overload;
    class function BinarySearch(constref Values: array of T; constref Item: T; out Outcome: TBinarySearchResult;
      const Comparer: IComparer<T>; Index, Count: SizeInt): Boolean; overload;
    class function BinarySearch(constref Values: array of T; constref Item: T; out Outcome: TBinarySearchResult;
      const Comparer: IComparer<T> = nil): Boolean; overload;
    class function BinarySearch(constref Values: array of T; constref Item: T; out FoundIndex: SizeInt;
      const Comparer: IComparer<T>; Index, Count: SizeInt): Boolean; overload;
    class function BinarySearch(constref Values: array of T; constref Item: T; out FoundIndex: SizeInt;
      const Comparer: IComparer<T> = nil): Boolean; overload;
  end;

  IEnumerator<T> = interface
    function GetCurrent: T;
    function MoveNext: Boolean;
    procedure Reset;
    property Current: T read GetCurrent;
  end;

  IEnumerable<T> = interface
    function GetEnumerator: IEnumerator<T>;
  end;

  { For `for P in List.Ptr^`. It steps through an array of slots, and gives the address of a part of each. }
  TPointers<T> = record
  public type
    PT = ^T;
    PPointers = ^TPointers<T>;
  private
    FSlot: PByte;
    FLeft, FSlotSize, FOffset: SizeInt;
    function GetCurrent: PT; inline;
    { A slot whose part has an Offset starts with a hash, which is 0 if it is free. }
    class function Over(Slots: Pointer; Count, SlotSize, Offset: SizeInt): PPointers; static;
  public
    function GetEnumerator: TPointers<T>; inline;
    function MoveNext: Boolean; inline;
    property Current: PT read GetCurrent;
  end;

  TEnumerator<T> = class abstract
  protected
    function DoGetCurrent: T; virtual; abstract;
    function DoMoveNext: Boolean; virtual; abstract;
  public
    function MoveNext: Boolean;
    property Current: T read DoGetCurrent;
  end;

  { Each collection hides GetEnumerator with one whose loop makes no virtual call. }
  TEnumerable<T> = class abstract
  protected
    function DoGetEnumerator: TEnumerator<T>; virtual; abstract;
  public
    function GetEnumerator: TEnumerator<T>;
    function ToArray: TArray<T>; overload; virtual;
  end;

{$include generics_list_classes.inc}
{$include generics_dictionary_classes.inc}
{$include generics_tree_classes.inc}
{$include generics_set_classes.inc}

implementation

const
  NoSuchKey = 'Dictionary key does not exist';

procedure RaiseOutOfRange;
begin
  raise EArgumentOutOfRangeException.Create('Argument out of range');
end;

procedure RaiseListError(const Message: string);
begin
  raise EListError.Create(Message);
end;

procedure CheckIndex(Index, Limit: SizeInt); inline;
begin
  if SizeUInt(Index) >= SizeUInt(Limit) then
    RaiseOutOfRange;
end;

procedure CheckRange(Index, Count, Limit: SizeInt);
begin
  if (Index < 0) or (Count < 0) or (Count > Limit - Index) then
    RaiseOutOfRange;
end;

{ Item is an instance wherever IsOwned is set. }
procedure FreeIfRemoved(const Item; IsOwned: Boolean; Action: TCollectionNotification);
begin
  if IsOwned and (Action = cnRemoved) then
    TObject(Item).Free;
end;

{$include generics_arrays.inc}
{$include generics_lists.inc}
{$include generics_special_lists.inc}
{$include generics_queues.inc}
{$include generics_dictionaries.inc}
{$include generics_dictionary_views.inc}
{$include generics_trees.inc}
{$include generics_tree_views.inc}
{$include generics_sets.inc}

end.
