{ Generics.Collections: walking an AVL tree. }

function TAVLTreeNode<TKey, TValue>.Child(Side: Boolean): PNode;
begin
  if Side then
    Result := Right
  else
    Result := Left;
end;

function TAVLTreeNode<TKey, TValue>.Outermost(Side: Boolean): PNode;
begin
  Result := @Self;
  while Result^.Child(Side) <> nil do
    Result := Result^.Child(Side);
end;

function TAVLTreeNode<TKey, TValue>.Neighbour(Side: Boolean): PNode;
begin
  if Child(Side) <> nil then
    Exit(Child(Side)^.Outermost(not Side));
  Result := @Self;
  while (Result^.Parent <> nil) and (Result^.Parent^.Child(Side) = Result) do
    Result := Result^.Parent;
  Result := Result^.Parent;
end;

function TAVLTreeNode<TKey, TValue>.Successor: PNode;
begin
  Result := Neighbour(True);
end;

function TAVLTreeNode<TKey, TValue>.Precessor: PNode;
begin
  Result := Neighbour(False);
end;

function TCustomAVLTreeMap<TKey, TValue>.FindLowest: PNode;
begin
  Result := FRoot;
  if Result <> nil then
    Result := Result^.Outermost(False);
end;

function TCustomAVLTreeMap<TKey, TValue>.FindHighest: PNode;
begin
  Result := FRoot;
  if Result <> nil then
    Result := Result^.Outermost(True);
end;

function TAVLTreeEnumerator<TKey, TValue, TPart>.DoMoveNext: Boolean;
begin
  FCurrent := FNext;
  Result := FCurrent <> nil;
  if Result then
    FNext := FCurrent^.Successor;
end;

constructor TAVLTreeEnumerator<TKey, TValue, TPart>.Create(Lowest: Pointer; Offset: SizeInt);
begin
  FNext := Lowest;
  FOffset := Offset;
end;

function TAVLTreeEnumerator<TKey, TValue, TPart>.DoGetCurrent: TPart;
begin
  Result := TPart((Pointer(FCurrent) + FOffset)^);
end;

function TCustomAVLTreeMap<TKey, TValue>.GetEnumerator: TPairEnumerator;
begin
  Result := TPairEnumerator.Create(FindLowest, SizeInt(@PNode(nil)^.Data));
end;

function TCustomAVLTreeMap<TKey, TValue>.TKeyCollection.DoGetEnumerator: TEnumerator<TKey>;
begin
  Result := TAVLTreeEnumerator<TKey, TValue, TKey>.Create(FOwner.FindLowest, SizeInt(@PNode(nil)^.Data.Key));
end;

function TCustomAVLTreeMap<TKey, TValue>.GetKeys: TKeyCollection;
begin
  if FKeys = nil then
    FKeys := TKeyCollection.Create;
  FKeys.FOwner := Self;
  Result := FKeys;
end;

function TCustomAVLTreeMap<TKey, TValue>.TValueCollection.DoGetEnumerator: TEnumerator<TValue>;
begin
  Result := TAVLTreeEnumerator<TKey, TValue, TValue>.Create(FOwner.FindLowest, SizeInt(@PNode(nil)^.Data.Value));
end;

function TCustomAVLTreeMap<TKey, TValue>.GetValues: TValueCollection;
begin
  if FValues = nil then
    FValues := TValueCollection.Create;
  FValues.FOwner := Self;
  Result := FValues;
end;
