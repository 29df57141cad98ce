{ fgl: TFPSMap. }

constructor TFPSMap.Create(AKeySize, ADataSize: Integer);
begin
  inherited Create(AKeySize + ADataSize);
  FKeySize := AKeySize;
  FDataSize := ADataSize;
  InitOnPtrCompare;
end;

function TFPSMap.BinaryCompareKey(Key1, Key2: Pointer): Integer;
begin
  Result := CompareByte(Key1^, Key2^, FKeySize);
end;

function TFPSMap.BinaryCompareData(Data1, Data2: Pointer): Integer;
begin
  Result := CompareByte(Data1^, Data2^, FDataSize);
end;

procedure TFPSMap.SetOnKeyPtrCompare(Proc: TFPSListCompareFunc);
begin
  FOnKeyPtrCompare := Proc;
  if not Assigned(Proc) then
    FOnKeyPtrCompare := @BinaryCompareKey;
end;

procedure TFPSMap.SetOnDataPtrCompare(Proc: TFPSListCompareFunc);
begin
  FOnDataPtrCompare := Proc;
  if not Assigned(Proc) then
    FOnDataPtrCompare := @BinaryCompareData;
end;

procedure TFPSMap.InitOnPtrCompare;
begin
  SetOnKeyPtrCompare(nil);
  SetOnDataPtrCompare(nil);
end;

procedure TFPSMap.CopyKey(Src, Dest: Pointer);
begin
  System.Move(Src^, Dest^, FKeySize);
end;

procedure TFPSMap.CopyData(Src, Dest: Pointer);
begin
  System.Move(Src^, Dest^, FDataSize);
end;

procedure TFPSMap.SetSorted(Value: Boolean);
begin
  if Value = FSorted then
    Exit;
  FSorted := Value;
  if Value then
    Sort;
end;

procedure TFPSMap.RefuseIfSorted;
begin
  if FSorted then
    Error('Operation not allowed on sorted list', 0);
end;

function TFPSMap.GetKey(Index: Integer): Pointer;
begin
  Result := Get(Index);
end;

function TFPSMap.GetData(Index: Integer): Pointer;
begin
  Result := Get(Index) + FKeySize;
end;

function TFPSMap.GetKeyData(AKey: Pointer): Pointer;
var
  Index: Integer;
begin
  Index := IndexOf(AKey);
  if Index < 0 then
    Error('Map key (address $%x) does not exist', PtrInt(AKey));
  Result := InternalGet(Index) + FKeySize;
end;

procedure TFPSMap.PutKey(Index: Integer; AKey: Pointer);
begin
  RefuseIfSorted;
  CopyKey(AKey, GetKey(Index));
end;

procedure TFPSMap.PutData(Index: Integer; AData: Pointer);
begin
  CopyData(AData, GetData(Index));
end;

procedure TFPSMap.PutKeyData(AKey: Pointer; NewData: Pointer);
var
  Index: Integer;
begin
  if not FSorted then
  begin
    Index := LinearIndexOf(AKey);
    if Index < 0 then
      Index := Add(AKey);
  end
  else if not Bisect(AKey, Index) then
    CopyKey(AKey, inherited Insert(Index));
  PutData(Index, NewData);
end;

function TFPSMap.LinearIndexOf(AKey: Pointer): Integer;
var
  I: Integer;
begin
  for I := 0 to FCount - 1 do
    if FOnKeyPtrCompare(InternalGet(I), AKey) = 0 then
      Exit(I);
  Result := -1;
end;

{ Where duplicates are accepted, it finds the first of them. }
function TFPSMap.Bisect(AKey: Pointer; out Index: Integer): Boolean;
var
  Top, Middle, Order: Integer;
begin
  Result := False;
  Index := 0;
  Top := FCount - 1;
  while Index <= Top do
  begin
    Middle := (Index + Top) shr 1;
    Order := FOnKeyPtrCompare(InternalGet(Middle), AKey);
    Result := Result or (Order = 0);
    if Order < 0 then
      Index := Middle + 1
    else
      Top := Middle - 1;
    if (Order = 0) and (FDuplicates <> dupAccept) then
      Index := Middle;
  end;
end;

function TFPSMap.Add(AKey: Pointer): Integer;
begin
  Result := FCount;
  if FSorted and Bisect(AKey, Result) then
    case FDuplicates of
      dupIgnore: Exit;
      dupError: Error('Duplicates not allowed in this list ($0%x)', 0);
    end;
  CopyKey(AKey, inherited Insert(Result));
end;

function TFPSMap.Add(AKey, AData: Pointer): Integer;
begin
  Result := Add(AKey);
  PutData(Result, AData);
end;

function TFPSMap.Find(AKey: Pointer; out Index: Integer): Boolean;
begin
  Index := -1;
  if not FSorted then
    Error('Cannot use find on unsorted list', 0);
  Result := Bisect(AKey, Index);
end;

function TFPSMap.IndexOf(AKey: Pointer): Integer;
begin
  if not FSorted then
    Result := LinearIndexOf(AKey)
  else if not Bisect(AKey, Result) then
    Result := -1;
end;

function TFPSMap.IndexOfData(AData: Pointer): Integer;
var
  I: Integer;
begin
  for I := 0 to FCount - 1 do
    if FOnDataPtrCompare(InternalGet(I) + FKeySize, AData) = 0 then
      Exit(I);
  Result := -1;
end;

function TFPSMap.Insert(Index: Integer): Pointer;
begin
  RefuseIfSorted;
  Result := inherited Insert(Index);
end;

procedure TFPSMap.Insert(Index: Integer; out AKey, AData: Pointer);
begin
  AKey := Insert(Index);
  AData := AKey + FKeySize;
end;

procedure TFPSMap.InsertKey(Index: Integer; AKey: Pointer);
begin
  CopyKey(AKey, Insert(Index));
end;

procedure TFPSMap.InsertKeyData(Index: Integer; AKey, AData: Pointer);
begin
  InsertKey(Index, AKey);
  PutData(Index, AData);
end;

function TFPSMap.Remove(AKey: Pointer): Integer;
begin
  Result := IndexOf(AKey);
  if Result >= 0 then
    Delete(Result);
end;

procedure TFPSMap.Sort;
begin
  inherited Sort(FOnKeyPtrCompare);
end;
