{ Classes: components, their owners and their names. }

constructor TComponentEnumerator.Create(AComponent: TComponent);
begin
  FComponent := AComponent;
  FPosition := -1;
end;

function TComponentEnumerator.GetCurrent: TComponent;
begin
  Result := FComponent.Components[FPosition];
end;

function TComponentEnumerator.MoveNext: Boolean;
begin
  Inc(FPosition);
  Result := FPosition < FComponent.ComponentCount;
end;

constructor TComponent.Create(AOwner: TComponent);
begin
  FComponentStyle := [csInheritable];
  if AOwner <> nil then
    AOwner.InsertComponent(Self);
end;

procedure TComponent.BeforeDestruction;
begin
  Destroying;
end;

destructor TComponent.Destroy;
var
  Watcher: TComponent;
begin
  Destroying;
  while FWatchers <> nil do
  begin
    Watcher := TComponent(FWatchers.Last);
    RemoveFromOptionalList(FWatchers, Watcher);
    Watcher.Notification(Self, opRemove);
  end;
  DestroyComponents;
  if FOwner <> nil then
    FOwner.RemoveComponent(Self);
  inherited;
end;

procedure TComponent.Destroying;
var
  I: Integer;
begin
  if csDestroying in FComponentState then
    Exit;
  Include(FComponentState, csDestroying);
  for I := 0 to ComponentCount - 1 do
    Components[I].Destroying;
end;

procedure TComponent.DestroyComponents;
var
  Last: TComponent;
begin
  while FOwned <> nil do
  begin
    Last := TComponent(FOwned.Last);
    Disown(Last);
    Last.Destroy;
  end;
end;

function TComponent.GetComponentCount: Integer;
begin
  if FOwned = nil then
    Exit(0);
  Result := FOwned.Count;
end;

function TComponent.GetComponent(AIndex: Integer): TComponent;
begin
  if FOwned = nil then
    Exit(nil);
  Result := TComponent(FOwned[AIndex]);
end;

function TComponent.GetEnumerator: TComponentEnumerator;
begin
  Result := TComponentEnumerator.Create(Self);
end;

function TComponent.GetComponentIndex: Integer;
begin
  if FOwner = nil then
    Exit(-1);
  Result := FOwner.FOwned.IndexOf(Self);
end;

procedure TComponent.SetComponentIndex(Value: Integer);
begin
  if FOwner = nil then
    Exit;
  if Value >= FOwner.ComponentCount then
    Value := FOwner.ComponentCount - 1;
  if Value < 0 then
    Value := 0;
  FOwner.FOwned.Move(ComponentIndex, Value);
end;

function TComponent.GetOwner: TPersistent;
begin
  Result := FOwner;
end;

{ The owner's published field of the same name, if it has one, refers to the component. }
procedure TComponent.SetFieldInOwner(Value: TComponent);
var
  Field: ^TComponent;
begin
  if (FOwner = nil) or (FName = '') then
    Exit;
  Field := FOwner.FieldAddress(FName);
  if Field <> nil then
    Field^ := Value;
end;

procedure TComponent.InsertComponent(AComponent: TComponent);
begin
  AComponent.ValidateContainer(Self);
  ValidateRename(AComponent, '', AComponent.FName);
  AddToOptionalList(FOwned, AComponent);
  AComponent.FOwner := Self;
  AComponent.SetFieldInOwner(AComponent);
  if csDesigning in FComponentState then
    AComponent.SetDesigning(True);
  Notification(AComponent, opInsert);
end;

procedure TComponent.Disown(AComponent: TComponent);
begin
  AComponent.FOwner := nil;
  RemoveFromOptionalList(FOwned, AComponent);
end;

procedure TComponent.RemoveComponent(AComponent: TComponent);
begin
  Notification(AComponent, opRemove);
  AComponent.SetFieldInOwner(nil);
  Disown(AComponent);
  AComponent.SetDesigning(False);
  ValidateRename(AComponent, AComponent.FName, '');
end;

procedure TComponent.Notification(AComponent: TComponent; Operation: TOperation);
var
  I: Integer;
begin
  if Operation = opRemove then
    RemoveFreeNotification(AComponent);
  { A component that is told may free others. }
  for I := ComponentCount - 1 downto 0 do
    if I < ComponentCount then
      Components[I].Notification(AComponent, Operation);
end;

procedure TComponent.FreeNotification(AComponent: TComponent);
begin
  if (FOwner <> nil) and (AComponent = FOwner) or (FWatchers <> nil) and (FWatchers.IndexOf(AComponent) >= 0) then
    Exit;
  AddToOptionalList(FWatchers, AComponent);
  AComponent.FreeNotification(Self);
end;

procedure TComponent.ForgetWatcher(AComponent: TComponent);
begin
  RemoveFromOptionalList(FWatchers, AComponent);
end;

procedure TComponent.RemoveFreeNotification(AComponent: TComponent);
begin
  ForgetWatcher(AComponent);
  AComponent.ForgetWatcher(Self);
end;

function TComponent.FindComponent(const AName: string): TComponent;
var
  I: Integer;
begin
  if AName <> '' then
    for I := 0 to ComponentCount - 1 do
      if SameText(Components[I].FName, AName) then
        Exit(Components[I]);
  Result := nil;
end;

procedure TComponent.ChangeName(const NewName: TComponentName);
begin
  FName := NewName;
end;

procedure TComponent.SetName(const NewName: TComponentName);
begin
  if NewName = FName then
    Exit;
  if (NewName <> '') and not IsValidIdent(NewName) then
    raise EComponentError.CreateFmt(SInvalidName, [NewName]);
  if FOwner <> nil then
    FOwner.ValidateRename(Self, FName, NewName)
  else
    ValidateRename(nil, FName, NewName);
  SetFieldInOwner(nil);
  ChangeName(NewName);
  SetFieldInOwner(Self);
end;

function TComponent.GetNamePath: string;
begin
  Result := FName;
end;

procedure TComponent.ValidateRename(AComponent: TComponent; const CurName, NewName: string);
begin
  if (AComponent <> nil) and (AComponent.FOwner = Self) and not SameText(CurName, NewName)
    and (FindComponent(NewName) <> nil) then
    raise EComponentError.CreateFmt(SDuplicateName, [NewName]);
  if (csDesigning in FComponentState) and (FOwner <> nil) then
    FOwner.ValidateRename(AComponent, CurName, NewName);
end;

procedure TComponent.ValidateContainer(AComponent: TComponent);
begin
  AComponent.ValidateInsert(Self);
end;

procedure TComponent.ValidateInsert(AComponent: TComponent);
begin
end;

procedure TComponent.SetState(States: TComponentState; Value: Boolean);
begin
  if Value then
    FComponentState := FComponentState + States
  else
    FComponentState := FComponentState - States;
end;

procedure TComponent.Loading;
begin
  Include(FComponentState, csLoading);
end;

procedure TComponent.Loaded;
begin
  Exclude(FComponentState, csLoading);
end;

procedure TComponent.Updating;
begin
  Include(FComponentState, csUpdating);
end;

procedure TComponent.Updated;
begin
  Exclude(FComponentState, csUpdating);
end;

procedure TComponent.SetAncestor(Value: Boolean);
var
  I: Integer;
begin
  SetState([csAncestor], Value);
  for I := 0 to ComponentCount - 1 do
    Components[I].SetAncestor(Value);
end;

procedure TComponent.SetDesigning(Value: Boolean; SetChildren: Boolean);
var
  I: Integer;
begin
  SetState([csDesigning], Value);
  if SetChildren then
    for I := 0 to ComponentCount - 1 do
      Components[I].SetDesigning(Value);
end;

procedure TComponent.SetDesignInstance(Value: Boolean);
begin
  SetState([csDesignInstance], Value);
end;

procedure TComponent.SetInline(Value: Boolean);
begin
  SetState([csInline], Value);
end;

procedure TComponent.SetSubComponent(ASubComponent: Boolean);
begin
  if ASubComponent then
    Include(FComponentStyle, csSubComponent)
  else
    Exclude(FComponentStyle, csSubComponent);
end;

{ A plain component has neither parent nor children. }
procedure TComponent.GetChildren(Proc: TGetChildProc; Root: TComponent);
begin
end;

function TComponent.GetChildOwner: TComponent;
begin
  Result := nil;
end;

function TComponent.GetChildParent: TComponent;
begin
  Result := Self;
end;

procedure TComponent.SetChildOrder(Child: TComponent; Order: Integer);
begin
end;

function TComponent.HasParent: Boolean;
begin
  Result := False;
end;

function TComponent.GetParentComponent: TComponent;
begin
  Result := nil;
end;

procedure TComponent.SetParentComponent(Value: TComponent);
begin
end;

function TComponent.QueryInterface(constref IID: TGuid; out Obj): HResult; cdecl;
begin
  Result := AnswerQuery(Self, IID, Obj);
end;

function TComponent._AddRef: LongInt; cdecl;
begin
  Result := -1;
end;

function TComponent._Release: LongInt; cdecl;
begin
  Result := -1;
end;

function TComponent.GetItself: TComponent;
begin
  Result := Self;
end;

function ComponentBehind(const Intf: IInterface): TComponent;
var
  Reference: IInterfaceComponentReference;
begin
  if not Supports(Intf, IInterfaceComponentReference, Reference) then
    Exit(nil);
  Result := Reference.GetComponent;
end;

function TComponent.IsImplementorOf(const Intf: IInterface): Boolean;
begin
  Result := ComponentBehind(Intf) = Self;
end;

function TComponent.ReferenceInterface(const Intf: IInterface; Op: TOperation): Boolean;
var
  Other: TComponent;
begin
  Other := ComponentBehind(Intf);
  Result := Other <> nil;
  if Result and (Op = opInsert) then
    Other.FreeNotification(Self)
  else if Result then
    Other.RemoveFreeNotification(Self);
end;
