{ Contnrs: TFPHashList. }

function HashOfName(const Name: ShortString): LongWord;
var
  I: SizeInt;
begin
  Result := 0;
  for I := 1 to Length(Name) do
    Result := LongWord(Result * 31) xor Ord(Name[I]);
end;

function TFPHashList.HeadFor(Hash: LongWord): PInteger;
begin
  Result := @FHeads[(QWord(Hash) * $9E3779B1 shr 24) and High(FHeads)];
end;

function TFPHashList.NameAt(Index: Integer): PShortString;
begin
  Result := PShortString(FNames + FItems^[Index].StrIndex);
end;

procedure TFPHashList.CheckIndex(Index: Integer);
begin
  if Cardinal(Index) >= Cardinal(FCount) then
    RaiseIndexError(Index);
end;

procedure TFPHashList.Link(Index: Integer);
var
  Head: PInteger;
begin
  Head := HeadFor(FItems^[Index].HashValue);
  FItems^[Index].NextIndex := Head^;
  Head^ := Index;
end;

procedure TFPHashList.Unlink(Index: Integer);
var
  Reference: PInteger;
begin
  Reference := HeadFor(FItems^[Index].HashValue);
  while Reference^ <> Index do
    Reference := @FItems^[Reference^].NextIndex;
  Reference^ := FItems^[Index].NextIndex;
end;

procedure TFPHashList.GiveName(Index: Integer; const AName: ShortString);
begin
  if FNamesUsed + Length(AName) >= FNamesRoom then
  begin
    FNamesRoom := 2 * FNamesUsed + Length(AName) + 1;
    ReAllocMem(FNames, FNamesRoom);
  end;
  Move(AName, FNames[FNamesUsed], Length(AName) + 1);
  FItems^[Index].StrIndex := FNamesUsed;
  FItems^[Index].HashValue := HashOfName(AName);
  Inc(FNamesUsed, Length(AName) + 1);
  Link(Index);
end;

{ An item that is nil is never found. }
function TFPHashList.Search(const AName: ShortString; Hash: LongWord): Integer;
begin
  if FCount = 0 then
    Exit(-1);
  Result := HeadFor(Hash)^;
  while Result >= 0 do
    with FItems^[Result] do
    begin
      if (HashValue = Hash) and (Data <> nil) and (NameAt(Result)^ = AName) then
        Exit;
      Result := NextIndex;
    end;
end;

procedure TFPHashList.RaiseIndexError(Index: Integer);
begin
  Error(SListIndexError, Index);
end;

function TFPHashList.Get(Index: Integer): Pointer;
begin
  CheckIndex(Index);
  Result := FItems^[Index].Data;
end;

procedure TFPHashList.Put(Index: Integer; Item: Pointer);
begin
  CheckIndex(Index);
  FItems^[Index].Data := Item;
end;

procedure TFPHashList.SetCapacity(NewCapacity: Integer);
begin
  if (NewCapacity < FCount) or (NewCapacity > MaxHashListSize) then
    Error(SListCapacityError, NewCapacity);
  ReAllocMem(FItems, NewCapacity * SizeOf(THashItem));
  FCapacity := NewCapacity;
  if NewCapacity <= Length(FHeads) then
    Exit;
  SetLength(FHeads, 2 shl BsrDWord(NewCapacity));
  ReHash;
end;

procedure TFPHashList.SetCount(NewCount: Integer);
begin
  if (NewCount < 0) or (NewCount > MaxHashListSize) then
    Error(SListCountError, NewCount);
  while FCount < NewCount do
    Add('', nil);
  while FCount > NewCount do
    Delete(FCount - 1);
end;

procedure TFPHashList.ReHash;
var
  I: Integer;
begin
  FillChar(Pointer(FHeads)^, Length(FHeads) * SizeOf(Integer), $FF);
  for I := 0 to FCount - 1 do
    Link(I);
end;

constructor TFPHashList.Create;
begin
end;

destructor TFPHashList.Destroy;
begin
  Clear;
end;

function TFPHashList.Add(const AName: ShortString; Item: Pointer): Integer;
begin
  Expand;
  Result := FCount;
  FItems^[Result].Data := Item;
  GiveName(Result, AName);
  Inc(FCount);
end;

procedure TFPHashList.Clear;
begin
  FCount := 0;
  FHeads := nil;
  SetCapacity(0);
  FNamesUsed := 0;
  FNamesRoom := 0;
  ReAllocMem(FNames, 0);
end;

function TFPHashList.NameOfIndex(Index: Integer): ShortString;
begin
  CheckIndex(Index);
  Result := NameAt(Index)^;
end;

function TFPHashList.HashOfIndex(Index: Integer): LongWord;
begin
  CheckIndex(Index);
  Result := FItems^[Index].HashValue;
end;

function TFPHashList.GetNextCollision(Index: Integer): Integer;
begin
  if Cardinal(Index) >= Cardinal(FCount) then
    Exit(-1);
  Result := FItems^[Index].NextIndex;
end;

procedure TFPHashList.Delete(Index: Integer);
begin
  CheckIndex(Index);
  Dec(FCount);
  if Index = FCount then
    Unlink(Index)
  else
  begin
    Move(FItems^[Index + 1], FItems^[Index], (FCount - Index) * SizeOf(THashItem));
    ReHash;
  end;
end;

class procedure TFPHashList.Error(const Msg: string; Data: PtrInt);
begin
  TFPList.Error(Msg, Data);
end;

function TFPHashList.Expand: TFPHashList;
begin
  if FCount = FCapacity then
    SetCapacity(2 * FCapacity + 8);
  Result := Self;
end;

function TFPHashList.Extract(Item: Pointer): Pointer;
begin
  if Remove(Item) < 0 then
    Exit(nil);
  Result := Item;
end;

function TFPHashList.IndexOf(Item: Pointer): Integer;
var
  I: Integer;
begin
  for I := 0 to FCount - 1 do
    if FItems^[I].Data = Item then
      Exit(I);
  Result := -1;
end;

function TFPHashList.Find(const AName: ShortString): Pointer;
begin
  Result := FindWithHash(AName, HashOfName(AName));
end;

function TFPHashList.FindIndexOf(const AName: ShortString): Integer;
begin
  Result := Search(AName, HashOfName(AName));
end;

function TFPHashList.FindWithHash(const AName: ShortString; AHash: LongWord): Pointer;
var
  Index: Integer;
begin
  Index := Search(AName, AHash);
  if Index < 0 then
    Exit(nil);
  Result := FItems^[Index].Data;
end;

function TFPHashList.Rename(const AOldName, ANewName: ShortString): Integer;
begin
  Result := FindIndexOf(AOldName);
  if Result < 0 then
    Exit;
  Unlink(Result);
  GiveName(Result, ANewName);
end;

function TFPHashList.Remove(Item: Pointer): Integer;
begin
  Result := IndexOf(Item);
  if Result >= 0 then
    Delete(Result);
end;

procedure TFPHashList.Pack;
var
  Kept, I: Integer;
begin
  Kept := 0;
  for I := 0 to FCount - 1 do
    if FItems^[I].Data <> nil then
    begin
      FItems^[Kept] := FItems^[I];
      Inc(Kept);
    end;
  FCount := Kept;
  SetCapacity(Kept);
  ReHash;
end;

procedure TFPHashList.ForEachCall(Proc2Call: TListCallback; Arg: Pointer);
var
  I: Integer;
begin
  for I := 0 to FCount - 1 do
    if FItems^[I].Data <> nil then
      Proc2Call(FItems^[I].Data, Arg);
end;

procedure TFPHashList.ForEachCall(Proc2Call: TListStaticCallback; Arg: Pointer);
var
  I: Integer;
begin
  for I := 0 to FCount - 1 do
    if FItems^[I].Data <> nil then
      Proc2Call(FItems^[I].Data, Arg);
end;
