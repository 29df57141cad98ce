{ Classes: work on a block of pointers, which TFPList and TList share. }

procedure RaiseListError(const Pattern: string; Data: PtrInt);
begin
  raise EListError.CreateFmt(Pattern, [Data]);
end;

procedure RaiseListIndexError(Index: Integer);
begin
  RaiseListError(SListIndexError, Index);
end;

function GrownCapacity(Capacity: Integer): Integer;
begin
  if Capacity > 127 then
    Result := Capacity + Capacity shr 2
  else if Capacity > 8 then
    Result := Capacity + 16
  else
    Result := Capacity + 4;
end;

procedure ResizePointers(var Items: PPointerList; var Capacity: Integer; Count, NewCapacity: Integer);
begin
  if (NewCapacity < Count) or (NewCapacity > MaxListSize) then
    RaiseListError(SListCapacityError, NewCapacity);
  if NewCapacity <> Capacity then
    ReAllocMem(Items, NewCapacity * SizeOf(Pointer));
  Capacity := NewCapacity;
end;

{ New items are nil. }
procedure SetPointerCount(var Items: PPointerList; var Capacity, Count: Integer; NewCount: Integer);
begin
  if (NewCount < 0) or (NewCount > MaxListSize) then
    RaiseListError(SListCountError, NewCount);
  if NewCount > Capacity then
    ResizePointers(Items, Capacity, Count, NewCount);
  if NewCount > Count then
    FillChar(Items^[Count], (NewCount - Count) * SizeOf(Pointer), 0);
  Count := NewCount;
end;

{ There is room for one more. }
procedure InsertPointer(Items: PPointerList; Count, Index: Integer; Item: Pointer); inline;
begin
  if Index < Count then
    Move(Items^[Index], Items^[Index + 1], (Count - Index) * SizeOf(Pointer));
  Items^[Index] := Item;
end;

procedure DeletePointer(var Items: PPointerList; var Capacity, Count: Integer; Index: Integer); inline;
begin
  Dec(Count);
  if Index < Count then
    Move(Items^[Index + 1], Items^[Index], (Count - Index) * SizeOf(Pointer));
  if (Capacity > 256) and (Count < Capacity shr 2) then
    ResizePointers(Items, Capacity, Count, Capacity shr 1);
end;

procedure SwapPointers(var A, B: Pointer); inline;
var
  Held: Pointer;
begin
  Held := A;
  A := B;
  B := Held;
end;

procedure MovePointer(Items: PPointerList; From, Target: Integer);
var
  Item: Pointer;
begin
  Item := Items^[From];
  if From < Target then
    Move(Items^[From + 1], Items^[From], (Target - From) * SizeOf(Pointer))
  else
    Move(Items^[Target], Items^[Target + 1], (From - Target) * SizeOf(Pointer));
  Items^[Target] := Item;
end;

function IndexOfPointer(Items: PPointerList; Count: Integer; Item: Pointer): Integer;
var
  I: SizeInt;
begin
  for I := 0 to Count - 1 do
    if Items^[I] = Item then
      Exit(I);
  Result := -1;
end;

{ Closes up the items that are not nil, and counts them. }
function PackPointers(Items: PPointerList; Count: Integer): Integer;
var
  I: SizeInt;
begin
  Result := 0;
  for I := 0 to Count - 1 do
    if Items^[I] <> nil then
    begin
      Items^[Result] := Items^[I];
      Inc(Result);
    end;
end;

{ Hoare's quicksort about the middle item, which leaves equal items in the order that Free Pascal does. }
procedure SortPointers(Items: PPointerList; First, Last: SizeInt; Compare: TListSortCompare);
var
  Up, Down: SizeInt;
  Pivot: Pointer;
begin
  while First < Last do
  begin
    Pivot := Items^[(First + Last) shr 1];
    Up := First;
    Down := Last;
    while Up <= Down do
    begin
      while Compare(Pivot, Items^[Up]) > 0 do
        Inc(Up);
      while Compare(Pivot, Items^[Down]) < 0 do
        Dec(Down);
      if Up > Down then
        Break;
      SwapPointers(Items^[Up], Items^[Down]);
      Inc(Up);
      Dec(Down);
    end;
    { Recursion on the smaller part bounds the depth. }
    if Down - First < Last - Up then
    begin
      SortPointers(Items, First, Down, Compare);
      First := Up;
    end
    else
    begin
      SortPointers(Items, Up, Last, Compare);
      Last := Down;
    end;
  end;
end;
