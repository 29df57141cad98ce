{ Contnrs: lists of objects, components and classes. }

function IsWantedInstance(Item: TObject; AClass: TClass; IsExact: Boolean): Boolean;
begin
  Result := (Item <> nil) and ((Item.ClassType = AClass) or not IsExact and Item.InheritsFrom(AClass));
end;

function AtLeastZero(Index: Integer): Integer;
begin
  Result := Index * Ord(Index > 0);
end;

function TFPObjectList.GetCount: Integer;
begin
  Result := FList.Count;
end;

procedure TFPObjectList.SetCount(Value: Integer);
begin
  FList.Count := Value;
end;

function TFPObjectList.GetCapacity: Integer;
begin
  Result := FList.Capacity;
end;

procedure TFPObjectList.SetCapacity(NewCapacity: Integer);
begin
  FList.Capacity := NewCapacity;
end;

function TFPObjectList.GetItem(Index: Integer): TObject;
begin
  Result := TObject(FList[Index]);
end;

procedure TFPObjectList.SetItem(Index: Integer; AObject: TObject);
begin
  if FOwnsObjects then
    Items[Index].Free;
  FList[Index] := AObject;
end;

constructor TFPObjectList.Create;
begin
  Create(True);
end;

constructor TFPObjectList.Create(FreeObjects: Boolean);
begin
  FList := TFPList.Create;
  FOwnsObjects := FreeObjects;
end;

destructor TFPObjectList.Destroy;
begin
  if FList <> nil then
    Clear;
  FList.Free;
end;

procedure TFPObjectList.Clear;
var
  I: Integer;
begin
  if FOwnsObjects then
    for I := Count - 1 downto 0 do
      Items[I].Free;
  FList.Clear;
end;

function TFPObjectList.Add(AObject: TObject): Integer;
begin
  Result := FList.Add(AObject);
end;

procedure TFPObjectList.Insert(Index: Integer; AObject: TObject);
begin
  FList.Insert(Index, AObject);
end;

procedure TFPObjectList.Exchange(Index1, Index2: Integer);
begin
  FList.Exchange(Index1, Index2);
end;

procedure TFPObjectList.Move(CurIndex, NewIndex: Integer);
begin
  FList.Move(CurIndex, NewIndex);
end;

function TFPObjectList.Expand: TFPObjectList;
begin
  FList.Expand;
  Result := Self;
end;

function TFPObjectList.First: TObject;
begin
  Result := TObject(FList.First);
end;

function TFPObjectList.Last: TObject;
begin
  Result := TObject(FList.Last);
end;

procedure TFPObjectList.Assign(Obj: TFPObjectList);
begin
  Clear;
  FList.AddList(Obj.FList);
end;

procedure TFPObjectList.Sort(Compare: TListSortCompare);
begin
  FList.Sort(Compare);
end;

procedure TFPObjectList.Delete(Index: Integer);
begin
  if FOwnsObjects then
    Items[Index].Free;
  FList.Delete(Index);
end;

function TFPObjectList.Extract(Item: TObject): TObject;
begin
  Result := TObject(FList.Extract(Item));
end;

function TFPObjectList.Remove(AObject: TObject): Integer;
begin
  Result := IndexOf(AObject);
  if Result >= 0 then
    Delete(Result);
end;

function TFPObjectList.IndexOf(AObject: TObject): Integer;
begin
  Result := FList.IndexOf(AObject);
end;

function TFPObjectList.FindInstanceOf(AClass: TClass; AExact: Boolean; AStartAt: Integer): Integer;
var
  I: Integer;
begin
  for I := AtLeastZero(AStartAt) to Count - 1 do
    if IsWantedInstance(Items[I], AClass, AExact) then
      Exit(I);
  Result := -1;
end;

procedure TFPObjectList.Pack;
begin
  FList.Pack;
end;

procedure TFPObjectList.ForEachCall(Proc2Call: TObjectListCallback; Arg: Pointer);
begin
  FList.ForEachCall(TListCallback(Proc2Call), Arg);
end;

procedure TFPObjectList.ForEachCall(Proc2Call: TObjectListStaticCallback; Arg: Pointer);
begin
  FList.ForEachCall(TListStaticCallback(Proc2Call), Arg);
end;

procedure TObjectList.Notify(Ptr: Pointer; Action: TListNotification);
begin
  if FOwnsObjects and (Action = lnDeleted) then
    TObject(Ptr).Free;
  inherited;
end;

function TObjectList.GetItem(Index: Integer): TObject;
begin
  Result := TObject(Get(Index));
end;

procedure TObjectList.SetItem(Index: Integer; AObject: TObject);
begin
  Put(Index, Pointer(AObject));
end;

constructor TObjectList.Create;
begin
  FOwnsObjects := True;
end;

constructor TObjectList.Create(FreeObjects: Boolean);
begin
  FOwnsObjects := FreeObjects;
end;

function TObjectList.Add(AObject: TObject): Integer;
begin
  Result := inherited Add(AObject);
end;

function TObjectList.Extract(Item: TObject): TObject;
begin
  Result := TObject(inherited Extract(Item));
end;

function TObjectList.Remove(AObject: TObject): Integer;
begin
  Result := inherited Remove(AObject);
end;

function TObjectList.IndexOf(AObject: TObject): Integer;
begin
  Result := inherited IndexOf(AObject);
end;

procedure TObjectList.Insert(Index: Integer; AObject: TObject);
begin
  inherited Insert(Index, AObject);
end;

function TObjectList.First: TObject;
begin
  Result := TObject(inherited First);
end;

function TObjectList.Last: TObject;
begin
  Result := TObject(inherited Last);
end;

function TObjectList.FindInstanceOf(AClass: TClass; AExact: Boolean; AStartAt: Integer): Integer;
var
  I: Integer;
begin
  for I := AtLeastZero(AStartAt) to Count - 1 do
    if IsWantedInstance(Items[I], AClass, AExact) then
      Exit(I);
  Result := -1;
end;

type
  TListGuard = class(TComponent)
  private
    FList: TComponentList;
  protected
    procedure Notification(AComponent: TComponent; Operation: TOperation); override;
  end;

procedure TListGuard.Notification(AComponent: TComponent; Operation: TOperation);
begin
  if Operation = opRemove then
    FList.HandleFreeNotify(Self, AComponent);
  inherited;
end;

procedure TComponentList.Notify(Ptr: Pointer; Action: TListNotification);
begin
  if FGuard = nil then
  begin
    FGuard := TListGuard.Create(nil);
    TListGuard(FGuard).FList := Self;
  end;
  if (Ptr <> nil) and (Action = lnAdded) then
    TComponent(Ptr).FreeNotification(FGuard)
  else if Ptr <> nil then
    TComponent(Ptr).RemoveFreeNotification(FGuard);
  inherited;
end;

procedure TComponentList.HandleFreeNotify(Sender: TObject; AComponent: TComponent);
begin
  Extract(AComponent);
end;

function TComponentList.GetItems(Index: Integer): TComponent;
begin
  Result := TComponent(Get(Index));
end;

procedure TComponentList.SetItems(Index: Integer; AComponent: TComponent);
begin
  Put(Index, Pointer(AComponent));
end;

destructor TComponentList.Destroy;
begin
  inherited;
  FGuard.Free;
end;

function TComponentList.Add(AComponent: TComponent): Integer;
begin
  Result := inherited Add(AComponent);
end;

function TComponentList.Extract(Item: TComponent): TComponent;
begin
  Result := TComponent(inherited Extract(Item));
end;

function TComponentList.Remove(AComponent: TComponent): Integer;
begin
  Result := inherited Remove(AComponent);
end;

function TComponentList.IndexOf(AComponent: TComponent): Integer;
begin
  Result := inherited IndexOf(AComponent);
end;

procedure TComponentList.Insert(Index: Integer; AComponent: TComponent);
begin
  inherited Insert(Index, AComponent);
end;

function TComponentList.First: TComponent;
begin
  Result := TComponent(inherited First);
end;

function TComponentList.Last: TComponent;
begin
  Result := TComponent(inherited Last);
end;

function TClassList.GetItems(Index: Integer): TClass;
begin
  Result := TClass(Get(Index));
end;

procedure TClassList.SetItems(Index: Integer; AClass: TClass);
begin
  Put(Index, Pointer(AClass));
end;

function TClassList.Add(AClass: TClass): Integer;
begin
  Result := inherited Add(AClass);
end;

function TClassList.Extract(Item: TClass): TClass;
begin
  Result := TClass(inherited Extract(Item));
end;

function TClassList.Remove(AClass: TClass): Integer;
begin
  Result := inherited Remove(AClass);
end;

function TClassList.IndexOf(AClass: TClass): Integer;
begin
  Result := inherited IndexOf(AClass);
end;

procedure TClassList.Insert(Index: Integer; AClass: TClass);
begin
  inherited Insert(Index, AClass);
end;

function TClassList.First: TClass;
begin
  Result := TClass(inherited First);
end;

function TClassList.Last: TClass;
begin
  Result := TClass(inherited Last);
end;
