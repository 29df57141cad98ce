{ Contnrs: hash tables of pointers, strings and objects. }

function DataOf(Node: THTDataNode): Pointer;
begin
  if Node = nil then
    Exit(nil);
  Result := Node.FData;
end;

function TFPDataHashTable.CreateNewNode(const AKey: string): THTCustomNode;
begin
  Result := THTDataNode.CreateWith(AKey);
end;

procedure TFPDataHashTable.AddNode(ANode: THTCustomNode);
begin
  Add(ANode.Key, THTDataNode(ANode).Data);
end;

procedure TFPDataHashTable.SetData(const Index: string; const AValue: Pointer);
begin
  THTDataNode(FindOrCreateNew(Index)).Data := AValue;
end;

function TFPDataHashTable.GetData(const Index: string): Pointer;
begin
  Result := DataOf(THTDataNode(Find(Index)));
end;

function TFPDataHashTable.ForEachCall(AMethod: TDataIteratorMethod): THTDataNode;

  procedure Visit(Node: THTCustomNode; var Continue: Boolean);
  begin
    AMethod(THTDataNode(Node).Data, Node.Key, Continue);
  end;

begin
  Result := THTDataNode(Walk(@Visit));
end;

procedure TFPDataHashTable.Add(const AKey: string; AItem: Pointer);
var
  Nodes: TFPObjectList;
begin
  Nodes := FindChainForAdd(AKey);
  Nodes.Add(CreateNewNode(AKey));
  THTDataNode(Nodes.Last).Data := AItem;
end;

function TFPDataHashTable.Iterate(AMethod: TDataIteratorMethod): Pointer;
begin
  Result := DataOf(ForEachCall(AMethod));
end;

function TFPDataHashTable.Iterate(AMethod: TDataIteratorCallback): Pointer;

  procedure Visit(Node: THTCustomNode; var Continue: Boolean);
  begin
    AMethod(THTDataNode(Node).Data, Node.Key, Continue);
  end;

begin
  Result := DataOf(THTDataNode(Walk(@Visit)));
end;

function DataOf(Node: THTStringNode): string;
begin
  if Node = nil then
    Exit('');
  Result := Node.FData;
end;

function TFPStringHashTable.CreateNewNode(const AKey: string): THTCustomNode;
begin
  Result := THTStringNode.CreateWith(AKey);
end;

procedure TFPStringHashTable.AddNode(ANode: THTCustomNode);
begin
  Add(ANode.Key, THTStringNode(ANode).Data);
end;

procedure TFPStringHashTable.SetData(const Index: string; const AValue: string);
begin
  THTStringNode(FindOrCreateNew(Index)).Data := AValue;
end;

function TFPStringHashTable.GetData(const Index: string): string;
begin
  Result := DataOf(THTStringNode(Find(Index)));
end;

function TFPStringHashTable.ForEachCall(AMethod: TStringIteratorMethod): THTStringNode;

  procedure Visit(Node: THTCustomNode; var Continue: Boolean);
  begin
    AMethod(THTStringNode(Node).Data, Node.Key, Continue);
  end;

begin
  Result := THTStringNode(Walk(@Visit));
end;

procedure TFPStringHashTable.Add(const AKey: string; const AItem: string);
var
  Nodes: TFPObjectList;
begin
  Nodes := FindChainForAdd(AKey);
  Nodes.Add(CreateNewNode(AKey));
  THTStringNode(Nodes.Last).Data := AItem;
end;

function TFPStringHashTable.Iterate(AMethod: TStringIteratorMethod): string;
begin
  Result := DataOf(ForEachCall(AMethod));
end;

function TFPStringHashTable.Iterate(AMethod: TStringIteratorCallback): string;

  procedure Visit(Node: THTCustomNode; var Continue: Boolean);
  begin
    AMethod(THTStringNode(Node).Data, Node.Key, Continue);
  end;

begin
  Result := DataOf(THTStringNode(Walk(@Visit)));
end;

destructor THTOwnedObjectNode.Destroy;
begin
  FData.Free;
end;

function DataOf(Node: THTObjectNode): TObject;
begin
  if Node = nil then
    Exit(nil);
  Result := Node.FData;
end;

function TFPObjectHashTable.CreateNewNode(const AKey: string): THTCustomNode;
begin
  if FOwnsObjects then
    Exit(THTOwnedObjectNode.CreateWith(AKey));
  Result := THTObjectNode.CreateWith(AKey);
end;

procedure TFPObjectHashTable.AddNode(ANode: THTCustomNode);
begin
  Add(ANode.Key, THTObjectNode(ANode).Data);
end;

procedure TFPObjectHashTable.SetData(const Index: string; AValue: TObject);
begin
  THTObjectNode(FindOrCreateNew(Index)).Data := AValue;
end;

function TFPObjectHashTable.GetData(const Index: string): TObject;
begin
  Result := DataOf(THTObjectNode(Find(Index)));
end;

function TFPObjectHashTable.ForEachCall(AMethod: TObjectIteratorMethod): THTObjectNode;

  procedure Visit(Node: THTCustomNode; var Continue: Boolean);
  begin
    AMethod(THTObjectNode(Node).Data, Node.Key, Continue);
  end;

begin
  Result := THTObjectNode(Walk(@Visit));
end;

constructor TFPObjectHashTable.Create(AOwnsObjects: Boolean);
begin
  inherited Create;
  FOwnsObjects := AOwnsObjects;
end;

constructor TFPObjectHashTable.CreateWith(AHashTableSize: LongWord; AHashFunc: THashFunction; AOwnsObjects: Boolean);
begin
  inherited CreateWith(AHashTableSize, AHashFunc);
  FOwnsObjects := AOwnsObjects;
end;

procedure TFPObjectHashTable.Add(const AKey: string; AItem: TObject);
var
  Nodes: TFPObjectList;
begin
  Nodes := FindChainForAdd(AKey);
  Nodes.Add(CreateNewNode(AKey));
  THTObjectNode(Nodes.Last).Data := AItem;
end;

function TFPObjectHashTable.Iterate(AMethod: TObjectIteratorMethod): TObject;
begin
  Result := DataOf(ForEachCall(AMethod));
end;

function TFPObjectHashTable.Iterate(AMethod: TObjectIteratorCallback): TObject;

  procedure Visit(Node: THTCustomNode; var Continue: Boolean);
  begin
    AMethod(THTObjectNode(Node).Data, Node.Key, Continue);
  end;

begin
  Result := DataOf(THTObjectNode(Walk(@Visit)));
end;
