{ Classes: TInterfaceList. }

constructor TInterfaceListEnumerator.Create(AList: TInterfaceList);
begin
  FList := AList;
  FPosition := -1;
end;

function TInterfaceListEnumerator.GetCurrent: IUnknown;
begin
  Result := FList[FPosition];
end;

function TInterfaceListEnumerator.MoveNext: Boolean;
begin
  Inc(FPosition);
  Result := FPosition < FList.Count;
end;

constructor TInterfaceList.Create;
begin
  FList := TFPList.Create;
end;

destructor TInterfaceList.Destroy;
begin
  if FList <> nil then
    Clear;
  FList.Free;
end;

function TInterfaceList.Get(I: Integer): IUnknown;
begin
  Result := IUnknown(FList[I]);
end;

procedure TInterfaceList.Put(I: Integer; Item: IUnknown);
begin
  FList.CheckIndex(I);
  IUnknown(FList.FList^[I]) := Item;
end;

function TInterfaceList.GetCapacity: Integer;
begin
  Result := FList.Capacity;
end;

procedure TInterfaceList.SetCapacity(NewCapacity: Integer);
begin
  FList.Capacity := NewCapacity;
end;

function TInterfaceList.GetCount: Integer;
begin
  Result := FList.Count;
end;

procedure TInterfaceList.SetCount(NewCount: Integer);
var
  I: Integer;
begin
  if NewCount >= 0 then
    for I := NewCount to FList.Count - 1 do
      Put(I, nil);
  FList.Count := NewCount;
end;

procedure TInterfaceList.Clear;
begin
  SetCount(0);
  FList.Clear;
end;

procedure TInterfaceList.Delete(Index: Integer);
begin
  Put(Index, nil);
  FList.Delete(Index);
end;

procedure TInterfaceList.Exchange(Index1, Index2: Integer);
begin
  FList.Exchange(Index1, Index2);
end;

function TInterfaceList.First: IUnknown;
begin
  Result := Get(0);
end;

function TInterfaceList.Last: IUnknown;
begin
  Result := Get(FList.Count - 1);
end;

function TInterfaceList.GetEnumerator: TInterfaceListEnumerator;
begin
  Result := TInterfaceListEnumerator.Create(Self);
end;

function TInterfaceList.IndexOf(const Item: IUnknown): Integer;
begin
  Result := FList.IndexOf(Pointer(Item));
end;

function TInterfaceList.Add(Item: IUnknown): Integer;
begin
  Result := FList.Add(nil);
  Put(Result, Item);
end;

procedure TInterfaceList.Insert(I: Integer; Item: IUnknown);
begin
  FList.Insert(I, nil);
  Put(I, Item);
end;

function TInterfaceList.Remove(Item: IUnknown): Integer;
begin
  Result := IndexOf(Item);
  if Result >= 0 then
    Delete(Result);
end;

function TInterfaceList.Expand: TInterfaceList;
begin
  FList.Expand;
  Result := Self;
end;

{ There is no other thread to keep out. }
procedure TInterfaceList.Lock;
begin
end;

procedure TInterfaceList.Unlock;
begin
end;
