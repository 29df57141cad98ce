{ Generics.Collections: changing and searching an AVL tree. }

constructor TCustomAVLTreeMap<TKey, TValue>.Create;
begin
end;

constructor TCustomAVLTreeMap<TKey, TValue>.Create(const Comparer: IComparer<TKey>);
begin
  FComparer := TComparer<TKey>.UnlessDefault(Comparer);
end;

destructor TCustomAVLTreeMap<TKey, TValue>.Destroy;
begin
  Clear;
  FKeys.Free;
  FValues.Free;
  inherited Destroy;
end;

function TCustomAVLTreeMap<TKey, TValue>.Compare(constref Left, Right: TKey): Integer;
begin
  Result := TArrayHelper<TKey>.Order(FComparer, Left, Right);
end;

procedure TCustomAVLTreeMap<TKey, TValue>.KeyNotify(constref Key: TKey; Action: TCollectionNotification);
begin
  if Assigned(FOnKeyNotify) then
    FOnKeyNotify(Self, Key, Action);
end;

procedure TCustomAVLTreeMap<TKey, TValue>.ValueNotify(constref Value: TValue; Action: TCollectionNotification);
begin
  if Assigned(FOnValueNotify) then
    FOnValueNotify(Self, Value, Action);
end;

{ Without a Parent, the child becomes the root. }
procedure TCustomAVLTreeMap<TKey, TValue>.Link(Parent: PNode; Side: Boolean; Child: PNode);
begin
  if Parent = nil then
    FRoot := Child
  else if Side then
    Parent^.Right := Child
  else
    Parent^.Left := Child;
  if Child <> nil then
    Child^.Parent := Parent;
end;

procedure TCustomAVLTreeMap<TKey, TValue>.Substitute(Old, Successor: PNode);
begin
  Link(Old^.Parent, (Old^.Parent <> nil) and (Old^.Parent^.Right = Old), Successor);
end;

{ A rotation: the node takes the place of its parent. }
procedure TCustomAVLTreeMap<TKey, TValue>.Lift(Node: PNode);
var
  Parent: PNode;
  Side: Boolean;
  Toward: Integer;
begin
  Parent := Node^.Parent;
  Side := Parent^.Right = Node;
  Toward := 2 * Ord(Side) - 1;
  Substitute(Parent, Node);
  Link(Parent, Side, Node^.Child(not Side));
  Link(Node, not Side, Parent);
  Dec(Parent^.Balance, Toward);
  if Node^.Balance * Toward > 0 then
    Dec(Parent^.Balance, Node^.Balance);
  Dec(Node^.Balance, Toward);
  if Parent^.Balance * Toward < 0 then
    Inc(Node^.Balance, Parent^.Balance);
end;

{ Gives the node that is in this one's place afterwards. }
function TCustomAVLTreeMap<TKey, TValue>.Rebalance(Node: PNode): PNode;
begin
  if Abs(Node^.Balance) < 2 then
    Exit(Node);
  Result := Node^.Child(Node^.Balance > 0);
  if Result^.Balance * Node^.Balance < 0 then
  begin
    Result := Result^.Child(Result^.Balance > 0);
    Lift(Result);
  end;
  Lift(Result);
end;

function TCustomAVLTreeMap<TKey, TValue>.Add(constref Pair: TTreePair): PNode;
begin
  Result := Add(Pair.Key, Pair.Value);
end;

function TCustomAVLTreeMap<TKey, TValue>.Add(constref Key: TKey; constref Value: TValue): PNode;
var
  Parent, Node: PNode;
  Order: Integer;
begin
  Parent := nil;
  Order := 0;
  Node := FRoot;
  while Node <> nil do
  begin
    Order := Compare(Key, Node^.Data.Key);
    if Order = 0 then
      case FDuplicates of
        dupIgnore: Exit(nil);
        dupError: RaiseListError(NoDuplicates);
      end;
    Parent := Node;
    Node := Node^.Child(Order >= 0);
  end;
  New(Result);
  Result^ := Default(TNode);
  Result^.Data.Key := Key;
  Result^.Data.Value := Value;
  Link(Parent, Order >= 0, Result);
  Inc(FCount);
  Node := Result;
  while Node^.Parent <> nil do
  begin
    Inc(Node^.Parent^.Balance, 2 * Ord(Node^.Parent^.Right = Node) - 1);
    Node := Rebalance(Node^.Parent);
    if Node^.Balance = 0 then
      Break;
  end;
  KeyNotify(Key, cnAdded);
  ValueNotify(Value, cnAdded);
end;

{ Other nodes keep their addresses. }
procedure TCustomAVLTreeMap<TKey, TValue>.Unlink(Node: PNode);
var
  Taken, Shortened: PNode;
  Side: Boolean;
begin
  Taken := Node;
  if (Node^.Left <> nil) and (Node^.Right <> nil) then
    Taken := Node^.Successor;
  Shortened := Taken^.Parent;
  Side := (Shortened <> nil) and (Shortened^.Right = Taken);
  Substitute(Taken, Taken^.Child(Taken^.Left = nil));
  if Taken <> Node then
  begin
    Substitute(Node, Taken);
    Link(Taken, False, Node^.Left);
    Link(Taken, True, Node^.Right);
    Taken^.Balance := Node^.Balance;
    if Shortened = Node then
      Shortened := Taken;
  end;
  Dec(FCount);
  while Shortened <> nil do
  begin
    Dec(Shortened^.Balance, 2 * Ord(Side) - 1);
    Taken := Rebalance(Shortened);
    if Taken^.Balance <> 0 then
      Break;
    Shortened := Taken^.Parent;
    Side := (Shortened <> nil) and (Shortened^.Right = Taken);
  end;
end;

procedure TCustomAVLTreeMap<TKey, TValue>.Discard(Node: PNode; Action: TCollectionNotification);
begin
  KeyNotify(Node^.Data.Key, Action);
  ValueNotify(Node^.Data.Value, Action);
  Dispose(Node);
end;

procedure TCustomAVLTreeMap<TKey, TValue>.DiscardAll(Node: PNode);
begin
  if Node = nil then
    Exit;
  DiscardAll(Node^.Left);
  DiscardAll(Node^.Right);
  Discard(Node, cnRemoved);
end;

procedure TCustomAVLTreeMap<TKey, TValue>.Clear;
var
  Old: PNode;
begin
  Old := FRoot;
  FRoot := nil;
  FCount := 0;
  DiscardAll(Old);
end;

procedure TCustomAVLTreeMap<TKey, TValue>.Delete(Node: PNode);
begin
  Unlink(Node);
  Discard(Node, cnRemoved);
end;

function TCustomAVLTreeMap<TKey, TValue>.Remove(constref Key: TKey): Boolean;
var
  Node: PNode;
begin
  Result := ContainsKey(Key, Node);
  if Result then
    Delete(Node);
end;

function TCustomAVLTreeMap<TKey, TValue>.ExtractPair(constref Key: TKey): TTreePair;
var
  Node: PNode;
begin
  if not ContainsKey(Key, Node) then
    Exit(Default(TTreePair));
  Result := Node^.Data;
  Unlink(Node);
  Discard(Node, cnExtracted);
end;

function TCustomAVLTreeMap<TKey, TValue>.Find(constref Key: TKey): PNode;
var
  Order: Integer;
begin
  Result := FRoot;
  while Result <> nil do
  begin
    Order := Compare(Key, Result^.Data.Key);
    if Order = 0 then
      Exit;
    Result := Result^.Child(Order > 0);
  end;
end;

function TCustomAVLTreeMap<TKey, TValue>.Existing(constref Key: TKey): PNode;
begin
  Result := Find(Key);
  if Result = nil then
    raise EAVLTree.Create(NoSuchKey);
end;

function TCustomAVLTreeMap<TKey, TValue>.ContainsKey(constref Key: TKey): Boolean;
begin
  Result := Find(Key) <> nil;
end;

function TCustomAVLTreeMap<TKey, TValue>.ContainsKey(constref Key: TKey; out Node: PNode): Boolean;
begin
  Node := Find(Key);
  Result := Node <> nil;
end;

function TAVLTreeMap<TKey, TValue>.GetItem(const Key: TKey): TValue;
begin
  Result := Existing(Key)^.Data.Value;
end;

procedure TAVLTreeMap<TKey, TValue>.SetItem(const Key: TKey; const Value: TValue);
begin
  Existing(Key)^.Data.Value := Value;
end;

function TAVLTree<T>.Add(constref Value: T): PNode;
begin
  Result := Add(Value, Default(TEmptyRecord));
end;
