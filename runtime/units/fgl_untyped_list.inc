{ fgl: TFPSList. }

constructor TFPSList.Create(AItemSize: Integer);
begin
  FItemSize := AItemSize;
end;

destructor TFPSList.Destroy;
begin
  Clear;
  inherited Destroy;
end;

class function TFPSList.ItemIsManaged: Boolean;
begin
  Result := False;
end;

class procedure TFPSList.Error(const Msg: string; Data: PtrInt);
begin
  raise EListError.CreateFmt(Msg, [Data]);
end;

procedure TFPSList.RaiseIndexError(Index: Integer);
begin
  Error('List index (%d) out of bounds', Index);
end;

procedure TFPSList.CheckIndex(AIndex: Integer);
begin
  if LongWord(AIndex) >= LongWord(FCount) then
    RaiseIndexError(AIndex);
end;

function TFPSList.InternalGet(Index: Integer): Pointer;
begin
  Result := FList + SizeInt(Index) * FItemSize;
end;

procedure TFPSList.InternalPut(Index: Integer; NewItem: Pointer);
begin
  CopyItem(NewItem, InternalGet(Index));
end;

procedure TFPSList.CopyItem(Src, Dest: Pointer);
begin
  System.Move(Src^, Dest^, FItemSize);
end;

procedure TFPSList.CopyItems(Src, Dest: Pointer; ACount: Integer);
var
  I: SizeInt;
begin
  for I := 0 to ACount - 1 do
    CopyItem(Src + I * FItemSize, Dest + I * FItemSize);
end;

procedure TFPSList.Deref(Item: Pointer);
begin
end;

procedure TFPSList.Deref(FromIndex, ToIndex: Integer);
var
  I: Integer;
begin
  for I := FromIndex to ToIndex do
    Deref(InternalGet(I));
end;

function TFPSList.Get(Index: Integer): Pointer;
begin
  CheckIndex(Index);
  Result := InternalGet(Index);
end;

procedure TFPSList.Put(Index: Integer; Item: Pointer);
begin
  CopyItem(Item, Get(Index));
end;

function TFPSList.GetFirst: Pointer;
begin
  Result := nil;
  if FCount > 0 then
    Result := FList;
end;

procedure TFPSList.SetFirst(const Value: Pointer);
begin
  Put(0, Value);
end;

function TFPSList.GetLast: Pointer;
begin
  Result := nil;
  if FCount > 0 then
    Result := InternalGet(FCount - 1);
end;

procedure TFPSList.SetLast(const Value: Pointer);
begin
  Put(FCount - 1, Value);
end;

procedure TFPSList.SetCapacity(NewCapacity: Integer);
begin
  if (NewCapacity < FCount) or (NewCapacity > MaxListSize) then
    Error('List capacity (%d) exceeded.', NewCapacity);
  ReAllocMem(FList, SizeInt(NewCapacity) * FItemSize);
  if NewCapacity > FCapacity then
    FillChar(InternalGet(FCapacity)^, SizeInt(NewCapacity - FCapacity) * FItemSize, 0);
  FCapacity := NewCapacity;
end;

procedure TFPSList.SetCount(NewCount: Integer);
begin
  if (NewCount < 0) or (NewCount > MaxListSize) then
    Error('List count (%d) out of bounds.', NewCount);
  if NewCount > FCapacity then
    SetCapacity(NewCount);
  if NewCount < FCount then
  begin
    Deref(NewCount, FCount - 1);
    FillChar(InternalGet(NewCount)^, SizeInt(FCount - NewCount) * FItemSize, 0);
  end;
  FCount := NewCount;
end;

{ Programs print Capacity, so the steps are Free Pascal's. }
function TFPSList.Expand: TFPSList;
begin
  Result := Self;
  if FCount < FCapacity then
    Exit;
  case FCapacity of
    0..3: SetCapacity(FCapacity + 4);
    4..8: SetCapacity(FCapacity + 8);
    9..127: SetCapacity(FCapacity + 16);
  else
    SetCapacity(FCapacity + 16 + FCapacity div 4);
  end;
end;

function TFPSList.Add(Item: Pointer): Integer;
begin
  if FCount = FCapacity then
    Expand;
  Result := FCount;
  CopyItem(Item, InternalGet(Result));
  Inc(FCount);
end;

procedure TFPSList.AddList(Obj: TFPSList);
var
  Added: Integer;
begin
  if Obj.FItemSize <> FItemSize then
    Error('Incompatible item size in source list', 0);
  Added := Obj.FCount;
  if FCount + Added > FCapacity then
    SetCapacity(FCount + Added);
  CopyItems(Obj.FList, InternalGet(FCount), Added);
  Inc(FCount, Added);
end;

procedure TFPSList.Assign(Obj: TFPSList);
begin
  if Obj.FItemSize = FItemSize then
    Clear;
  AddList(Obj);
end;

procedure TFPSList.Clear;
begin
  SetCount(0);
  SetCapacity(0);
end;

procedure TFPSList.CloseGap(Index, Size: Integer);
begin
  Dec(FCount, Size);
  if Index < FCount then
    System.Move(InternalGet(Index + Size)^, InternalGet(Index)^, SizeInt(FCount - Index) * FItemSize);
  FillChar(InternalGet(FCount)^, SizeInt(Size) * FItemSize, 0);
  if (FCapacity > 256) and (FCount < FCapacity div 4) then
    SetCapacity(FCapacity div 2);
end;

procedure TFPSList.Delete(Index: Integer);
begin
  Deref(Get(Index));
  CloseGap(Index, 1);
end;

procedure TFPSList.DeleteRange(IndexFrom, IndexTo: Integer);
begin
  CheckIndex(IndexTo);
  CheckIndex(IndexFrom);
  if IndexFrom > IndexTo then
    Exit;
  Deref(IndexFrom, IndexTo);
  CloseGap(IndexFrom, IndexTo - IndexFrom + 1);
end;

procedure TFPSList.InternalExchange(Index1, Index2: Integer);
var
  A, B: PByte;
  Left: SizeInt;
  Held: QWord;
begin
  A := InternalGet(Index1);
  B := InternalGet(Index2);
  Left := FItemSize;
  while Left >= SizeOf(QWord) do
  begin
    Dec(Left, SizeOf(QWord));
    Held := PQWord(A + Left)^;
    PQWord(A + Left)^ := PQWord(B + Left)^;
    PQWord(B + Left)^ := Held;
  end;
  while Left > 0 do
  begin
    Dec(Left);
    Held := A[Left];
    A[Left] := B[Left];
    B[Left] := Byte(Held);
  end;
end;

procedure TFPSList.Exchange(Index1, Index2: Integer);
begin
  CheckIndex(Index1);
  CheckIndex(Index2);
  InternalExchange(Index1, Index2);
end;

procedure TFPSList.ExtractAt(Index: Integer; ResultPtr: Pointer);
begin
  System.Move(InternalGet(Index)^, ResultPtr^, FItemSize);
  CloseGap(Index, 1);
end;

procedure TFPSList.Extract(Item: Pointer; ResultPtr: Pointer);
var
  Index: Integer;
begin
  Index := IndexOf(Item);
  if Index >= 0 then
    ExtractAt(Index, ResultPtr)
  else
    FillChar(ResultPtr^, FItemSize, 0);
end;

function TFPSList.IndexOf(Item: Pointer): Integer;
var
  I: Integer;
begin
  for I := 0 to FCount - 1 do
    if CompareByte(InternalGet(I)^, Item^, FItemSize) = 0 then
      Exit(I);
  Result := -1;
end;

function TFPSList.Insert(Index: Integer): Pointer;
begin
  if LongWord(Index) > LongWord(FCount) then
    RaiseIndexError(Index);
  if FCount = FCapacity then
    Expand;
  Result := InternalGet(Index);
  if Index < FCount then
  begin
    System.Move(Result^, InternalGet(Index + 1)^, SizeInt(FCount - Index) * FItemSize);
    FillChar(Result^, FItemSize, 0);
  end;
  Inc(FCount);
end;

procedure TFPSList.Insert(Index: Integer; Item: Pointer);
begin
  CopyItem(Item, Insert(Index));
end;

procedure TFPSList.Move(CurIndex, NewIndex: Integer);
var
  Held: Pointer;
  Distance: SizeInt;
begin
  CheckIndex(CurIndex);
  CheckIndex(NewIndex);
  GetMem(Held, FItemSize);
  System.Move(InternalGet(CurIndex)^, Held^, FItemSize);
  Distance := SizeInt(Abs(NewIndex - CurIndex)) * FItemSize;
  if CurIndex < NewIndex then
    System.Move(InternalGet(CurIndex + 1)^, InternalGet(CurIndex)^, Distance)
  else
    System.Move(InternalGet(NewIndex)^, InternalGet(NewIndex + 1)^, Distance);
  System.Move(Held^, InternalGet(NewIndex)^, FItemSize);
  FreeMem(Held);
end;

function TFPSList.Remove(Item: Pointer): Integer;
begin
  Result := IndexOf(Item);
  if Result >= 0 then
    Delete(Result);
end;

function IsAllZero(Item: PByte; Size: Integer): Boolean;
begin
  while (Size > 0) and (Item[Size - 1] = 0) do
    Dec(Size);
  Result := Size = 0;
end;

procedure TFPSList.Pack;
var
  I, Kept: Integer;
begin
  Kept := 0;
  for I := 0 to FCount - 1 do
    if not IsAllZero(InternalGet(I), FItemSize) then
    begin
      InternalExchange(Kept, I);
      Inc(Kept);
    end;
  FCount := Kept;
end;

{ Splitting at the middle item leaves equal items in the order that Free Pascal does. }
procedure TFPSList.QuickSort(L, R: Integer; Compare: TFPSListCompareFunc);
var
  Up, Down, Pivot: Integer;
begin
  while L < R do
  begin
    Up := L;
    Down := R;
    Pivot := (L + R) div 2;
    repeat
      while (Up < R) and (Compare(InternalGet(Pivot), InternalGet(Up)) > 0) do
        Inc(Up);
      while (Down > L) and (Compare(InternalGet(Pivot), InternalGet(Down)) < 0) do
        Dec(Down);
      if Up > Down then
        Break;
      InternalExchange(Up, Down);
      if (Pivot = Up) or (Pivot = Down) then
        Pivot := Up + Down - Pivot;
      Inc(Up);
      Dec(Down);
    until Up > Down;
    { Only the smaller part takes stack. }
    if Down - L < R - Up then
    begin
      QuickSort(L, Down, Compare);
      L := Up;
    end
    else
    begin
      QuickSort(Up, R, Compare);
      R := Down;
    end;
  end;
end;

procedure TFPSList.Sort(Compare: TFPSListCompareFunc);
begin
  QuickSort(0, FCount - 1, Compare);
end;
