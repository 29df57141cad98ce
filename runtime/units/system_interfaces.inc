{ System: finding interfaces as the program runs, and the classes that count references. }

{ By its GUID if there is one, or else by its text. }
function FindInterface(AClass: TClass; Guid: PGuid; const Text: ShortString): PInterfaceEntry;
begin
  while AClass <> nil do
  begin
    Result := PClassTable(AClass)^.Interfaces;
    while (Result <> nil) and Assigned(Result^.Getter) do
      if (Guid = nil) and (Text <> '') and (Result^.Text = Text)
        or (Guid <> nil) and (Result^.Guid <> nil) and (CompareByte(Result^.Guid^, Guid^, SizeOf(TGuid)) = 0) then
        Exit
      else
        Inc(Result);
    AClass := AClass.ClassParent;
  end;
  Result := nil;
end;

class function TObject.GetInterfaceEntry(const IID: TGuid): Pointer;
begin
  Result := FindInterface(Self, @IID, '');
end;

class function TObject.GetInterfaceEntryByStr(const IID: ShortString): Pointer;
begin
  Result := FindInterface(Self, nil, IID);
end;

function TakeInterface(Instance: TObject; Entry: PInterfaceEntry; out Reference: Pointer): Boolean;
begin
  Reference := nil;
  if Entry <> nil then
    Reference := Entry^.Getter(Instance);
  Result := Reference <> nil;
end;

function TObject.GetInterface(const IID: TGuid; out Obj): Boolean;
begin
  Result := TakeInterface(Self, GetInterfaceEntry(IID), Pointer(Obj));
end;

function TObject.GetInterface(const IID: ShortString; out Obj): Boolean;
begin
  Result := TakeInterface(Self, GetInterfaceEntryByStr(IID), Pointer(Obj));
end;

function TObject.GetInterfaceByStr(const IID: ShortString; out Obj): Boolean;
begin
  Result := GetInterface(IID, Obj);
end;

{ Before the table of an interface lies its distance from the start of the instance. }
function InstanceBehind(Reference: Pointer; AClass: TClass): TObject;
begin
  if Reference = nil then
    Exit(nil);
  Result := Reference - PInt64(PPointer(Reference)^)[-1];
  if not Result.InheritsFrom(AClass) then
    Result := nil;
end;

function InterfaceOfInterface(const Source: IUnknown; constref IID: TGuid; IsRequired: Boolean): IUnknown;
begin
  if (Source <> nil) and (Source.QueryInterface(IID, Result) <> S_OK) and IsRequired then
    InvalidCast;
end;

function InterfaceOfInstance(Source: TObject; constref IID: TGuid; IsRequired: Boolean): IUnknown;
begin
  if (Source <> nil) and not Source.GetInterface(IID, Result) and IsRequired then
    InvalidCast;
end;

function CorbaInterfaceOf(Source: TObject; const IID: ShortString; IsRequired: Boolean): Pointer;
begin
  Result := nil;
  if (Source <> nil) and not Source.GetInterface(IID, Result) and IsRequired then
    InvalidCast;
end;

function TInterfacedObject.QueryInterface(constref IID: TGuid; out Obj): LongInt;
begin
  if GetInterface(IID, Obj) then
    Exit(S_OK);
  Result := E_NOINTERFACE;
end;

{ The constructor counts as a reference. }
function TInterfacedObject.GetRefCount: LongInt;
begin
  Result := FRefCount + Ord(not FIsBuilt);
end;

function TInterfacedObject._AddRef: LongInt;
begin
  Inc(FRefCount);
  Result := GetRefCount;
end;

function TInterfacedObject._Release: LongInt;
begin
  Dec(FRefCount);
  Result := GetRefCount;
  if (Result = 0) and FIsCounted then
  begin
    FIsCounted := False;
    Destroy;
  end;
end;

procedure TInterfacedObject.AfterConstruction;
begin
  FIsBuilt := True;
  FIsCounted := True;
end;

procedure TInterfacedObject.BeforeDestruction;
begin
  if GetRefCount <> 0 then
    RunTimeError(204, 'an instance is destroyed while interfaces refer to it');
end;

constructor TAggregatedObject.Create(const AController: IUnknown);
begin
  FController := Pointer(AController);
end;

function TAggregatedObject.GetController: IUnknown;
begin
  Result := IUnknown(FController);
end;

function TAggregatedObject.QueryInterface(constref IID: TGuid; out Obj): LongInt;
begin
  Result := IUnknown(FController).QueryInterface(IID, Obj);
end;

function TAggregatedObject._AddRef: LongInt;
begin
  Result := IUnknown(FController)._AddRef;
end;

function TAggregatedObject._Release: LongInt;
begin
  Result := IUnknown(FController)._Release;
end;

function TContainedObject.QueryInterface(constref IID: TGuid; out Obj): LongInt;
begin
  if GetInterface(IID, Obj) then
    Exit(S_OK);
  Result := E_NOINTERFACE;
end;
