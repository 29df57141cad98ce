{ Classes: TStringList. }

type
  { An item that moves takes its reference along, so nothing is counted. }
  TUncountedItem = record
    Chars, Companion: Pointer;
  end;

destructor TStringList.Destroy;
begin
  DropItemsFrom(0);
  FreeMem(FList);
  inherited;
end;

{ No method is overridden, so the items can be searched without calling any. }
function TStringList.IsPlain: Boolean;
begin
  Result := ClassType = TStringList;
end;

procedure RaiseStringIndexError(List: TStrings; Index: Integer);
begin
  List.Error(SListIndexError, Index);
end;

procedure TStringList.CheckIndex(AIndex: Integer);
begin
  if Cardinal(AIndex) >= Cardinal(FCount) then
    RaiseStringIndexError(Self, AIndex);
end;

procedure TStringList.Changing;
begin
  if Assigned(FOnChanging) and (FUpdateCount = 0) then
    FOnChanging(Self);
end;

procedure TStringList.Changed;
begin
  if FUpdateCount <> 0 then
    Exit;
  if Assigned(FOnChange) then
    FOnChange(Self);
  FPONotifyObservers(Self, ooChange, nil);
end;

procedure TStringList.SetUpdateState(Updating: Boolean);
begin
  if Updating then
    Changing
  else
    Changed;
end;

function TStringList.GetCount: Integer;
begin
  Result := FCount;
end;

function TStringList.GetCapacity: Integer;
begin
  Result := FCapacity;
end;

procedure TStringList.DropItemsFrom(First: Integer);
var
  I: Integer;
begin
  for I := First to FCount - 1 do
  begin
    FList^[I].FString := '';
    if FOwnsObjects then
      FreeAndNil(FList^[I].FObject);
  end;
  FCount := First;
end;

procedure TStringList.SetCapacity(NewCapacity: Integer);
begin
  if NewCapacity < 0 then
    Error(SListCapacityError, NewCapacity);
  if NewCapacity < FCount then
    DropItemsFrom(NewCapacity);
  ReAllocMem(FList, NewCapacity * SizeOf(TStringItem));
  FCapacity := NewCapacity;
end;

procedure TStringList.Grow;
begin
  if FCapacity >= 256 then
    SetCapacity(FCapacity + FCapacity div 4)
  else if FCapacity = 0 then
    SetCapacity(4)
  else
    SetCapacity(FCapacity * 4);
end;

function TStringList.Get(Index: Integer): string;
begin
  CheckIndex(Index);
  Result := FList^[Index].FString;
end;

function TStringList.GetObject(Index: Integer): TObject;
begin
  CheckIndex(Index);
  Result := FList^[Index].FObject;
end;

procedure TStringList.Put(Index: Integer; const S: string);
begin
  if FSortStyle <> sslNone then
    Error(SSortedListError, 0);
  CheckIndex(Index);
  Changing;
  FList^[Index].FString := S;
  Changed;
end;

procedure TStringList.PutObject(Index: Integer; AObject: TObject);
begin
  CheckIndex(Index);
  Changing;
  FList^[Index].FObject := AObject;
  Changed;
end;

procedure TStringList.InsertItem(Index: Integer; const S: string);
begin
  InsertItem(Index, S, nil);
end;

procedure TStringList.InsertItem(Index: Integer; const S: string; O: TObject);
var
  Item: PStringItem;
begin
  Changing;
  if FCount = FCapacity then
    Grow;
  Item := @FList^[Index];
  if Index < FCount then
    System.Move(Item[0], Item[1], (FCount - Index) * SizeOf(TStringItem));
  Pointer(Item^.FString) := nil;
  Item^.FString := S;
  Item^.FObject := O;
  Inc(FCount);
  Changed;
end;

function TStringList.Add(const S: string): Integer;
begin
  Result := FCount;
  if (FSortStyle = sslAuto) and Find(S, Result) then
    case FDuplicates of
      dupIgnore: Exit;
      dupError: Error(SDuplicateString, 0);
    end;
  InsertItem(Result, S);
end;

procedure TStringList.Insert(Index: Integer; const S: string);
begin
  if FSortStyle = sslAuto then
    Error(SSortedListError, 0);
  if Cardinal(Index) > Cardinal(FCount) then
    RaiseStringIndexError(Self, Index);
  InsertItem(Index, S);
end;

procedure TStringList.Clear;
begin
  if FCount = 0 then
    Exit;
  Changing;
  DropItemsFrom(0);
  SetCapacity(0);
  Changed;
end;

procedure TStringList.Delete(Index: Integer);
begin
  CheckIndex(Index);
  Changing;
  FList^[Index].FString := '';
  if FOwnsObjects then
    FreeAndNil(FList^[Index].FObject);
  Dec(FCount);
  if Index < FCount then
    System.Move(FList^[Index + 1], FList^[Index], (FCount - Index) * SizeOf(TStringItem));
  Changed;
end;

procedure TStringList.SwapItems(Index1, Index2: Integer);
var
  Held: TUncountedItem;
begin
  Held := TUncountedItem(FList^[Index1]);
  TUncountedItem(FList^[Index1]) := TUncountedItem(FList^[Index2]);
  TUncountedItem(FList^[Index2]) := Held;
end;

procedure TStringList.ExchangeItems(Index1, Index2: Integer);
begin
  SwapItems(Index1, Index2);
end;

procedure TStringList.Exchange(Index1, Index2: Integer);
begin
  CheckIndex(Index1);
  CheckIndex(Index2);
  Changing;
  SwapItems(Index1, Index2);
  Changed;
end;

function TStringList.DoCompareText(const S1, S2: string): PtrInt;
begin
  if not FCaseSensitive then
    Result := inherited DoCompareText(S1, S2)
  else if soUseLocale in FOptions then
    Result := AnsiCompareStr(S1, S2)
  else
    Result := CompareStr(S1, S2);
end;

function TStringList.Find(const S: string; out Index: Integer): Boolean;
var
  First, Last, Middle: Integer;
  Order: PtrInt;
begin
  Result := False;
  Index := -1;
  if FSortStyle = sslNone then
    RaiseListError(SErrFindNeedsSortedList, 0);
  First := 0;
  Last := FCount - 1;
  while First <= Last do
  begin
    Middle := (First + Last) shr 1;
    Order := DoCompareText(S, FList^[Middle].FString);
    if Order > 0 then
      First := Middle + 1
    else
      Last := Middle - 1;
    if Order = 0 then
    begin
      Result := True;
      { Only among accepted duplicates is the first one sought. }
      if FDuplicates <> dupAccept then
        First := Middle;
    end;
  end;
  Index := First;
end;

{ A quick test that is true of texts that are equal but for case. }
function MayMatch(A, B: PChar; Count: SizeInt): Boolean; inline;
begin
  Result := (Count = 0) or ((Ord(A[0]) xor Ord(B[0]) or (Ord(A[Count - 1]) xor Ord(B[Count - 1]))) and not 32 = 0);
end;

function TStringList.IndexOf(const S: string): Integer;
var
  I: Integer;
begin
  if FSortStyle <> sslNone then
  begin
    if not Find(S, Result) then
      Result := -1;
    Exit;
  end;
  if not IsPlain then
    Exit(inherited IndexOf(S));
  for I := 0 to FCount - 1 do
    with FList^[I] do
      if (Length(FString) = Length(S)) and MayMatch(Pointer(FString), Pointer(S), Length(S))
        and (DoCompareText(FString, S) = 0) then
        Exit(I);
  Result := -1;
end;

function TStringList.IndexOfName(const Name: string): Integer;

  function IsNameOf(const Pair: string): Boolean;
  begin
    Result := (Pos(FNameValueSeparator, Pair) > Length(Name))
      and (DoCompareText(Name, Copy(Pair, 1, Length(Name))) = 0);
  end;

var
  I: Integer;
begin
  if not IsPlain then
    Exit(inherited IndexOfName(Name));
  for I := 0 to FCount - 1 do
    with FList^[I] do
      if (Length(FString) > Length(Name)) and (FString[Length(Name) + 1] = FNameValueSeparator)
        and MayMatch(Pointer(FString), Pointer(Name), Length(Name)) and IsNameOf(FString) then
        Exit(I);
  Result := -1;
end;

{ Quicksort about an item that Random chooses and that stays in the list, since Compare takes indices. Programs can see
  the order of equal strings and the numbers that are drawn, so both are those of Free Pascal. }
procedure TStringList.SortRange(First, Last: Integer; Compare: TStringListSortCompare; SwapsPlainly: Boolean);

  procedure Swap(A, B: Integer); inline;
  begin
    if SwapsPlainly then
      SwapItems(A, B)
    else
      ExchangeItems(A, B);
  end;

var
  Up, Down, Pivot: Integer;
begin
  while Last - First > 1 do
  begin
    Pivot := First + Random(Last - First);
    Up := First;
    Down := Last;
    repeat
      while (Up < Pivot) and (Compare(Self, Up, Pivot) <= 0) do
        Inc(Up);
      while (Down > Pivot) and (Compare(Self, Down, Pivot) > 0) do
        Dec(Down);
      Swap(Up, Down);
      if (Pivot = Up) or (Pivot = Down) then
        Pivot := Up + Down - Pivot;
    until Up = Down;
    SortRange(First, Pivot - 1, Compare, SwapsPlainly);
    First := Pivot + 1;
  end;
  if (First < Last) and (Compare(Self, First, Last) > 0) then
    Swap(First, Last);
end;

procedure TStringList.CustomSort(CompareFn: TStringListSortCompare);
begin
  if (FCount < 2) or (FSortStyle = sslAuto) and not FIsOutOfOrder then
    Exit;
  Changing;
  SortRange(0, FCount - 1, CompareFn, IsPlain);
  Changed;
end;

function CompareItems(List: TStringList; Index1, Index2: Integer): Integer;
begin
  Result := List.DoCompareText(List.FList^[Index1].FString, List.FList^[Index2].FString);
end;

procedure TStringList.Sort;
begin
  CustomSort(@CompareItems);
end;

function TStringList.GetSorted: Boolean;
begin
  Result := FSortStyle <> sslNone;
end;

procedure TStringList.SetSorted(Value: Boolean);
begin
  if Value then
    SortStyle := sslAuto
  else
    SortStyle := sslNone;
end;

procedure TStringList.SetSortStyle(Value: TStringsSortStyle);
begin
  if (Value = sslAuto) and (FSortStyle <> sslAuto) then
    Sort;
  FSortStyle := Value;
end;

procedure TStringList.SetCaseSensitive(Value: Boolean);
begin
  if Value = FCaseSensitive then
    Exit;
  FCaseSensitive := Value;
  if FSortStyle <> sslAuto then
    Exit;
  FIsOutOfOrder := True;
  try
    Sort;
  finally
    FIsOutOfOrder := False;
  end;
end;
