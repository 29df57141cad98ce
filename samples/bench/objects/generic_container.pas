{ A generic list with checked indices, an enumerator and a comparer: fills, sorts and sums it. }
program GenericContainer;
{$mode delphi}
uses SysUtils;
type
  TComparer<T> = class
    function Compare(const A, B: T): Integer; virtual; abstract;
  end;
  TList<T> = class
  public type
    TEnumerator = class
      FList: TList<T>;
      FIndex: Integer;
      function MoveNext: Boolean;
      function GetCurrent: T;
      property Current: T read GetCurrent;
    end;
  private
    FItems: array of T;
    FCount: Integer;
    function GetItem(Index: Integer): T;
    procedure SetItem(Index: Integer; const Item: T);
  public
    procedure Add(const Item: T);
    procedure Sort(Comparer: TComparer<T>; Low, High: Integer);
    function GetEnumerator: TEnumerator;
    property Count: Integer read FCount;
    property Items[Index: Integer]: T read GetItem write SetItem; default;
  end;
  TEntry = record
    Key, Value: Integer;
  end;
  TByKey = class(TComparer<TEntry>)
    function Compare(const A, B: TEntry): Integer; override;
  end;

function TList<T>.TEnumerator.MoveNext: Boolean;
begin
  Inc(FIndex);
  Result := FIndex < FList.Count;
end;

function TList<T>.TEnumerator.GetCurrent: T;
begin
  Result := FList[FIndex];
end;

function TList<T>.GetItem(Index: Integer): T;
begin
  if (Index < 0) or (Index >= FCount) then raise ERangeError.Create('no such item');
  Result := FItems[Index];
end;

procedure TList<T>.SetItem(Index: Integer; const Item: T);
begin
  if (Index < 0) or (Index >= FCount) then raise ERangeError.Create('no such item');
  FItems[Index] := Item;
end;

procedure TList<T>.Add(const Item: T);
begin
  if FCount = Length(FItems) then SetLength(FItems, 2 * FCount + 4);
  FItems[FCount] := Item;
  Inc(FCount);
end;

procedure TList<T>.Sort(Comparer: TComparer<T>; Low, High: Integer);
var
  I, J: Integer;
  Pivot, Held: T;
begin
  if Low >= High then Exit;
  I := Low;
  J := High;
  Pivot := Items[(Low + High) div 2];
  repeat
    while Comparer.Compare(Items[I], Pivot) < 0 do Inc(I);
    while Comparer.Compare(Items[J], Pivot) > 0 do Dec(J);
    if I <= J then
    begin
      Held := Items[I];
      Items[I] := Items[J];
      Items[J] := Held;
      Inc(I);
      Dec(J);
    end;
  until I > J;
  Sort(Comparer, Low, J);
  Sort(Comparer, I, High);
end;

function TList<T>.GetEnumerator: TEnumerator;
begin
  Result := TEnumerator.Create;
  Result.FList := Self;
  Result.FIndex := -1;
end;

function TByKey.Compare(const A, B: TEntry): Integer;
begin
  Result := A.Key - B.Key;
end;

var
  List: TList<TEntry>;
  Entry: TEntry;
  ByKey: TByKey;
  Rounds, Round, I: Integer;
  Total: Int64;
begin
  ReadLn(Rounds);
  ByKey := TByKey.Create;
  Total := 0;
  for Round := 1 to Rounds do
  begin
    List := TList<TEntry>.Create;
    try
      for I := 1 to 20000 do
      begin
        Entry.Key := Int64(I) * 7919 * Round mod 100003;
        Entry.Value := I;
        List.Add(Entry);
      end;
      List.Sort(ByKey, 0, List.Count - 1);
      for I := 1 to 10 do
        for Entry in List do Total := (Total * 3 + Entry.Key) and $FFFFFFFF;
    finally
      List.Free;
    end;
  end;
  WriteLn(Total);
end.
