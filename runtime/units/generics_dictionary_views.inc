{ Generics.Collections: enumerating a dictionary, and the dictionary that owns instances. }

{ Moves to the next slot that is taken. }
function TDictionary<TKey, TValue>.Advance(var Index: SizeInt): Boolean;
begin
  repeat
    Inc(Index);
    Result := Index < Length(FSlots);
  until not Result or (FSlots[Index].Hash <> 0);
end;

function TDictionary<TKey, TValue>.GetEnumerator: TPairEnumerator;
begin
  Result := TPairEnumerator.Create(Self);
end;

function TDictionary<TKey, TValue>.Ptr: TPointers<TDictionaryPair>.PPointers;
begin
  Result := TPointers<TDictionaryPair>.Over(Pointer(FSlots), Capacity, SizeOf(TSlot), SizeInt(@PSlot(nil)^.Pair));
end;

function TDictionary<TKey, TValue>.DoGetEnumerator: TEnumerator<TDictionaryPair>;
begin
  Result := GetEnumerator;
end;

constructor TDictionary<TKey, TValue>.TPairEnumerator.Create(Owner: TDictionary<TKey, TValue>);
begin
  FOwner := Owner;
  FIndex := -1;
end;

function TDictionary<TKey, TValue>.TPairEnumerator.GetCurrent: TDictionaryPair;
begin
  Result := FOwner.FSlots[FIndex].Pair;
end;

function TDictionary<TKey, TValue>.TPairEnumerator.MoveNext: Boolean;
begin
  Result := FOwner.Advance(FIndex);
end;

function TDictionary<TKey, TValue>.TPairEnumerator.DoGetCurrent: TDictionaryPair;
begin
  Result := GetCurrent;
end;

function TDictionary<TKey, TValue>.TPairEnumerator.DoMoveNext: Boolean;
begin
  Result := MoveNext;
end;

constructor TDictionary<TKey, TValue>.TKeyEnumerator.Create(Owner: TDictionary<TKey, TValue>);
begin
  FOwner := Owner;
  FIndex := -1;
end;

function TDictionary<TKey, TValue>.TKeyEnumerator.GetCurrent: TKey;
begin
  Result := FOwner.FSlots[FIndex].Pair.Key;
end;

function TDictionary<TKey, TValue>.TKeyEnumerator.MoveNext: Boolean;
begin
  Result := FOwner.Advance(FIndex);
end;

function TDictionary<TKey, TValue>.TKeyEnumerator.DoGetCurrent: TKey;
begin
  Result := GetCurrent;
end;

function TDictionary<TKey, TValue>.TKeyEnumerator.DoMoveNext: Boolean;
begin
  Result := MoveNext;
end;

function TDictionary<TKey, TValue>.TKeyCollection.Ptr: TPointers<TKey>.PPointers;
begin
  Result := TPointers<TKey>.Over(Pointer(FOwner.FSlots), FOwner.Capacity, SizeOf(TSlot),
    SizeInt(@PSlot(nil)^.Pair.Key));
end;

function TDictionary<TKey, TValue>.TKeyCollection.GetCount: SizeInt;
begin
  Result := FOwner.FCount;
end;

function TDictionary<TKey, TValue>.TKeyCollection.GetEnumerator: TKeyEnumerator;
begin
  Result := TKeyEnumerator.Create(FOwner);
end;

function TDictionary<TKey, TValue>.TKeyCollection.DoGetEnumerator: TEnumerator<TKey>;
begin
  Result := GetEnumerator;
end;

function TDictionary<TKey, TValue>.GetKeys: TKeyCollection;
begin
  if FKeys = nil then
    FKeys := TKeyCollection.Create;
  FKeys.FOwner := Self;
  Result := FKeys;
end;

constructor TDictionary<TKey, TValue>.TValueEnumerator.Create(Owner: TDictionary<TKey, TValue>);
begin
  FOwner := Owner;
  FIndex := -1;
end;

function TDictionary<TKey, TValue>.TValueEnumerator.GetCurrent: TValue;
begin
  Result := FOwner.FSlots[FIndex].Pair.Value;
end;

function TDictionary<TKey, TValue>.TValueEnumerator.MoveNext: Boolean;
begin
  Result := FOwner.Advance(FIndex);
end;

function TDictionary<TKey, TValue>.TValueEnumerator.DoGetCurrent: TValue;
begin
  Result := GetCurrent;
end;

function TDictionary<TKey, TValue>.TValueEnumerator.DoMoveNext: Boolean;
begin
  Result := MoveNext;
end;

function TDictionary<TKey, TValue>.TValueCollection.Ptr: TPointers<TValue>.PPointers;
begin
  Result := TPointers<TValue>.Over(Pointer(FOwner.FSlots), FOwner.Capacity, SizeOf(TSlot),
    SizeInt(@PSlot(nil)^.Pair.Value));
end;

function TDictionary<TKey, TValue>.TValueCollection.GetCount: SizeInt;
begin
  Result := FOwner.FCount;
end;

function TDictionary<TKey, TValue>.TValueCollection.GetEnumerator: TValueEnumerator;
begin
  Result := TValueEnumerator.Create(FOwner);
end;

function TDictionary<TKey, TValue>.TValueCollection.DoGetEnumerator: TEnumerator<TValue>;
begin
  Result := GetEnumerator;
end;

function TDictionary<TKey, TValue>.GetValues: TValueCollection;
begin
  if FValues = nil then
    FValues := TValueCollection.Create;
  FValues.FOwner := Self;
  Result := FValues;
end;

constructor TObjectDictionary<TKey, TValue>.Create(Ownerships: TDictionaryOwnerships; ACapacity: SizeInt);
begin
  Create(Ownerships, ACapacity, nil);
end;

constructor TObjectDictionary<TKey, TValue>.Create(Ownerships: TDictionaryOwnerships;
  const Comparer: IEqualityComparer<TKey>);
begin
  Create(Ownerships, 0, Comparer);
end;

constructor TObjectDictionary<TKey, TValue>.Create(Ownerships: TDictionaryOwnerships; ACapacity: SizeInt;
  const Comparer: IEqualityComparer<TKey>);
begin
  inherited Create(ACapacity, Comparer);
  FOwnerships := Ownerships;
end;

procedure TObjectDictionary<TKey, TValue>.KeyNotify(constref Key: TKey; Action: TCollectionNotification);
begin
  inherited KeyNotify(Key, Action);
  FreeIfRemoved(Key, doOwnsKeys in FOwnerships, Action);
end;

procedure TObjectDictionary<TKey, TValue>.ValueNotify(constref Value: TValue; Action: TCollectionNotification);
begin
  inherited ValueNotify(Value, Action);
  FreeIfRemoved(Value, doOwnsValues in FOwnerships, Action);
end;
