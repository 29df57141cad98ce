{ Generics.Collections: TDictionary. Its sizes and steps are Free Pascal's, as the order of its items depends on them. }

const
  TakenBit = UInt32($80000000);
  FewestSlots = 8;

constructor TDictionary<TKey, TValue>.Create;
begin
  Create(0, nil);
end;

constructor TDictionary<TKey, TValue>.Create(ACapacity: SizeInt);
begin
  Create(ACapacity, nil);
end;

constructor TDictionary<TKey, TValue>.Create(const Comparer: IEqualityComparer<TKey>);
begin
  Create(0, Comparer);
end;

constructor TDictionary<TKey, TValue>.Create(ACapacity: SizeInt; const Comparer: IEqualityComparer<TKey>);
begin
  PrepareHashing;
  FMaxLoadFactor := 0.75;
  FComparer := TEqualityComparer<TKey>.UnlessDefault(Comparer);
  SetCapacity(ACapacity);
  { Free Pascal doubles the capacity that was asked for when the first item comes. }
  FLimit := 0;
end;

constructor TDictionary<TKey, TValue>.Create(Collection: TEnumerable<TDictionaryPair>);
begin
  Create(Collection, nil);
end;

constructor TDictionary<TKey, TValue>.Create(Collection: TEnumerable<TDictionaryPair>;
  const Comparer: IEqualityComparer<TKey>);
var
  Pair: TDictionaryPair;
begin
  Create(0, Comparer);
  for Pair in Collection do
    Add(Pair);
end;

destructor TDictionary<TKey, TValue>.Destroy;
begin
  Clear;
  FKeys.Free;
  FValues.Free;
  inherited Destroy;
end;

procedure TDictionary<TKey, TValue>.KeyNotify(constref Key: TKey; Action: TCollectionNotification);
begin
  if Assigned(FOnKeyNotify) then
    FOnKeyNotify(Self, Key, Action);
end;

procedure TDictionary<TKey, TValue>.ValueNotify(constref Value: TValue; Action: TCollectionNotification);
begin
  if Assigned(FOnValueNotify) then
    FOnValueNotify(Self, Value, Action);
end;

procedure TDictionary<TKey, TValue>.PairNotify(constref Pair: TDictionaryPair; Action: TCollectionNotification);
begin
  KeyNotify(Pair.Key, Action);
  ValueNotify(Pair.Value, Action);
end;

function TDictionary<TKey, TValue>.HashOf(constref Key: TKey): UInt32;
begin
  if FComparer = nil then
    Result := TNatural<TKey>.Hash(Key) or TakenBit
  else
    Result := FComparer.GetHashCode(Key) or TakenBit;
end;

{ The key's slot, or -1. }
function TDictionary<TKey, TValue>.Locate(constref Key: TKey; Hash: UInt32): SizeInt;
var
  Mask: SizeInt;
begin
  if FCount = 0 then
    Exit(-1);
  Mask := High(FSlots);
  Result := Hash and Mask;
  while FSlots[Result].Hash <> 0 do
  begin
    if FSlots[Result].Hash = Hash then
      if FComparer = nil then
      begin
        if TNatural<TKey>.Same(Key, FSlots[Result].Pair.Key) then
          Exit;
      end
      else if FComparer.Equals(Key, FSlots[Result].Pair.Key) then
        Exit;
    Result := (Result + 1) and Mask;
  end;
  Result := -1;
end;

function TDictionary<TKey, TValue>.FreeSlot(Hash: UInt32): SizeInt;
begin
  Result := Hash and High(FSlots);
  while FSlots[Result].Hash <> 0 do
    Result := (Result + 1) and High(FSlots);
end;

procedure TDictionary<TKey, TValue>.Rehash(Size: SizeInt);
var
  Old: array of TSlot;
  I: SizeInt;
begin
  FLimit := Round(Size * FMaxLoadFactor);
  Dec(FLimit, Ord((FLimit = Size) and (Size > 0)));
  if Size = Length(FSlots) then
    Exit;
  Old := FSlots;
  FSlots := nil;
  SetLength(FSlots, Size);
  for I := 0 to High(Old) do
    if Old[I].Hash <> 0 then
      TArrayHelper<TSlot>.Swap(Old[I], FSlots[FreeSlot(Old[I].Hash)]);
end;

function TDictionary<TKey, TValue>.GetCapacity: SizeInt;
begin
  Result := Length(FSlots);
end;

procedure TDictionary<TKey, TValue>.SetCapacity(Value: SizeInt);
var
  Size: SizeInt;
begin
  if (Value < FCount) or (Value > TakenBit) then
    RaiseOutOfRange;
  Size := FewestSlots * Ord(Value > 0);
  while (Size < Value) or ((Size = FCount) and (Size > 0)) do
    Size := Size * 2;
  Rehash(Size);
end;

procedure TDictionary<TKey, TValue>.TrimExcess;
begin
  SetCapacity(FCount + 1);
end;

function TDictionary<TKey, TValue>.GetLoadFactor: Single;
begin
  Result := 0;
  if FCount > 0 then
    Result := FCount / Length(FSlots);
end;

procedure TDictionary<TKey, TValue>.SetMaxLoadFactor(Value: Single);
begin
  if (Value <= 0) or (Value > 1) then
    RaiseOutOfRange;
  FMaxLoadFactor := Value;
  Rehash(Length(FSlots));
end;

procedure TDictionary<TKey, TValue>.MakeRoom;
begin
  if FCount >= FLimit then
    SetCapacity(Length(FSlots) + 1);
end;

procedure TDictionary<TKey, TValue>.Store(constref Key: TKey; constref Value: TValue; Hash: UInt32);
var
  Slot: PSlot;
begin
  Slot := @FSlots[FreeSlot(Hash)];
  Slot^.Hash := Hash;
  Slot^.Pair.Key := Key;
  Slot^.Pair.Value := Value;
  Inc(FCount);
  KeyNotify(Key, cnAdded);
  ValueNotify(Value, cnAdded);
end;

procedure TDictionary<TKey, TValue>.Replace(Index: SizeInt; constref Value: TValue);
var
  Old: TValue;
begin
  Old := FSlots[Index].Pair.Value;
  FSlots[Index].Pair.Value := Value;
  ValueNotify(Old, cnRemoved);
  ValueNotify(Value, cnAdded);
end;

procedure TDictionary<TKey, TValue>.Add(constref Pair: TDictionaryPair);
begin
  Add(Pair.Key, Pair.Value);
end;

procedure TDictionary<TKey, TValue>.Add(constref Key: TKey; constref Value: TValue);
begin
  MakeRoom;
  if not TryAdd(Key, Value) then
    RaiseListError('Duplicates not allowed in dictionary');
end;

function TDictionary<TKey, TValue>.TryAdd(constref Key: TKey; constref Value: TValue): Boolean;
var
  Hash: UInt32;
begin
  Hash := HashOf(Key);
  Result := Locate(Key, Hash) < 0;
  if not Result then
    Exit;
  MakeRoom;
  Store(Key, Value, Hash);
end;

procedure TDictionary<TKey, TValue>.AddOrSetValue(constref Key: TKey; constref Value: TValue);
var
  Hash: UInt32;
  Index: SizeInt;
begin
  Hash := HashOf(Key);
  Index := Locate(Key, Hash);
  if Index >= 0 then
    Replace(Index, Value)
  else
  begin
    MakeRoom;
    Store(Key, Value, Hash);
  end;
end;

function TDictionary<TKey, TValue>.GetItem(const Key: TKey): TValue;
var
  Index: SizeInt;
begin
  Index := Locate(Key, HashOf(Key));
  if Index < 0 then
    RaiseListError(NoSuchKey);
  Result := FSlots[Index].Pair.Value;
end;

procedure TDictionary<TKey, TValue>.SetItem(const Key: TKey; const Value: TValue);
var
  Index: SizeInt;
begin
  Index := Locate(Key, HashOf(Key));
  if Index < 0 then
    RaiseListError('Item not found');
  Replace(Index, Value);
end;

function TDictionary<TKey, TValue>.TryGetValue(constref Key: TKey; out Value: TValue): Boolean;
var
  Index: SizeInt;
begin
  Index := Locate(Key, HashOf(Key));
  Result := Index >= 0;
  if Result then
    Value := FSlots[Index].Pair.Value
  else
    Value := Default(TValue);
end;

function TDictionary<TKey, TValue>.ContainsKey(constref Key: TKey): Boolean;
begin
  Result := Locate(Key, HashOf(Key)) >= 0;
end;

function TDictionary<TKey, TValue>.ContainsValue(constref Value: TValue): Boolean;
begin
  Result := ContainsValue(Value, TEqualityComparer<TValue>.Default);
end;

function TDictionary<TKey, TValue>.ContainsValue(constref Value: TValue;
  const Comparer: IEqualityComparer<TValue>): Boolean;
var
  I: SizeInt;
begin
  for I := 0 to High(FSlots) do
    if (FSlots[I].Hash <> 0) and Comparer.Equals(Value, FSlots[I].Pair.Value) then
      Exit(True);
  Result := False;
end;

{ An item after the gap moves into it, unless that would put it before its hash. }
function TDictionary<TKey, TValue>.RemoveAt(Index: SizeInt; Action: TCollectionNotification): TDictionaryPair;
var
  Next, Mask: SizeInt;
begin
  Result := FSlots[Index].Pair;
  FSlots[Index] := Default(TSlot);
  Dec(FCount);
  Mask := High(FSlots);
  Next := (Index + 1) and Mask;
  while FSlots[Next].Hash <> 0 do
  begin
    if (Next - FSlots[Next].Hash) and Mask >= (Next - Index) and Mask then
    begin
      TArrayHelper<TSlot>.Swap(FSlots[Index], FSlots[Next]);
      Index := Next;
    end;
    Next := (Next + 1) and Mask;
  end;
  PairNotify(Result, Action);
end;

procedure TDictionary<TKey, TValue>.Remove(constref Key: TKey);
var
  Index: SizeInt;
begin
  Index := Locate(Key, HashOf(Key));
  if Index >= 0 then
    RemoveAt(Index, cnRemoved);
end;

function TDictionary<TKey, TValue>.ExtractPair(constref Key: TKey): TDictionaryPair;
var
  Index: SizeInt;
begin
  Index := Locate(Key, HashOf(Key));
  if Index < 0 then
    Exit(Default(TDictionaryPair));
  Result := RemoveAt(Index, cnExtracted);
end;

procedure TDictionary<TKey, TValue>.Clear;
var
  Old: array of TSlot;
  I: SizeInt;
begin
  Old := FSlots;
  FSlots := nil;
  FCount := 0;
  FLimit := 0;
  for I := 0 to High(Old) do
    if Old[I].Hash <> 0 then
      PairNotify(Old[I].Pair, cnRemoved);
end;
