{ Generics.Collections: TList. }

constructor TList<T>.Create;
begin
  InitializeList;
end;

constructor TList<T>.Create(const Comparer: IComparer<T>);
begin
  InitializeList;
  FComparer := TComparer<T>.UnlessDefault(Comparer);
end;

constructor TList<T>.Create(Collection: TEnumerable<T>);
begin
  InitializeList;
  AddRange(Collection);
end;

destructor TList<T>.Destroy;
begin
  SetCapacity(0);
  inherited Destroy;
end;

procedure TList<T>.InitializeList;
begin
end;

function TList<T>.GetEnumerator: TEnumerator;
begin
  Result := TEnumerator.Create(Self);
end;

procedure TList<T>.SetCapacity(Value: SizeInt);
begin
  if Value < FLength then
    SetCount(Value);
  SetLength(FItems, Value);
end;

procedure TList<T>.SetCount(Value: SizeInt);
begin
  if Value > Length(FItems) then
    SetLength(FItems, Value);
  if Value < FLength then
    DeleteRange(Value, FLength - Value)
  else
    FLength := Value;
end;

function TList<T>.GetItem(Index: SizeInt): T;
begin
  CheckIndex(Index, FLength);
  Result := FItems[Index];
end;

procedure TList<T>.SetItem(Index: SizeInt; const Value: T);
begin
  CheckIndex(Index, FLength);
  Announce(FItems[Index], cnRemoved);
  FItems[Index] := Value;
  Announce(FItems[Index], cnAdded);
end;

function TList<T>.Add(constref Value: T): SizeInt;
begin
  Result := FLength;
  Append(Value);
end;

procedure TList<T>.AddRange(constref Values: array of T);
var
  I: SizeInt;
begin
  for I := 0 to High(Values) do
    Add(Values[I]);
end;

procedure TList<T>.AddRange(const Collection: IEnumerable<T>);
var
  Item: T;
begin
  for Item in Collection do
    Add(Item);
end;

procedure TList<T>.AddRange(Collection: TEnumerable<T>);
begin
  AddRange(Collection.ToArray);
end;

procedure TList<T>.InternalInsert(Index: SizeInt; constref Value: T);
begin
  CheckIndex(Index, FLength + 1);
  if FLength = Length(FItems) then
    Grow(FLength + 1);
  if Index < FLength then
  begin
    System.Move(FItems[Index], FItems[Index + 1], (FLength - Index) * SizeOf(T));
    FillChar(FItems[Index], SizeOf(T), 0);
  end;
  FItems[Index] := Value;
  Inc(FLength);
  Announce(Value, cnAdded);
end;

procedure TList<T>.Insert(Index: SizeInt; constref Value: T);
begin
  InternalInsert(Index, Value);
end;

procedure TList<T>.InsertRange(Index: SizeInt; constref Values: array of T);
var
  I: SizeInt;
begin
  CheckIndex(Index, FLength + 1);
  Grow(FLength + Length(Values));
  if (Index < FLength) and (Length(Values) > 0) then
  begin
    System.Move(FItems[Index], FItems[Index + Length(Values)], (FLength - Index) * SizeOf(T));
    FillChar(FItems[Index], Length(Values) * SizeOf(T), 0);
  end;
  Inc(FLength, Length(Values));
  for I := 0 to High(Values) do
  begin
    FItems[Index + I] := Values[I];
    Announce(Values[I], cnAdded);
  end;
end;

procedure TList<T>.InsertRange(Index: SizeInt; const Collection: IEnumerable<T>);
var
  Item: T;
begin
  for Item in Collection do
  begin
    Insert(Index, Item);
    Inc(Index);
  end;
end;

procedure TList<T>.InsertRange(Index: SizeInt; const Collection: TEnumerable<T>);
begin
  InsertRange(Index, Collection.ToArray);
end;

function TList<T>.Remove(constref Value: T): SizeInt;
begin
  Result := IndexOf(Value);
  if Result >= 0 then
    Delete(Result);
end;

procedure TList<T>.Delete(Index: SizeInt);
begin
  DoRemove(Index, cnRemoved);
end;

{ The list is whole again before anyone is notified. }
procedure TList<T>.DeleteRange(Index, ACount: SizeInt);
var
  Removed: TArray<T>;
  I: SizeInt;
begin
  if ACount = 0 then
    Exit;
  CheckRange(Index, ACount, FLength);
  if IsWatched then
    Removed := Copy(FItems, Index, ACount);
  Finalize(FItems[Index], ACount);
  Dec(FLength, ACount);
  if Index < FLength then
    System.Move(FItems[Index + ACount], FItems[Index], (FLength - Index) * SizeOf(T));
  FillChar(FItems[FLength], ACount * SizeOf(T), 0);
  for I := 0 to High(Removed) do
    Notify(Removed[I], cnRemoved);
end;

function TList<T>.ExtractIndex(const Index: SizeInt): T;
begin
  Result := DoRemove(Index, cnExtracted);
end;

function TList<T>.Extract(constref Value: T): T;
var
  Index: SizeInt;
begin
  Index := IndexOf(Value);
  if Index < 0 then
    Exit(Default(T));
  Result := ExtractIndex(Index);
end;

procedure TList<T>.Exchange(Index1, Index2: SizeInt);
begin
  CheckIndex(Index1, FLength);
  CheckIndex(Index2, FLength);
  TArrayHelper<T>.Swap(FItems[Index1], FItems[Index2]);
end;

procedure TList<T>.Move(Index, NewIndex: SizeInt);
var
  Held: array[1..SizeOf(T)] of Byte;
begin
  if Index = NewIndex then
    Exit;
  CheckIndex(Index, FLength);
  CheckIndex(NewIndex, FLength);
  System.Move(FItems[Index], Held, SizeOf(T));
  if Index < NewIndex then
    System.Move(FItems[Index + 1], FItems[Index], (NewIndex - Index) * SizeOf(T))
  else
    System.Move(FItems[NewIndex], FItems[NewIndex + 1], (Index - NewIndex) * SizeOf(T));
  System.Move(Held, FItems[NewIndex], SizeOf(T));
end;

function TList<T>.First: T;
begin
  Result := GetItem(0);
end;

function TList<T>.Last: T;
begin
  Result := GetItem(FLength - 1);
end;

procedure TList<T>.Clear;
begin
  SetCapacity(0);
end;

function TList<T>.Matches(Index: SizeInt; constref Value: T): Boolean;
begin
  if FComparer = nil then
    Result := TNatural<T>.Same(FItems[Index], Value)
  else
    Result := FComparer.Compare(Value, FItems[Index]) = 0;
end;

function TList<T>.Contains(constref Value: T): Boolean;
begin
  Result := IndexOf(Value) >= 0;
end;

function TList<T>.IndexOf(constref Value: T): SizeInt;
var
  I: SizeInt;
begin
  for I := 0 to FLength - 1 do
    if Matches(I, Value) then
      Exit(I);
  Result := -1;
end;

function TList<T>.LastIndexOf(constref Value: T): SizeInt;
begin
  Result := FLength - 1;
  while (Result >= 0) and not Matches(Result, Value) do
    Dec(Result);
end;

procedure TList<T>.Reverse;
var
  I: SizeInt;
begin
  for I := 0 to FLength div 2 - 1 do
    TArrayHelper<T>.Swap(FItems[I], FItems[FLength - 1 - I]);
end;

procedure TList<T>.Sort;
begin
  Sort(FComparer);
end;

procedure TList<T>.Sort(const Comparer: IComparer<T>);
begin
  TArrayHelper<T>.Sort(FItems, Comparer, 0, FLength);
end;

function TList<T>.BinarySearch(constref Item: T; out Index: SizeInt): Boolean;
begin
  Result := BinarySearch(Item, Index, FComparer);
end;

function TList<T>.BinarySearch(constref Item: T; out Index: SizeInt; const Comparer: IComparer<T>): Boolean;
begin
  Result := TArrayHelper<T>.BinarySearch(FItems, Item, Index, Comparer, 0, FLength);
end;

constructor TObjectList<T>.Create(AOwnsObjects: Boolean);
begin
  inherited Create;
  FOwnsObjects := AOwnsObjects;
end;

constructor TObjectList<T>.Create(const Comparer: IComparer<T>; AOwnsObjects: Boolean);
begin
  inherited Create(Comparer);
  FOwnsObjects := AOwnsObjects;
end;

constructor TObjectList<T>.Create(Collection: TEnumerable<T>; AOwnsObjects: Boolean);
begin
  inherited Create(Collection);
  FOwnsObjects := AOwnsObjects;
end;

procedure TObjectList<T>.Notify(constref Value: T; Action: TCollectionNotification);
begin
  inherited Notify(Value, Action);
  FreeIfRemoved(Value, FOwnsObjects, Action);
end;
