{ Generics.Collections: pairs, enumerating, and sorting and searching arrays. }

class function TPair<TKey, TValue>.Create(AKey: TKey; AValue: TValue): TPair<TKey, TValue>;
begin
  Result.Key := AKey;
  Result.Value := AValue;
end;

var
  { A loop copies it at once, so one serves every collection and every type. }
  LatestPointers: TPointers<Byte>;

class function TPointers<T>.Over(Slots: Pointer; Count, SlotSize, Offset: SizeInt): PPointers;
begin
  Result := PPointers(@LatestPointers);
  Result^.FSlot := Slots - SlotSize;
  Result^.FLeft := Count;
  Result^.FSlotSize := SlotSize;
  Result^.FOffset := Offset;
end;

function TPointers<T>.GetEnumerator: TPointers<T>;
begin
  Result := Self;
end;

function TPointers<T>.MoveNext: Boolean;
begin
  repeat
    Inc(FSlot, FSlotSize);
    Dec(FLeft);
    Result := FLeft >= 0;
  until not Result or (FOffset = 0) or (PUInt32(FSlot)^ <> 0);
end;

function TPointers<T>.GetCurrent: PT;
begin
  Result := PT(FSlot + FOffset);
end;

function TEnumerator<T>.MoveNext: Boolean;
begin
  Result := DoMoveNext;
end;

function TEnumerable<T>.GetEnumerator: TEnumerator<T>;
begin
  Result := DoGetEnumerator;
end;

function TEnumerable<T>.ToArray: TArray<T>;
var
  Found: TArray<T>;
  Count: SizeInt;
  Item: T;
begin
  Count := 0;
  for Item in Self do
  begin
    if Count = Length(Found) then
      SetLength(Found, Count * 2 + 8);
    Found[Count] := Item;
    Inc(Count);
  end;
  SetLength(Found, Count);
  Result := Found;
end;

class function TArrayHelper<T>.Order(const Comparer: IComparer<T>; constref Left, Right: T): Integer;
begin
  if Comparer = nil then
    Result := TNatural<T>.Compare(Left, Right)
  else
    Result := Comparer.Compare(Left, Right);
end;

class procedure TArrayHelper<T>.Swap(var Left, Right: T);
var
  Held: TBytesOfItem;
begin
  Held := PBytesOfItem(@Left)^;
  PBytesOfItem(@Left)^ := PBytesOfItem(@Right)^;
  PBytesOfItem(@Right)^ := Held;
end;

{ Splitting at the middle item leaves equal items in the order that Free Pascal does. }
class procedure TArrayHelper<T>.QuickSort(Bottom, Top: PT; const Comparer: IComparer<T>);
var
  Up, Down: PT;
  Pivot: TBytesOfItem;
begin
  while Bottom < Top do
  begin
    Up := Bottom;
    Down := Top;
    Pivot := PBytesOfItem(Bottom + (Top - Bottom) shr 1)^;
    repeat
      while (Order(Comparer, Up^, PT(@Pivot)^) < 0) and (Up < Top) do
        Inc(Up);
      while (Order(Comparer, Down^, PT(@Pivot)^) > 0) and (Down > Bottom) do
        Dec(Down);
      if Up > Down then
        Break;
      Swap(Up^, Down^);
      Inc(Up);
      Dec(Down);
    until Up > Down;
    { Only the smaller part takes stack. }
    if Down - Bottom < Top - Up then
    begin
      QuickSort(Bottom, Down, Comparer);
      Bottom := Up;
    end
    else
    begin
      QuickSort(Up, Top, Comparer);
      Top := Down;
    end;
  end;
end;

class procedure TArrayHelper<T>.Sort(var Values: array of T);
begin
  Sort(Values, nil, 0, Length(Values));
end;

class procedure TArrayHelper<T>.Sort(var Values: array of T; const Comparer: IComparer<T>);
begin
  Sort(Values, Comparer, 0, Length(Values));
end;

class procedure TArrayHelper<T>.Sort(var Values: array of T; const Comparer: IComparer<T>; Index, Count: SizeInt);
begin
  if Count <= 1 then
    Exit;
  CheckRange(Index, Count, Length(Values));
  QuickSort(@Values[Index], @Values[Index + Count - 1], TComparer<T>.UnlessDefault(Comparer));
end;

class function TArrayHelper<T>.BinarySearch(constref Values: array of T; constref Item: T;
  out Outcome: TBinarySearchResult; const Comparer: IComparer<T>; Index, Count: SizeInt): Boolean;
var
  Top, Middle: SizeInt;
begin
  Outcome.FoundIndex := -1;
  Outcome.CandidateIndex := -1;
  Outcome.CompareResult := 0;
  if Count <= 0 then
    Exit(False);
  CheckRange(Index, Count, Length(Values));
  Top := Index + Count - 1;
  repeat
    Middle := (Index + Top) shr 1;
    Outcome.CompareResult := Order(Comparer, Values[Middle], Item);
    if (Outcome.CompareResult = 0) or (Index = Top) then
      Break;
    if Outcome.CompareResult < 0 then
      Index := Middle + 1
    else
      Top := Middle;
  until False;
  Outcome.CandidateIndex := Middle;
  Result := Outcome.CompareResult = 0;
  if Result then
    Outcome.FoundIndex := Middle;
end;

class function TArrayHelper<T>.BinarySearch(constref Values: array of T; constref Item: T;
  out Outcome: TBinarySearchResult; const Comparer: IComparer<T>): Boolean;
begin
  Result := BinarySearch(Values, Item, Outcome, Comparer, 0, Length(Values));
end;

class function TArrayHelper<T>.BinarySearch(constref Values: array of T; constref Item: T; out FoundIndex: SizeInt;
  const Comparer: IComparer<T>; Index, Count: SizeInt): Boolean;
var
  Outcome: TBinarySearchResult;
begin
  Result := BinarySearch(Values, Item, Outcome, Comparer, Index, Count);
  FoundIndex := Outcome.FoundIndex;
end;

class function TArrayHelper<T>.BinarySearch(constref Values: array of T; constref Item: T; out FoundIndex: SizeInt;
  const Comparer: IComparer<T>): Boolean;
begin
  Result := BinarySearch(Values, Item, FoundIndex, Comparer, 0, Length(Values));
end;

{ TCustomList }

class function TCustomList<T>.NewInstance: TObject;
var
  Actual: procedure(constref Value: T; Action: TCollectionNotification) of object;
begin
  Result := inherited NewInstance;
  Actual := TCustomList<T>(Result).Notify;
  TCustomList<T>(Result).FOverridesNotify := TMethod(Actual).Code <> @TCustomList<T>.Notify;
end;

function TCustomList<T>.IsWatched: Boolean;
begin
  Result := FOverridesNotify or Assigned(FOnNotify);
end;

{ Spares the virtual call where it would do nothing. }
procedure TCustomList<T>.Announce(constref Value: T; Action: TCollectionNotification);
begin
  if IsWatched then
    Notify(Value, Action);
end;

function TCustomList<T>.GetCapacity: SizeInt;
begin
  Result := Length(FItems);
end;

function TCustomList<T>.GetCount: SizeInt;
begin
  Result := FLength - FFirst;
end;

procedure TCustomList<T>.Grow(Needed: SizeInt);
var
  Size: SizeInt;
begin
  Size := Length(FItems);
  if (Size < 4) and (Needed > Size) then
    Size := 4;
  while Size < Needed do
    Inc(Size, Size div 2);
  SetLength(FItems, Size);
end;

procedure TCustomList<T>.Append(constref Value: T);
begin
  if FLength = Length(FItems) then
    Grow(FLength + 1);
  FItems[FLength] := Value;
  Inc(FLength);
  Announce(Value, cnAdded);
end;

procedure TCustomList<T>.Notify(constref Value: T; Action: TCollectionNotification);
begin
  if Assigned(FOnNotify) then
    FOnNotify(Self, Value, Action);
end;

function TCustomList<T>.DoRemove(Index: SizeInt; Action: TCollectionNotification): T;
begin
  CheckIndex(Index, FLength);
  Result := FItems[Index];
  FItems[Index] := Default(T);
  Dec(FLength);
  if Index < FLength then
  begin
    System.Move(FItems[Index + 1], FItems[Index], (FLength - Index) * SizeOf(T));
    FillChar(FItems[FLength], SizeOf(T), 0);
  end;
  Announce(Result, Action);
end;

function TCustomList<T>.DoGetEnumerator: TEnumerator<T>;
begin
  Result := TCustomListEnumerator<T>.Create(Self);
end;

function TCustomList<T>.ToArray: TArray<T>;
begin
  Result := Copy(FItems, FFirst, Count);
end;

function TCustomList<T>.Ptr: TPointers<T>.PPointers;
begin
  Result := TPointers<T>.Over(PT(FItems) + FFirst, Count, SizeOf(T), 0);
end;

procedure TCustomList<T>.TrimExcess;
begin
  SetCapacity(Count);
end;

constructor TCustomListEnumerator<T>.Create(List: TCustomList<T>);
begin
  FList := List;
  FIndex := List.FFirst - 1;
end;

function TCustomListEnumerator<T>.GetCurrent: T;
begin
  Result := FList.FItems[FIndex];
end;

function TCustomListEnumerator<T>.MoveNext: Boolean;
begin
  Inc(FIndex);
  Result := FIndex < FList.FLength;
end;

function TCustomListEnumerator<T>.DoGetCurrent: T;
begin
  Result := GetCurrent;
end;

function TCustomListEnumerator<T>.DoMoveNext: Boolean;
begin
  Result := MoveNext;
end;
