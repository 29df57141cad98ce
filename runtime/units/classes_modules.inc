{ Classes: data modules, and the handlers that fill new components. }

type
  TInitEntry = record
    Root: TComponentClass;
    Handler: TInitComponentHandler;
  end;

var
  InitEntries: array of TInitEntry;

{ The handler of a descendant goes before that of its ancestor. }
procedure RegisterInitComponentHandler(ComponentClass: TComponentClass; Handler: TInitComponentHandler);
var
  Entry: TInitEntry;
  At: SizeInt = 0;
begin
  while (At < Length(InitEntries)) and not ComponentClass.InheritsFrom(InitEntries[At].Root) do
    Inc(At);
  if (At < Length(InitEntries)) and (InitEntries[At].Root = ComponentClass) then
    Delete(InitEntries, At, 1);
  Entry.Root := ComponentClass;
  Entry.Handler := Handler;
  Insert(Entry, InitEntries, At);
end;

function InitInheritedComponent(Instance: TComponent; RootAncestor: TClass): Boolean;
var
  Entry: TInitEntry;
begin
  for Entry in InitEntries do
    if (Instance is Entry.Root) and Entry.Handler(Instance, RootAncestor) then
      Exit(True);
  Result := False;
end;

procedure TDataModule.DoCreate;
begin
  if Assigned(FOnCreate) then
    FOnCreate(Self);
end;

procedure TDataModule.DoDestroy;
begin
  if Assigned(FOnDestroy) then
    FOnDestroy(Self);
end;

procedure TDataModule.GetChildren(Proc: TGetChildProc; Root: TComponent);
var
  Child: TComponent;
begin
  if Root = Self then
    for Child in Self do
      if not Child.HasParent then
        Proc(Child);
end;

constructor TDataModule.Create(AOwner: TComponent);
begin
  CreateNew(AOwner);
  if (ClassType = TDataModule) or (csDesigning in ComponentState) then
    Exit;
  if not InitInheritedComponent(Self, TDataModule) then
    raise EStreamError.CreateFmt(SErrNoStreaming, [ClassName]);
  if FOldCreateOrder then
    DoCreate;
end;

constructor TDataModule.CreateNew(AOwner: TComponent);
begin
  CreateNew(AOwner, 0);
end;

constructor TDataModule.CreateNew(AOwner: TComponent; CreateMode: Integer);
begin
  inherited Create(AOwner);
end;

destructor TDataModule.Destroy;
begin
  if FOldCreateOrder then
    DoDestroy;
  inherited;
end;

procedure TDataModule.AfterConstruction;
begin
  if not FOldCreateOrder then
    DoCreate;
end;

procedure TDataModule.BeforeDestruction;
begin
  inherited;
  if not FOldCreateOrder then
    DoDestroy;
end;
