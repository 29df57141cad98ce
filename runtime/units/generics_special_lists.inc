{ Generics.Collections: TSortedList and TThreadList. }

const
  NoDuplicates = 'Collection does not allow duplicates';

procedure TSortedList<T>.InitializeList;
begin
  FSortStyle := cssAuto;
end;

function TSortedList<T>.GetSorted: Boolean;
begin
  Result := FSortStyle <> cssNone;
end;

procedure TSortedList<T>.SetSorted(Value: Boolean);
begin
  if Value then
    SetSortStyle(cssAuto)
  else
    SetSortStyle(cssNone);
end;

procedure TSortedList<T>.SetSortStyle(Value: TCollectionSortStyle);
begin
  if (Value = cssAuto) and (FSortStyle <> cssAuto) then
    Sort;
  FSortStyle := Value;
end;

procedure TSortedList<T>.RefuseIfSorted;
begin
  if FSortStyle = cssAuto then
    RaiseListError('Operation not allowed on sorted list');
end;

function TSortedList<T>.Add(constref Value: T): SizeInt;
var
  Outcome: TBinarySearchResult;
begin
  if (FSortStyle <> cssAuto) or (FLength = 0) then
    Exit(inherited Add(Value));
  if TArrayHelper<T>.BinarySearch(FItems, Value, Outcome, FComparer, 0, FLength) then
    case FDuplicates of
      dupIgnore: Exit(Outcome.FoundIndex);
      dupError: RaiseListError(NoDuplicates);
    end;
  Result := Outcome.CandidateIndex + Ord(Outcome.CompareResult < 0);
  InternalInsert(Result, Value);
end;

procedure TSortedList<T>.Insert(Index: SizeInt; constref Value: T);
begin
  RefuseIfSorted;
  inherited Insert(Index, Value);
end;

procedure TSortedList<T>.InsertRange(Index: SizeInt; constref Values: array of T);
begin
  RefuseIfSorted;
  inherited InsertRange(Index, Values);
end;

procedure TSortedList<T>.Exchange(Index1, Index2: SizeInt);
begin
  RefuseIfSorted;
  inherited Exchange(Index1, Index2);
end;

procedure TSortedList<T>.Move(Index, NewIndex: SizeInt);
begin
  RefuseIfSorted;
  inherited Move(Index, NewIndex);
end;

constructor TThreadList<T>.Create;
begin
  InitCriticalSection(FLock);
  FList := TList<T>.Create;
end;

destructor TThreadList<T>.Destroy;
begin
  FList.Free;
  DoneCriticalSection(FLock);
  inherited Destroy;
end;

function TThreadList<T>.LockList: TList<T>;
begin
  EnterCriticalSection(FLock);
  Result := FList;
end;

procedure TThreadList<T>.UnlockList;
begin
  LeaveCriticalSection(FLock);
end;

procedure TThreadList<T>.Add(constref Value: T);
begin
  LockList;
  try
    if (FDuplicates = dupAccept) or not FList.Contains(Value) then
      FList.Add(Value)
    else if FDuplicates = dupError then
      raise EArgumentException.Create('Duplicates not allowed in dictionary');
  finally
    UnlockList;
  end;
end;

procedure TThreadList<T>.Remove(constref Value: T);
begin
  try
    LockList.Remove(Value);
  finally
    UnlockList;
  end;
end;

procedure TThreadList<T>.Clear;
begin
  try
    LockList.Clear;
  finally
    UnlockList;
  end;
end;
