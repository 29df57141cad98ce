{ Classes: TList and TThreadList. }

constructor TListEnumerator.Create(AList: TList);
begin
  FList := AList;
  FPosition := -1;
end;

function TListEnumerator.GetCurrent: Pointer;
begin
  Result := FList[FPosition];
end;

function TListEnumerator.MoveNext: Boolean;
begin
  Inc(FPosition);
  Result := FPosition < FList.Count;
end;

constructor TList.Create;
begin
end;

destructor TList.Destroy;
begin
  Clear;
  DismissObservers(FObservers, Self);
  FreeMem(FItems);
end;

procedure TList.FPOAttachObserver(AObserver: TObject);
begin
  AddToOptionalList(FObservers, AsObserver(AObserver));
end;

procedure TList.FPODetachObserver(AObserver: TObject);
begin
  RemoveFromOptionalList(FObservers, AsObserver(AObserver));
end;

procedure TList.FPONotifyObservers(ASender: TObject; AOperation: TFPObservedOperation; Data: Pointer);
begin
  if FObservers <> nil then
    NotifyObservers(FObservers, ASender, AOperation, Data);
end;

procedure TList.Notify(Ptr: Pointer; Action: TListNotification);
begin
  if FObservers = nil then
    Exit;
  if Action = lnAdded then
    FPONotifyObservers(Self, ooAddItem, Ptr)
  else
    FPONotifyObservers(Self, ooDeleteItem, Ptr);
end;

class procedure TList.Error(const Msg: string; Data: PtrInt);
begin
  RaiseListError(Msg, Data);
end;

procedure TList.CheckItemIndex(Index: Integer);
begin
  if Cardinal(Index) >= Cardinal(FCount) then
    RaiseListIndexError(Index);
end;

function TList.Get(Index: Integer): Pointer;
begin
  CheckItemIndex(Index);
  Result := FItems^[Index];
end;

procedure TList.Put(Index: Integer; Item: Pointer);
var
  Old: Pointer;
begin
  Old := Get(Index);
  FItems^[Index] := Item;
  if Old <> nil then
    Notify(Old, lnDeleted);
  if Item <> nil then
    Notify(Item, lnAdded);
end;

function TList.GetCapacity: Integer;
begin
  Result := FCapacity;
end;

procedure TList.SetCapacity(NewCapacity: Integer);
begin
  ResizePointers(FItems, FCapacity, FCount, NewCapacity);
end;

function TList.GetCount: Integer;
begin
  Result := FCount;
end;

procedure TList.SetCount(NewCount: Integer);
begin
  if NewCount >= FCount then
    SetPointerCount(FItems, FCapacity, FCount, NewCount);
  while FCount > NewCount do
    Delete(FCount - 1);
end;

function TList.GetList: PPointerList;
begin
  Result := FItems;
end;

procedure TList.Grow;
begin
  SetCapacity(GrownCapacity(FCapacity));
end;

function TList.Expand: TList;
begin
  if FCount = FCapacity then
    SetCapacity(GrownCapacity(FCapacity));
  Result := Self;
end;

function TList.Add(Item: Pointer): Integer;
begin
  Result := FCount;
  if Result = FCapacity then
    Expand;
  FItems^[Result] := Item;
  FCount := Result + 1;
  if Item <> nil then
    Notify(Item, lnAdded);
end;

procedure TList.AddList(AList: TList);
var
  I: Integer;
begin
  if FCapacity < FCount + AList.FCount then
    SetCapacity(FCount + AList.FCount);
  for I := 0 to AList.FCount - 1 do
    Add(AList[I]);
end;

procedure TList.Insert(Index: Integer; Item: Pointer);
begin
  if Cardinal(Index) > Cardinal(FCount) then
    RaiseListIndexError(Index);
  Expand;
  InsertPointer(FItems, FCount, Index, Item);
  Inc(FCount);
  if Item <> nil then
    Notify(Item, lnAdded);
end;

procedure TList.Clear;
begin
  if (ClassType = TList) and (FObservers = nil) then
    FCount := 0;
  while FCount > 0 do
    Delete(FCount - 1);
end;

procedure TList.Delete(Index: Integer);
var
  Item: Pointer;
begin
  Item := Get(Index);
  DeletePointer(FItems, FCapacity, FCount, Index);
  if Item <> nil then
    Notify(Item, lnDeleted);
end;

function TList.Remove(Item: Pointer): Integer;
begin
  Result := IndexOf(Item);
  if Result >= 0 then
    Delete(Result);
end;

function TList.Extract(Item: Pointer): Pointer;
var
  Index: Integer;
begin
  Index := IndexOf(Item);
  if Index < 0 then
    Exit(nil);
  DeletePointer(FItems, FCapacity, FCount, Index);
  Notify(Item, lnExtracted);
  Result := Item;
end;

procedure TList.Exchange(Index1, Index2: Integer);
begin
  CheckItemIndex(Index1);
  CheckItemIndex(Index2);
  SwapPointers(FItems^[Index1], FItems^[Index2]);
  FPONotifyObservers(Self, ooChange, nil);
end;

procedure TList.Move(CurIndex, NewIndex: Integer);
begin
  CheckItemIndex(CurIndex);
  CheckItemIndex(NewIndex);
  MovePointer(FItems, CurIndex, NewIndex);
end;

function TList.First: Pointer;
begin
  if FCount = 0 then
    Exit(nil);
  Result := FItems^[0];
end;

function TList.Last: Pointer;
begin
  if FCount = 0 then
    Exit(nil);
  Result := FItems^[FCount - 1];
end;

function TList.GetEnumerator: TListEnumerator;
begin
  Result := TListEnumerator.Create(Self);
end;

function TList.IndexOf(Item: Pointer): Integer;
begin
  Result := IndexOfPointer(FItems, FCount, Item);
end;

procedure TList.Pack;
begin
  FCount := PackPointers(FItems, FCount);
end;

procedure TList.Sort(Compare: TListSortCompare);
begin
  SortPointers(FItems, 0, FCount - 1, Compare);
end;

function TList.PlainCopy: TFPList;
begin
  Result := TFPList.Create;
  Result.Count := FCount;
  System.Move(FItems^, Result.FList^, FCount * SizeOf(Pointer));
end;

procedure TList.Assign(ListA: TList; AOperator: TListAssignOp; ListB: TList);
var
  Outcome, Operand: TFPList;
  I: Integer;
begin
  if ListB = nil then
  begin
    ListB := ListA;
    ListA := Self;
  end;
  Outcome := ListA.PlainCopy;
  Operand := ListB.PlainCopy;
  try
    Outcome.Assign(Operand, AOperator);
    { An item that stays is not deleted, for that may free it. }
    if (ListA <> Self) or (AOperator = laCopy) then
      Clear
    else if AOperator <> laOr then
      for I := FCount - 1 downto 0 do
        if Outcome.IndexOf(Get(I)) < 0 then
          Delete(I);
    for I := FCount to Outcome.Count - 1 do
      Add(Outcome[I]);
  finally
    Outcome.Free;
    Operand.Free;
  end;
end;

constructor TThreadList.Create;
begin
  FList := TList.Create;
end;

destructor TThreadList.Destroy;
begin
  FList.Free;
end;

procedure TThreadList.Add(Item: Pointer);
begin
  if (FDuplicates = dupAccept) or (FList.IndexOf(Item) < 0) then
    FList.Add(Item)
  else if FDuplicates = dupError then
    RaiseListError(SDuplicateItem, PtrInt(Item));
end;

procedure TThreadList.Clear;
begin
  FList.Clear;
end;

procedure TThreadList.Remove(Item: Pointer);
begin
  FList.Remove(Item);
end;

function TThreadList.LockList: TList;
begin
  Result := FList;
end;

procedure TThreadList.UnlockList;
begin
end;
