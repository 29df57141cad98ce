{ fgl: the typed lists. }

constructor TFPGListEnumerator.Create(AList: TFPSList);
begin
  FList := AList;
  FPosition := -1;
end;

function TFPGListEnumerator.GetCurrent: T;
type
  PT = ^T;
begin
  FList.CheckIndex(FPosition);
  Result := PT(FList.FList)[FPosition];
end;

function TFPGListEnumerator.MoveNext: Boolean;
begin
  Inc(FPosition);
  Result := FPosition < FList.FCount;
end;

constructor TFPGList.Create;
begin
  inherited Create(SizeOf(T));
end;

class function TFPGList.ItemIsManaged: Boolean;
begin
  Result := IsManagedType(T);
end;

procedure TFPGList.CopyItem(Src, Dest: Pointer);
begin
  PT(Dest)^ := PT(Src)^;
end;

procedure TFPGList.Deref(Item: Pointer);
begin
  Finalize(PT(Item)^);
end;

function TFPGList.Get(Index: Integer): T;
begin
  CheckIndex(Index);
  Result := PT(FList)[Index];
end;

procedure TFPGList.Put(Index: Integer; const Item: T);
begin
  CheckIndex(Index);
  PT(FList)[Index] := Item;
end;

function TFPGList.GetList: PTypeList;
begin
  Result := PTypeList(FList);
end;

function TFPGList.GetFirst: T;
begin
  if FCount = 0 then
    Exit(Default(T));
  Result := PT(FList)^;
end;

procedure TFPGList.SetFirst(const Value: T);
begin
  inherited SetFirst(@Value);
end;

function TFPGList.GetLast: T;
begin
  if FCount = 0 then
    Exit(Default(T));
  Result := PT(FList)[FCount - 1];
end;

procedure TFPGList.SetLast(const Value: T);
begin
  inherited SetLast(@Value);
end;

function TFPGList.Add(const Item: T): Integer;
begin
  Result := inherited Add(@Item);
end;

procedure TFPGList.AddList(Source: TFPGList);
begin
  inherited AddList(Source);
end;

procedure TFPGList.Assign(Source: TFPGList);
begin
  inherited Assign(Source);
end;

function TFPGList.Extract(const Item: T): T;
var
  Index: Integer;
begin
  Index := IndexOf(Item);
  Result := Default(T);
  if Index >= 0 then
    ExtractAt(Index, @Result);
end;

function TFPGList.GetEnumerator: TFPGListEnumeratorSpec;
begin
  Result := TFPGListEnumeratorSpec.Create(Self);
end;

function TFPGList.IndexOf(const Item: T): Integer;
var
  I: SizeInt;
begin
  for I := 0 to FCount - 1 do
    if PT(FList)[I] = Item then
      Exit(I);
  Result := -1;
end;

procedure TFPGList.Insert(Index: Integer; const Item: T);
begin
  inherited Insert(Index, @Item);
end;

function TFPGList.Remove(const Item: T): Integer;
begin
  Result := IndexOf(Item);
  if Result >= 0 then
    Delete(Result);
end;

{ As TFPSList.QuickSort. Items are moved as plain bytes, so no reference is counted. }
procedure TFPGList.SortRange(L, R: SizeInt; Compare: TCompareFunc);
type
  TBytesOfItem = array[1..SizeOf(T)] of Byte;
  PBytesOfItem = ^TBytesOfItem;
var
  Up, Down: SizeInt;
  Pivot, Held: TBytesOfItem;
  Stored: PBytesOfItem;
begin
  Stored := PBytesOfItem(FList);
  while L < R do
  begin
    Up := L;
    Down := R;
    Pivot := Stored[(L + R) shr 1];
    repeat
      while (Up < R) and (Compare(PT(@Pivot)^, PT(Stored)[Up]) > 0) do
        Inc(Up);
      while (Down > L) and (Compare(PT(@Pivot)^, PT(Stored)[Down]) < 0) do
        Dec(Down);
      if Up > Down then
        Break;
      Held := Stored[Up];
      Stored[Up] := Stored[Down];
      Stored[Down] := Held;
      Inc(Up);
      Dec(Down);
    until Up > Down;
    if Down - L < R - Up then
    begin
      SortRange(L, Down, Compare);
      L := Up;
    end
    else
    begin
      SortRange(Up, R, Compare);
      R := Down;
    end;
  end;
end;

procedure TFPGList.Sort(Compare: TCompareFunc);
begin
  SortRange(0, FCount - 1, Compare);
end;

constructor TFPGObjectList.Create(AFreeObjects: Boolean);
begin
  inherited Create;
  FFreeObjects := AFreeObjects;
end;

procedure TFPGObjectList.CopyItem(Src, Dest: Pointer);
begin
  ReplaceInstance(Dest, PPointer(Src)^, FFreeObjects);
end;

procedure TFPGObjectList.Deref(Item: Pointer);
begin
  if FFreeObjects then
    TObject(Item^).Free;
end;

procedure TFPGObjectList.Put(Index: Integer; const Item: T);
begin
  TFPSList(Self)[Index] := @Item;
end;

procedure TFPGInterfacedObjectList.CopyItem(Src, Dest: Pointer);
begin
  if PPointer(Src)^ <> nil then
    T(Src^)._AddRef;
  Deref(Dest);
  PPointer(Dest)^ := PPointer(Src)^;
end;

procedure TFPGInterfacedObjectList.Deref(Item: Pointer);
begin
  if PPointer(Item)^ <> nil then
    T(Item^)._Release;
end;

procedure TFPGInterfacedObjectList.Put(Index: Integer; const Item: T);
begin
  TFPSList(Self)[Index] := @Item;
end;
