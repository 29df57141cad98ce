{ Classes: TPersistent and its kin, and the register of their classes. }

destructor TPersistent.Destroy;
begin
  DismissObservers(FObservers, Self);
end;

procedure TPersistent.FPOAttachObserver(AObserver: TObject);
begin
  AddToOptionalList(FObservers, AsObserver(AObserver));
end;

procedure TPersistent.FPODetachObserver(AObserver: TObject);
begin
  RemoveFromOptionalList(FObservers, AsObserver(AObserver));
end;

procedure TPersistent.FPONotifyObservers(ASender: TObject; AOperation: TFPObservedOperation; Data: Pointer);
begin
  if FObservers <> nil then
    NotifyObservers(FObservers, ASender, AOperation, Data);
end;

procedure RaiseAssignError(const SourceName: string; Target: TObject);
begin
  raise EConvertError.CreateFmt(SAssignError, [SourceName, Target.ClassName]);
end;

procedure TPersistent.Assign(Source: TPersistent);
begin
  if Source = nil then
    RaiseAssignError('Nil', Self);
  Source.AssignTo(Self);
end;

procedure TPersistent.AssignTo(Dest: TPersistent);
begin
  RaiseAssignError(ClassName, Dest);
end;

procedure TPersistent.DefineProperties(Filer: TFiler);
begin
end;

function TPersistent.GetOwner: TPersistent;
begin
  Result := nil;
end;

function NamePathOfOwner(Instance: TPersistent): string;
begin
  if Instance.GetOwner = nil then
    Exit('');
  Result := Instance.GetOwner.GetNamePath;
end;

function TPersistent.GetNamePath: string;
begin
  Result := NamePathOfOwner(Self);
  if Result <> '' then
    Result := Result + '.';
  Result := Result + ClassName;
end;

function AnswerQuery(Instance: TObject; constref IID: TGuid; out Obj): HResult;
begin
  if Instance.GetInterface(IID, Obj) then
    Exit(S_OK);
  Result := E_NOINTERFACE;
end;

procedure TInterfacedPersistent.AfterConstruction;
begin
  if GetOwner <> nil then
    GetOwner.GetInterface(IInterface, FOwnerInterface);
end;

function TInterfacedPersistent.QueryInterface(constref IID: TGuid; out Obj): HResult; cdecl;
begin
  Result := AnswerQuery(Self, IID, Obj);
end;

function TInterfacedPersistent._AddRef: LongInt; cdecl;
begin
  if FOwnerInterface = nil then
    Exit(-1);
  Result := FOwnerInterface._AddRef;
end;

function TInterfacedPersistent._Release: LongInt; cdecl;
begin
  if FOwnerInterface = nil then
    Exit(-1);
  Result := FOwnerInterface._Release;
end;

constructor TRecall.Create(AStorage, AReference: TPersistent);
begin
  FStorage := AStorage;
  FReference := AReference;
  Store;
end;

destructor TRecall.Destroy;
begin
  if FReference <> nil then
    FReference.Assign(FStorage);
  Forget;
end;

procedure TRecall.Store;
begin
  if FStorage <> nil then
    FStorage.Assign(FReference);
end;

procedure TRecall.Forget;
begin
  FReference := nil;
  FreeAndNil(FStorage);
end;

type
  TRegisteredClass = record
    Name: string;
    Meaning: TPersistentClass;
  end;

var
  RegisteredClasses: array of TRegisteredClass;

procedure RegisterClassAlias(AClass: TPersistentClass; const Alias: string);
var
  Entry: TRegisteredClass;
begin
  for Entry in RegisteredClasses do
    if (Entry.Meaning = AClass) and (Entry.Name = Alias) then
      Exit;
  Entry.Name := Alias;
  Entry.Meaning := AClass;
  Insert(Entry, RegisteredClasses, Length(RegisteredClasses));
end;

{ With its ancestors. }
procedure RegisterClass(AClass: TPersistentClass);
begin
  RegisterClassAlias(AClass, AClass.ClassName);
  if AClass <> TPersistent then
    RegisterClass(TPersistentClass(AClass.ClassParent));
end;

procedure RegisterClasses(AClasses: array of TPersistentClass);
var
  Each: TPersistentClass;
begin
  for Each in AClasses do
    RegisterClass(Each);
end;

procedure UnRegisterClass(AClass: TPersistentClass);
var
  I: SizeInt;
begin
  for I := High(RegisteredClasses) downto 0 do
    if RegisteredClasses[I].Meaning = AClass then
      Delete(RegisteredClasses, I, 1);
end;

procedure UnRegisterClasses(AClasses: array of TPersistentClass);
var
  Each: TPersistentClass;
begin
  for Each in AClasses do
    UnRegisterClass(Each);
end;

function GetClass(const AClassName: string): TPersistentClass;
var
  I: SizeInt;
begin
  for I := High(RegisteredClasses) downto 0 do
    if SameText(RegisteredClasses[I].Name, AClassName) then
      Exit(RegisteredClasses[I].Meaning);
  Result := nil;
end;

function FindClass(const AClassName: string): TPersistentClass;
begin
  Result := GetClass(AClassName);
  if Result = nil then
    raise EClassNotFound.CreateFmt(SClassNotFound, [AClassName]);
end;
