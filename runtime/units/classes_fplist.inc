{ Classes: TFPList. }

constructor TFPListEnumerator.Create(AList: TFPList);
begin
  FList := AList;
  FPosition := -1;
end;

function TFPListEnumerator.GetCurrent: Pointer;
begin
  Result := FList[FPosition];
end;

function TFPListEnumerator.MoveNext: Boolean;
begin
  Inc(FPosition);
  Result := FPosition < FList.Count;
end;

destructor TFPList.Destroy;
begin
  FreeMem(FList);
end;

class procedure TFPList.Error(const Msg: string; Data: PtrInt);
begin
  RaiseListError(Msg, Data);
end;

procedure TFPList.RaiseIndexError(Index: Integer);
begin
  RaiseListIndexError(Index);
end;

procedure TFPList.CheckIndex(AIndex: Integer);
begin
  if Cardinal(AIndex) >= Cardinal(FCount) then
    RaiseListIndexError(AIndex);
end;

function TFPList.Get(Index: Integer): Pointer;
begin
  CheckIndex(Index);
  Result := FList^[Index];
end;

procedure TFPList.Put(Index: Integer; Item: Pointer);
begin
  CheckIndex(Index);
  FList^[Index] := Item;
end;

procedure TFPList.SetCapacity(NewCapacity: Integer);
begin
  ResizePointers(FList, FCapacity, FCount, NewCapacity);
end;

procedure TFPList.SetCount(NewCount: Integer);
begin
  SetPointerCount(FList, FCapacity, FCount, NewCount);
end;

function TFPList.Expand: TFPList;
begin
  if FCount = FCapacity then
    SetCapacity(GrownCapacity(FCapacity));
  Result := Self;
end;

function TFPList.Add(Item: Pointer): Integer;
begin
  Result := FCount;
  if Result = FCapacity then
    Expand;
  FList^[Result] := Item;
  FCount := Result + 1;
end;

procedure TFPList.AddList(AList: TFPList);
var
  I: Integer;
begin
  if FCapacity < FCount + AList.FCount then
    SetCapacity(FCount + AList.FCount);
  for I := 0 to AList.FCount - 1 do
    Add(AList.FList^[I]);
end;

procedure TFPList.Insert(Index: Integer; Item: Pointer);
begin
  if Cardinal(Index) > Cardinal(FCount) then
    RaiseListIndexError(Index);
  Expand;
  InsertPointer(FList, FCount, Index, Item);
  Inc(FCount);
end;

procedure TFPList.Clear;
begin
  FCount := 0;
  SetCapacity(0);
end;

procedure TFPList.Delete(Index: Integer);
begin
  CheckIndex(Index);
  DeletePointer(FList, FCapacity, FCount, Index);
end;

function TFPList.Remove(Item: Pointer): Integer;
begin
  Result := IndexOf(Item);
  if Result >= 0 then
    Delete(Result);
end;

function TFPList.Extract(Item: Pointer): Pointer;
begin
  if Remove(Item) < 0 then
    Exit(nil);
  Result := Item;
end;

procedure TFPList.Exchange(Index1, Index2: Integer);
begin
  CheckIndex(Index1);
  CheckIndex(Index2);
  SwapPointers(FList^[Index1], FList^[Index2]);
end;

procedure TFPList.Move(CurIndex, NewIndex: Integer);
begin
  CheckIndex(CurIndex);
  CheckIndex(NewIndex);
  MovePointer(FList, CurIndex, NewIndex);
end;

function TFPList.First: Pointer;
begin
  if FCount = 0 then
    Exit(nil);
  Result := FList^[0];
end;

function TFPList.Last: Pointer;
begin
  if FCount = 0 then
    Exit(nil);
  Result := FList^[FCount - 1];
end;

function TFPList.GetEnumerator: TFPListEnumerator;
begin
  Result := TFPListEnumerator.Create(Self);
end;

function TFPList.IndexOf(Item: Pointer): Integer;
begin
  Result := IndexOfPointer(FList, FCount, Item);
end;

function TFPList.IndexOfItem(Item: Pointer; Direction: TDirection): Integer;
begin
  if Direction = FromBeginning then
    Exit(IndexOf(Item));
  Result := FCount - 1;
  while (Result >= 0) and (FList^[Result] <> Item) do
    Dec(Result);
end;

procedure TFPList.Pack;
begin
  FCount := PackPointers(FList, FCount);
end;

procedure TFPList.Sort(Compare: TListSortCompare);
begin
  SortPointers(FList, 0, FCount - 1, Compare);
end;

procedure TFPList.ForEachCall(Proc2Call: TListCallback; Arg: Pointer);
var
  I: Integer;
begin
  for I := 0 to FCount - 1 do
    if FList^[I] <> nil then
      Proc2Call(FList^[I], Arg);
end;

procedure TFPList.ForEachCall(Proc2Call: TListStaticCallback; Arg: Pointer);
var
  I: Integer;
begin
  for I := 0 to FCount - 1 do
    if FList^[I] <> nil then
      Proc2Call(FList^[I], Arg);
end;

{ Adds the items of Source that are in Other, or those that are not. Other may be the target. }
procedure AddChosen(Target, Source, Other: TFPList; AreInOther: Boolean);
var
  I: Integer;
begin
  for I := 0 to Source.Count - 1 do
    if (Other.IndexOf(Source[I]) >= 0) = AreInOther then
      Target.Add(Source[I]);
end;

{ Fills an empty list with the result of an operation on A and B. }
procedure CombineLists(Target, A, B: TFPList; Operation: TListAssignOp);
begin
  case Operation of
    laCopy: Target.AddList(B);
    laAnd: AddChosen(Target, A, B, True);
    laOr: Target.AddList(A);
    laXor, laSrcUnique: AddChosen(Target, A, B, False);
  end;
  case Operation of
    laOr: AddChosen(Target, B, Target, False);
    laXor, laDestUnique: AddChosen(Target, B, A, False);
  end;
end;

procedure TFPList.Assign(ListA: TFPList; AOperator: TListAssignOp; ListB: TFPList);
var
  Outcome: TFPList;
begin
  if ListB = nil then
  begin
    ListB := ListA;
    ListA := Self;
  end;
  Outcome := TFPList.Create;
  CombineLists(Outcome, ListA, ListB, AOperator);
  Clear;
  AddList(Outcome);
  Outcome.Free;
end;
