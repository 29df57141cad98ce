{ Classes: collections and their items. }

constructor TCollectionItem.Create(ACollection: TCollection);
begin
  SetCollection(ACollection);
end;

destructor TCollectionItem.Destroy;
begin
  SetCollection(nil);
  inherited;
end;

procedure TCollectionItem.SetCollection(Value: TCollection);
begin
  if Value = FCollection then
    Exit;
  if FCollection <> nil then
    FCollection.Dismiss(Self);
  if Value <> nil then
    Value.Admit(Self);
end;

procedure TCollectionItem.Changed(AllItems: Boolean);
begin
  if (FCollection = nil) or (FCollection.FUpdateCount > 0) then
    Exit;
  if AllItems then
    FCollection.Update(nil)
  else
    FCollection.Update(Self);
end;

function TCollectionItem.GetIndex: Integer;
begin
  if FCollection = nil then
    Exit(-1);
  Result := FCollection.FItems.IndexOf(Self);
end;

procedure TCollectionItem.SetIndex(Value: Integer);
var
  Old: Integer;
begin
  Old := GetIndex;
  if (Old < 0) or (Old = Value) then
    Exit;
  FCollection.FItems.Move(Old, Value);
  Changed(True);
end;

function TCollectionItem.GetOwner: TPersistent;
begin
  Result := FCollection;
end;

function TCollectionItem.GetDisplayName: string;
begin
  Result := ClassName;
end;

procedure TCollectionItem.SetDisplayName(const Value: string);
begin
  Changed(False);
end;

function TCollectionItem.GetNamePath: string;
begin
  if FCollection = nil then
    Exit(ClassName);
  Result := FCollection.GetNamePath + '[' + IntToStr(Index) + ']';
end;

constructor TCollectionEnumerator.Create(ACollection: TCollection);
begin
  FCollection := ACollection;
  FPosition := -1;
end;

function TCollectionEnumerator.GetCurrent: TCollectionItem;
begin
  Result := FCollection.Items[FPosition];
end;

function TCollectionEnumerator.MoveNext: Boolean;
begin
  Inc(FPosition);
  Result := FPosition < FCollection.Count;
end;

constructor TCollection.Create(AItemClass: TCollectionItemClass);
begin
  FItemClass := AItemClass;
  FItems := TFPList.Create;
end;

destructor TCollection.Destroy;
begin
  FUpdateCount := 1;
  if FItems <> nil then
    FreeItems;
  FItems.Free;
  inherited;
end;

{ An item of another class is left out. }
procedure TCollection.Admit(Item: TCollectionItem);
begin
  if not (Item is FItemClass) then
    Exit;
  FItems.Add(Item);
  Item.FCollection := Self;
  Item.FID := FNextID;
  Inc(FNextID);
  SetItemName(Item);
  Notify(Item, cnAdded);
  Changed;
end;

procedure TCollection.Dismiss(Item: TCollectionItem);
var
  Index: Integer;
begin
  Notify(Item, cnExtracting);
  Index := FItems.IndexOfItem(Item, FromEnd);
  if Index >= 0 then
    FItems.Delete(Index);
  Item.FCollection := nil;
  Changed;
end;

procedure TCollection.FreeItems;
begin
  while FItems.Count > 0 do
    TObject(FItems.Last).Free;
end;

function TCollection.GetCount: Integer;
begin
  Result := FItems.Count;
end;

function TCollection.GetItem(Index: Integer): TCollectionItem;
begin
  Result := TCollectionItem(FItems[Index]);
end;

procedure TCollection.SetItem(Index: Integer; Value: TCollectionItem);
begin
  GetItem(Index).Assign(Value);
end;

function TCollection.GetAttrCount: Integer;
begin
  Result := 0;
end;

function TCollection.GetAttr(Index: Integer): string;
begin
  Result := '';
end;

function TCollection.GetItemAttr(Index, ItemIndex: Integer): string;
begin
  Result := GetItem(ItemIndex).DisplayName;
end;

procedure TCollection.SetItemName(Item: TCollectionItem);
begin
end;

function TCollection.GetPropName: string;
begin
  if FPropName = '' then
    SetPropName;
  Result := FPropName;
end;

procedure TCollection.SetPropName;
begin
  FPropName := '';
end;

function TCollection.GetNamePath: string;
begin
  if (GetOwner = nil) or (PropName = '') then
    Exit(ClassName);
  Result := NamePathOfOwner(Self) + '.' + PropName;
end;

function TCollection.Owner: TPersistent;
begin
  Result := GetOwner;
end;

procedure TCollection.Changed;
begin
  if FUpdateCount = 0 then
    Update(nil);
end;

procedure TCollection.Update(Item: TCollectionItem);
begin
  FPONotifyObservers(Self, ooChange, Item);
end;

procedure TCollection.Notify(Item: TCollectionItem; Action: TCollectionNotification);
const
  Operations: array[TCollectionNotification] of TFPObservedOperation = (ooAddItem, ooDeleteItem, ooDeleteItem);
begin
  if FUpdateCount = 0 then
    FPONotifyObservers(Self, Operations[Action], Item);
end;

procedure TCollection.BeginUpdate;
begin
  Inc(FUpdateCount);
end;

procedure TCollection.EndUpdate;
begin
  if FUpdateCount > 0 then
    Dec(FUpdateCount);
  Changed;
end;

function TCollection.Add: TCollectionItem;
begin
  Result := FItemClass.Create(Self);
end;

function TCollection.Insert(Index: Integer): TCollectionItem;
begin
  Result := Add;
  Result.Index := Index;
end;

procedure TCollection.Delete(Index: Integer);
var
  Item: TCollectionItem;
begin
  Item := GetItem(Index);
  Notify(Item, cnDeleting);
  Item.Free;
end;

procedure TCollection.Clear;
begin
  if FItems.Count = 0 then
    Exit;
  BeginUpdate;
  try
    FreeItems;
  finally
    EndUpdate;
  end;
end;

procedure TCollection.Assign(Source: TPersistent);
var
  I: Integer;
begin
  if not (Source is TCollection) then
  begin
    inherited;
    Exit;
  end;
  BeginUpdate;
  try
    Clear;
    for I := 0 to TCollection(Source).Count - 1 do
      Add.Assign(TCollection(Source).Items[I]);
  finally
    EndUpdate;
  end;
end;

function TCollection.GetEnumerator: TCollectionEnumerator;
begin
  Result := TCollectionEnumerator.Create(Self);
end;

function TCollection.FindItemID(ID: Integer): TCollectionItem;
var
  I: Integer;
begin
  for I := 0 to FItems.Count - 1 do
    if GetItem(I).ID = ID then
      Exit(GetItem(I));
  Result := nil;
end;

procedure TCollection.Exchange(const Index1, Index2: Integer);
begin
  FItems.Exchange(Index1, Index2);
  FPONotifyObservers(Self, ooChange, nil);
end;

procedure TCollection.Move(const Index1, Index2: Integer);
begin
  GetItem(Index1).Index := Index2;
end;

procedure TCollection.Sort(const Compare: TCollectionSortCompare);
begin
  BeginUpdate;
  try
    FItems.Sort(TListSortCompare(Compare));
  finally
    EndUpdate;
  end;
end;

constructor TOwnedCollection.Create(AOwner: TPersistent; AItemClass: TCollectionItemClass);
begin
  FOwner := AOwner;
  inherited Create(AItemClass);
end;

function TOwnedCollection.GetOwner: TPersistent;
begin
  Result := FOwner;
end;
