{ Generics.Collections: queues and stacks. }

constructor TQueue<T>.Create(Collection: TEnumerable<T>);
var
  Item: T;
begin
  for Item in Collection do
    Enqueue(Item);
end;

destructor TQueue<T>.Destroy;
begin
  Clear;
  inherited Destroy;
end;

function TQueue<T>.GetEnumerator: TEnumerator;
begin
  Result := TEnumerator.Create(Self);
end;

procedure TQueue<T>.Clear;
begin
  while FLength > 0 do
    Dequeue;
end;

procedure TQueue<T>.MoveToFront;
begin
  if FFirst = 0 then
    Exit;
  Dec(FLength, FFirst);
  System.Move(FItems[FFirst], FItems[0], FLength * SizeOf(T));
  FillChar(FItems[FLength], FFirst * SizeOf(T), 0);
  FFirst := 0;
end;

procedure TQueue<T>.SetCapacity(Value: SizeInt);
begin
  if Value < Count then
    RaiseOutOfRange;
  MoveToFront;
  SetLength(FItems, Value);
end;

{ Only the first item is ever removed. }
function TQueue<T>.DoRemove(Index: SizeInt; Action: TCollectionNotification): T;
begin
  CheckIndex(Index, FLength);
  Result := FItems[Index];
  FItems[Index] := Default(T);
  Inc(FFirst);
  if FFirst = FLength then
  begin
    FFirst := 0;
    FLength := 0;
  end;
  Announce(Result, Action);
end;

{ A full array is reused if most of it has been dequeued, which has then paid for the move. }
procedure TQueue<T>.Enqueue(constref Value: T);
begin
  if (FLength = Length(FItems)) and (FFirst > Count) then
    MoveToFront;
  Append(Value);
end;

function TQueue<T>.Dequeue: T;
begin
  Result := DoRemove(FFirst, cnRemoved);
end;

function TQueue<T>.Extract: T;
begin
  Result := DoRemove(FFirst, cnExtracted);
end;

function TQueue<T>.Peek: T;
begin
  CheckIndex(FFirst, FLength);
  Result := FItems[FFirst];
end;

constructor TObjectQueue<T>.Create(AOwnsObjects: Boolean);
begin
  FOwnsObjects := AOwnsObjects;
end;

constructor TObjectQueue<T>.Create(Collection: TEnumerable<T>; AOwnsObjects: Boolean);
begin
  inherited Create(Collection);
  FOwnsObjects := AOwnsObjects;
end;

procedure TObjectQueue<T>.Notify(constref Value: T; Action: TCollectionNotification);
begin
  inherited Notify(Value, Action);
  FreeIfRemoved(Value, FOwnsObjects, Action);
end;

procedure TObjectQueue<T>.Dequeue;
begin
  inherited Dequeue;
end;

constructor TStack<T>.Create(Collection: TEnumerable<T>);
var
  Item: T;
begin
  for Item in Collection do
    Push(Item);
end;

destructor TStack<T>.Destroy;
begin
  Clear;
  inherited Destroy;
end;

function TStack<T>.GetEnumerator: TEnumerator;
begin
  Result := TEnumerator.Create(Self);
end;

procedure TStack<T>.Clear;
begin
  while FLength > 0 do
    Pop;
end;

procedure TStack<T>.SetCapacity(Value: SizeInt);
begin
  if Value < FLength then
    Value := FLength;
  SetLength(FItems, Value);
end;

procedure TStack<T>.Push(constref Value: T);
begin
  Append(Value);
end;

function TStack<T>.Pop: T;
begin
  Result := DoRemove(FLength - 1, cnRemoved);
end;

function TStack<T>.Extract: T;
begin
  Result := DoRemove(FLength - 1, cnExtracted);
end;

function TStack<T>.Peek: T;
begin
  CheckIndex(FLength - 1, FLength);
  Result := FItems[FLength - 1];
end;

constructor TObjectStack<T>.Create(AOwnsObjects: Boolean);
begin
  FOwnsObjects := AOwnsObjects;
end;

constructor TObjectStack<T>.Create(Collection: TEnumerable<T>; AOwnsObjects: Boolean);
begin
  inherited Create(Collection);
  FOwnsObjects := AOwnsObjects;
end;

procedure TObjectStack<T>.Notify(constref Value: T; Action: TCollectionNotification);
begin
  inherited Notify(Value, Action);
  FreeIfRemoved(Value, FOwnsObjects, Action);
end;
