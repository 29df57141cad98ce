{ Contnrs: what all hash tables share. }

{ Robert Sedgewick's hash. It decides the order of Iterate, so it is the one that Free Pascal has. }
function RSHash(const S: string; const TableSize: LongWord): LongWord;
var
  Factor: LongWord;
  C: Char;
begin
  Factor := 63689;
  Result := 0;
  for C in S do
  begin
    Result := LongWord(Result * Factor + Ord(C));
    Factor := LongWord(Factor * 378551);
  end;
  Result := (Result and $7FFFFFFF) mod TableSize;
end;

function PrimeSize(Wanted: LongWord): LongWord;
const
  Primes: array[0..27] of LongWord = (53, 97, 193, 389, 769, 1543, 3079, 6151, 12289, 24593, 49157, 98317, 196613,
    393241, 786433, 1572869, 3145739, 6291469, 12582917, 25165843, 50331653, 100663319, 201326611, 402653189,
    805306457, 1610612741, 3221225473, 4294967291);
begin
  for Result in Primes do
    if Result >= Wanted then
      Exit;
  Result := Primes[High(Primes)];
end;

constructor THTCustomNode.CreateWith(const AString: string);
begin
  FKey := AString;
end;

function THTCustomNode.HasKey(const AKey: string): Boolean;
begin
  Result := FKey = AKey;
end;

function IndexInChain(Chain: TFPObjectList; const Key: string): Integer;
var
  I: Integer;
begin
  if Chain <> nil then
    for I := 0 to Chain.Count - 1 do
      if THTCustomNode(Chain[I]).FKey = Key then
        Exit(I);
  Result := -1;
end;

function TFPCustomHashTable.ChainFor(const AKey: string): TFPObjectList;
begin
  Result := Chain(FHashFunction(AKey, FHashTableSize));
end;

function TFPCustomHashTable.MadeChainFor(const AKey: string): TFPObjectList;
var
  Index: LongWord;
begin
  Index := FHashFunction(AKey, FHashTableSize);
  if FHashTable[Index] = nil then
    FHashTable[Index] := TFPObjectList.Create;
  Result := Chain(Index);
end;

{ Gives the node at which Visit asked to stop, if it did. }
function TFPCustomHashTable.Walk(Visit: TNodeVisitor): THTCustomNode;
var
  Index, I: Integer;
  GoesOn: Boolean;
begin
  GoesOn := True;
  if FCount > 0 then
    for Index := 0 to FHashTable.Count - 1 do
      for I := 0 to Integer(ChainLength(Index)) - 1 do
      begin
        Result := THTCustomNode(Chain(Index)[I]);
        Visit(Result, GoesOn);
        if not GoesOn then
          Exit;
      end;
  Result := nil;
end;

function TFPCustomHashTable.GetDensity: LongWord;
var
  Index: Integer;
begin
  Result := 0;
  for Index := 0 to FHashTable.Count - 1 do
    Inc(Result, Ord(Chain(Index) <> nil));
end;

function TFPCustomHashTable.GetVoidSlots: LongWord;
begin
  Result := FHashTableSize - Density;
end;

function TFPCustomHashTable.GetNumberOfCollisions: LongWord;
begin
  Result := FCount - Density;
end;

function TFPCustomHashTable.GetLoadFactor: Double;
begin
  Result := FCount / FHashTableSize;
end;

function TFPCustomHashTable.GetAVGChainLen: Double;
begin
  Result := FCount / Density;
end;

function TFPCustomHashTable.GetMaxChainLength: LongWord;
var
  Index: Integer;
begin
  Result := 0;
  for Index := 0 to FHashTable.Count - 1 do
    if ChainLength(Index) > Result then
      Result := ChainLength(Index);
end;

procedure TFPCustomHashTable.SetHashTableSize(const Value: LongWord);
begin
  if Value <> FHashTableSize then
    ChangeTableSize(PrimeSize(Value));
end;

function TFPCustomHashTable.Chain(const Index: LongWord): TFPObjectList;
begin
  Result := TFPObjectList(FHashTable[Index]);
end;

function TFPCustomHashTable.ChainLength(const ChainIndex: LongWord): LongWord;
begin
  if Chain(ChainIndex) = nil then
    Exit(0);
  Result := Chain(ChainIndex).Count;
end;

function TFPCustomHashTable.FindOrCreateNew(const AKey: string): THTCustomNode;
var
  Nodes: TFPObjectList;
  Index: Integer;
begin
  Nodes := MadeChainFor(AKey);
  Index := IndexInChain(Nodes, AKey);
  if Index >= 0 then
    Exit(THTCustomNode(Nodes[Index]));
  Result := CreateNewNode(AKey);
  Nodes.Add(Result);
  Inc(FCount);
end;

procedure TFPCustomHashTable.SetHashFunction(AHashFunction: THashFunction);
begin
  if not IsEmpty then
    raise Exception.Create('Hash table not empty.');
  FHashFunction := AHashFunction;
end;

{ Counts the node that the caller is to add. }
function TFPCustomHashTable.FindChainForAdd(const AKey: string): TFPObjectList;
begin
  Result := MadeChainFor(AKey);
  if IndexInChain(Result, AKey) >= 0 then
    raise EDuplicate.CreateFmt('An item with key %s already exists', [AKey]);
  Inc(FCount);
end;

constructor TFPCustomHashTable.Create;
begin
  CreateWith(196613, @RSHash);
end;

constructor TFPCustomHashTable.CreateWith(AHashTableSize: LongWord; AHashFunc: THashFunction);
begin
  FHashTable := TFPObjectList.Create;
  FHashFunction := AHashFunc;
  FHashTableSize := PrimeSize(AHashTableSize);
  FHashTable.Count := FHashTableSize;
end;

destructor TFPCustomHashTable.Destroy;
begin
  FHashTable.Free;
end;

procedure TFPCustomHashTable.ChangeTableSize(const ANewSize: LongWord);
var
  Old, Nodes: TFPObjectList;
  Index, I: Integer;
begin
  Old := FHashTable;
  FHashTable := TFPObjectList.Create;
  FHashTable.Count := ANewSize;
  FHashTableSize := ANewSize;
  for Index := 0 to Old.Count - 1 do
  begin
    Nodes := TFPObjectList(Old[Index]);
    if Nodes = nil then
      Continue;
    Nodes.OwnsObjects := False;
    for I := 0 to Nodes.Count - 1 do
      MadeChainFor(THTCustomNode(Nodes[I]).Key).Add(Nodes[I]);
  end;
  Old.Free;
end;

procedure TFPCustomHashTable.Clear;
var
  Index: Integer;
begin
  for Index := 0 to FHashTable.Count - 1 do
    FHashTable[Index] := nil;
  FCount := 0;
end;

procedure TFPCustomHashTable.Delete(const AKey: string);
var
  Nodes: TFPObjectList;
  Index: Integer;
begin
  Nodes := ChainFor(AKey);
  Index := IndexInChain(Nodes, AKey);
  if Index < 0 then
    Exit;
  Nodes.Delete(Index);
  Dec(FCount);
end;

function TFPCustomHashTable.Find(const AKey: string): THTCustomNode;
var
  Nodes: TFPObjectList;
  Index: Integer;
begin
  Nodes := ChainFor(AKey);
  Index := IndexInChain(Nodes, AKey);
  if Index < 0 then
    Exit(nil);
  Result := THTCustomNode(Nodes[Index]);
end;

function TFPCustomHashTable.IsEmpty: Boolean;
begin
  Result := FCount = 0;
end;
