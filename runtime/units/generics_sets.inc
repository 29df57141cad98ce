{ Generics.Collections: the sets. }

constructor TCustomSet<T>.Create(Collection: TEnumerable<T>);
begin
  Create;
  AddRange(Collection);
end;

procedure TCustomSet<T>.PassOn(Sender: TObject; constref Item: T; Action: TCollectionNotification);
begin
  if Assigned(FOnNotify) then
    FOnNotify(Self, Item, Action);
end;

function TCustomSet<T>.AddRange(constref Values: array of T): Boolean;
var
  I: SizeInt;
begin
  Result := True;
  for I := 0 to High(Values) do
    Result := Add(Values[I]) and Result;
end;

function TCustomSet<T>.AddRange(const Collection: IEnumerable<T>): Boolean;
var
  Item: T;
begin
  Result := True;
  for Item in Collection do
    Result := Add(Item) and Result;
end;

function TCustomSet<T>.AddRange(Collection: TEnumerable<T>): Boolean;
begin
  Result := AddRange(Collection.ToArray);
end;

procedure TCustomSet<T>.UnionWith(Other: TCustomSet<T>);
begin
  AddRange(Other);
end;

procedure TCustomSet<T>.IntersectWith(Other: TCustomSet<T>);
var
  Item: T;
begin
  for Item in ToArray do
    if not Other.Contains(Item) then
      Remove(Item);
end;

procedure TCustomSet<T>.ExceptWith(Other: TCustomSet<T>);
var
  Item: T;
begin
  for Item in Other.ToArray do
    Remove(Item);
end;

procedure TCustomSet<T>.SymmetricExceptWith(Other: TCustomSet<T>);
var
  Items: TArray<T>;
  I, Shared: SizeInt;
begin
  Items := Other.ToArray;
  Shared := 0;
  for I := 0 to High(Items) do
    if not Add(Items[I]) then
    begin
      Items[Shared] := Items[I];
      Inc(Shared);
    end;
  for I := 0 to Shared - 1 do
    Remove(Items[I]);
end;

constructor THashSet<T>.Create;
begin
  FTable := TTable.Create;
end;

constructor THashSet<T>.Create(const Comparer: IEqualityComparer<T>);
begin
  FTable := TTable.Create(Comparer);
end;

destructor THashSet<T>.Destroy;
begin
  FTable.Free;
  inherited Destroy;
end;

function THashSet<T>.GetEnumerator: TTable.TKeyEnumerator;
begin
  Result := TTable.TKeyEnumerator.Create(FTable);
end;

function THashSet<T>.DoGetEnumerator: TEnumerator<T>;
begin
  Result := GetEnumerator;
end;

procedure THashSet<T>.SetOnNotify(Value: TCollectionNotifyEvent<T>);
begin
  FOnNotify := Value;
  FTable.OnKeyNotify := PassOn;
end;

function THashSet<T>.GetCount: SizeInt;
begin
  Result := FTable.Count;
end;

function THashSet<T>.GetCapacity: SizeInt;
begin
  Result := FTable.Capacity;
end;

procedure THashSet<T>.SetCapacity(Value: SizeInt);
begin
  FTable.Capacity := Value;
end;

function THashSet<T>.Add(constref Value: T): Boolean;
begin
  Result := FTable.TryAdd(Value, Default(TEmptyRecord));
end;

function THashSet<T>.Remove(constref Value: T): Boolean;
var
  Index: SizeInt;
begin
  Index := FTable.Locate(Value, FTable.HashOf(Value));
  Result := Index >= 0;
  if Result then
    FTable.RemoveAt(Index, cnRemoved);
end;

function THashSet<T>.Extract(constref Value: T): T;
begin
  Result := FTable.ExtractPair(Value).Key;
end;

function THashSet<T>.Contains(constref Value: T): Boolean;
begin
  Result := FTable.ContainsKey(Value);
end;

procedure THashSet<T>.Clear;
begin
  FTable.Clear;
end;

procedure THashSet<T>.TrimExcess;
begin
  FTable.TrimExcess;
end;

constructor TSortedSet<T>.Create;
begin
  FTree := TAVLTree<T>.Create;
end;

constructor TSortedSet<T>.Create(const Comparer: IComparer<T>);
begin
  FTree := TAVLTree<T>.Create(Comparer);
end;

destructor TSortedSet<T>.Destroy;
begin
  FTree.Free;
  inherited Destroy;
end;

function TSortedSet<T>.DoGetEnumerator: TEnumerator<T>;
begin
  Result := FTree.Keys.GetEnumerator;
end;

procedure TSortedSet<T>.SetOnNotify(Value: TCollectionNotifyEvent<T>);
begin
  FOnNotify := Value;
  FTree.OnNotify := PassOn;
end;

function TSortedSet<T>.GetCount: SizeInt;
begin
  Result := FTree.Count;
end;

function TSortedSet<T>.Add(constref Value: T): Boolean;
begin
  Result := FTree.Add(Value) <> nil;
end;

function TSortedSet<T>.Remove(constref Value: T): Boolean;
begin
  Result := FTree.Remove(Value);
end;

function TSortedSet<T>.Extract(constref Value: T): T;
begin
  Result := FTree.ExtractPair(Value).Key;
end;

function TSortedSet<T>.Contains(constref Value: T): Boolean;
begin
  Result := FTree.ContainsKey(Value);
end;

procedure TSortedSet<T>.Clear;
begin
  FTree.Clear;
end;
