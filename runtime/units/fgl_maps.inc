{ fgl: the typed maps. }

constructor TFPGMap.Create;
begin
  inherited Create(SizeOf(TKey), SizeOf(TData));
end;

function TFPGMap.KeyAt(Index: SizeInt): PKey;
begin
  Result := PKey(FList + Index * (SizeOf(TKey) + SizeOf(TData)));
end;

function TFPGMap.DataAt(Index: SizeInt): PStoredData;
begin
  Result := PStoredData(KeyAt(Index) + 1);
end;

procedure TFPGMap.CopyItem(Src, Dest: Pointer);
begin
  CopyKey(Src, Dest);
  CopyData(Src + SizeOf(TKey), Dest + SizeOf(TKey));
end;

procedure TFPGMap.CopyKey(Src, Dest: Pointer);
begin
  PKey(Dest)^ := PKey(Src)^;
end;

procedure TFPGMap.CopyData(Src, Dest: Pointer);
begin
  PStoredData(Dest)^ := PStoredData(Src)^;
end;

procedure TFPGMap.Deref(Item: Pointer);
begin
  Finalize(PKey(Item)^);
  Finalize(PStoredData(Item + SizeOf(TKey))^);
end;

function TFPGMap.KeyCompare(Key1, Key2: Pointer): Integer;
begin
  if PKey(Key1)^ < PKey(Key2)^ then
    Exit(-1);
  Result := Ord(PKey(Key1)^ > PKey(Key2)^);
end;

function TFPGMap.KeyCustomCompare(Key1, Key2: Pointer): Integer;
begin
  Result := FOnKeyCompare(PKey(Key1)^, PKey(Key2)^);
end;

function TFPGMap.DataCustomCompare(Data1, Data2: Pointer): Integer;
begin
  Result := FOnDataCompare(PStoredData(Data1)^, PStoredData(Data2)^);
end;

procedure TFPGMap.SetOnKeyCompare(NewCompare: TKeyCompareFunc);
begin
  FOnKeyCompare := NewCompare;
  if Assigned(NewCompare) then
    OnKeyPtrCompare := @KeyCustomCompare
  else
    OnKeyPtrCompare := @KeyCompare;
end;

procedure TFPGMap.SetOnDataCompare(NewCompare: TDataCompareFunc);
begin
  FOnDataCompare := NewCompare;
  if Assigned(NewCompare) then
    OnDataPtrCompare := @DataCustomCompare
  else
    OnDataPtrCompare := nil;
end;

procedure TFPGMap.InitOnPtrCompare;
begin
  SetOnKeyCompare(nil);
  SetOnDataCompare(nil);
end;

function TFPGMap.HasOwnOrder: Boolean;
var
  Natural: TFPSListCompareFunc;
begin
  Natural := @KeyCompare;
  Result := TMethod(FOnKeyPtrCompare).Code <> TMethod(Natural).Code;
end;

function TFPGMap.LinearIndexOf(AKey: Pointer): Integer;
var
  I: SizeInt;
begin
  if HasOwnOrder then
    Exit(inherited LinearIndexOf(AKey));
  for I := 0 to FCount - 1 do
    if KeyCompare(KeyAt(I), AKey) = 0 then
      Exit(I);
  Result := -1;
end;

function TFPGMap.Bisect(AKey: Pointer; out Index: Integer): Boolean;
var
  Bottom, Top, Middle: SizeInt;
begin
  if HasOwnOrder or (FDuplicates = dupAccept) then
    Exit(inherited Bisect(AKey, Index));
  Bottom := 0;
  Top := FCount - 1;
  while Bottom <= Top do
  begin
    Middle := (Bottom + Top) shr 1;
    if KeyAt(Middle)^ < PKey(AKey)^ then
      Bottom := Middle + 1
    else if KeyAt(Middle)^ > PKey(AKey)^ then
      Top := Middle - 1
    else
    begin
      Index := Middle;
      Exit(True);
    end;
  end;
  Index := Bottom;
  Result := False;
end;

function TFPGMap.GetKey(Index: Integer): TKey;
begin
  CheckIndex(Index);
  Result := KeyAt(Index)^;
end;

function TFPGMap.GetData(Index: Integer): TData;
begin
  CheckIndex(Index);
  Result := DataAt(Index)^;
end;

function TFPGMap.GetKeyData(const AKey: TKey): TData;
begin
  Result := PStoredData(inherited GetKeyData(@AKey))^;
end;

procedure TFPGMap.PutKey(Index: Integer; const NewKey: TKey);
begin
  inherited PutKey(Index, @NewKey);
end;

procedure TFPGMap.PutData(Index: Integer; const NewData: TData);
begin
  inherited PutData(Index, @NewData);
end;

procedure TFPGMap.PutKeyData(const AKey: TKey; const NewData: TData);
begin
  inherited PutKeyData(@AKey, @NewData);
end;

function TFPGMap.Add(const AKey: TKey; const AData: TData): Integer;
begin
  Result := TFPSMap(Self).Add(@AKey, @AData);
end;

function TFPGMap.Add(const AKey: TKey): Integer;
begin
  Result := TFPSMap(Self).Add(@AKey);
end;

procedure TFPGMap.AddOrSetData(const AKey: TKey; const AData: TData);
begin
  PutKeyData(AKey, AData);
end;

function TFPGMap.Find(const AKey: TKey; out Index: Integer): Boolean;
begin
  Result := inherited Find(@AKey, Index);
end;

function TFPGMap.TryGetData(const AKey: TKey; out AData: TData): Boolean;
var
  Index: Integer;
begin
  Index := IndexOf(AKey);
  Result := Index >= 0;
  if Result then
    AData := DataAt(Index)^
  else
    AData := Default(TData);
end;

function TFPGMap.IndexOf(const AKey: TKey): Integer;
begin
  Result := inherited IndexOf(@AKey);
end;

function TFPGMap.IndexOfData(const AData: TData): Integer;
begin
  Result := inherited IndexOfData(@AData);
end;

procedure TFPGMap.InsertKey(Index: Integer; const AKey: TKey);
begin
  inherited InsertKey(Index, @AKey);
end;

procedure TFPGMap.InsertKeyData(Index: Integer; const AKey: TKey; const AData: TData);
begin
  inherited InsertKeyData(Index, @AKey, @AData);
end;

function TFPGMap.Remove(const AKey: TKey): Integer;
begin
  Result := inherited Remove(@AKey);
end;

constructor TFPGMapObject.Create(AFreeObjects: Boolean);
begin
  inherited Create;
  FFreeObjects := AFreeObjects;
end;

procedure TFPGMapObject.CopyData(Src, Dest: Pointer);
begin
  ReplaceInstance(Dest, PPointer(Src)^, FFreeObjects);
end;

procedure TFPGMapObject.Deref(Item: Pointer);
begin
  inherited Deref(Item);
  ReplaceInstance(Item + SizeOf(TKey), nil, FFreeObjects);
end;

procedure TFPGMapInterfacedObjectData.CopyData(Src, Dest: Pointer);
begin
  if PPointer(Src)^ <> nil then
    TData(Src^)._AddRef;
  if PPointer(Dest)^ <> nil then
    TData(Dest^)._Release;
  PPointer(Dest)^ := PPointer(Src)^;
end;

procedure TFPGMapInterfacedObjectData.Deref(Item: Pointer);
var
  Nothing: Pointer;
begin
  Nothing := nil;
  CopyData(@Nothing, Item + SizeOf(TKey));
  inherited Deref(Item);
end;
