{ Contnrs: stacks and queues. }

function TOrderedList.GetList: TList;
var
  Waiting, I: Integer;
begin
  Result := FList;
  Waiting := FArrivals.Count;
  if Waiting = 0 then
    Exit;
  FList.Count := FList.Count + Waiting;
  if FList.Count > Waiting then
    Move(FList.List^[0], FList.List^[Waiting], (FList.Count - Waiting) * SizeOf(Pointer));
  for I := 0 to Waiting - 1 do
    FList.List^[I] := FArrivals[Waiting - 1 - I];
  FArrivals.Count := 0;
end;

function TOrderedList.PopItem: Pointer;
begin
  Result := PeekItem;
  if FList.Count > 0 then
    FList.Delete(FList.Count - 1);
end;

function TOrderedList.PeekItem: Pointer;
begin
  if FList.Count = 0 then
    Exit(List.Last);
  Result := FList.Last;
end;

constructor TOrderedList.Create;
begin
  FList := TList.Create;
  FArrivals := TFPList.Create;
end;

destructor TOrderedList.Destroy;
begin
  FList.Free;
  FArrivals.Free;
end;

function TOrderedList.Count: Integer;
begin
  Result := FList.Count + FArrivals.Count;
end;

function TOrderedList.AtLeast(ACount: Integer): Boolean;
begin
  Result := Count >= ACount;
end;

function TOrderedList.Push(AItem: Pointer): Pointer;
begin
  PushItem(AItem);
  Result := AItem;
end;

function TOrderedList.Pop: Pointer;
begin
  if Count = 0 then
    Exit(nil);
  Result := PopItem;
end;

function TOrderedList.Peek: Pointer;
begin
  if Count = 0 then
    Exit(nil);
  Result := PeekItem;
end;

procedure TStack.PushItem(AItem: Pointer);
begin
  FList.Add(AItem);
end;

function TObjectStack.Push(AObject: TObject): TObject;
begin
  Result := TObject(inherited Push(AObject));
end;

function TObjectStack.Pop: TObject;
begin
  Result := TObject(inherited Pop);
end;

function TObjectStack.Peek: TObject;
begin
  Result := TObject(inherited Peek);
end;

procedure TQueue.PushItem(AItem: Pointer);
begin
  FArrivals.Add(AItem);
end;

function TObjectQueue.Push(AObject: TObject): TObject;
begin
  Result := TObject(inherited Push(AObject));
end;

function TObjectQueue.Pop: TObject;
begin
  Result := TObject(inherited Pop);
end;

function TObjectQueue.Peek: TObject;
begin
  Result := TObject(inherited Peek);
end;
