{ Classes: TBits. }

procedure RaiseBitIndexError(Bit: LongInt);
begin
  if Bit >= MaxBitFlags then
    raise EBitsError.CreateFmt(SErrIndexTooLarge, [Bit]);
  raise EBitsError.CreateFmt(SErrInvalidBitIndex, [Bit]);
end;

constructor TBits.Create(TheSize: LongInt);
begin
  FFoundAt := -1;
  FSought := True;
  Grow(TheSize);
end;

procedure TBits.CheckBitIndex(Bit: LongInt; CurrentSize: Boolean);
begin
  if (Cardinal(Bit) >= MaxBitFlags) or CurrentSize and (Bit >= FSize) then
    RaiseBitIndexError(Bit);
end;

procedure TBits.SetSize(Value: LongInt);
begin
  CheckBitIndex(Value, False);
  SetLength(FWords, Value shr BitShift + Ord(Value > 0));
  if Value > 0 then
    FWords[High(FWords)] := FWords[High(FWords)] and (Cardinal(1) shl (Value and Mask) - 1);
  FSize := Value;
end;

procedure TBits.Grow(NBit: LongInt);
begin
  if NBit <= FSize then
    Exit;
  if NBit < Length(FWords) shl BitShift then
    FSize := NBit
  else
    SetSize(NBit);
end;

function TBits.GetFSize: LongInt;
begin
  Result := Length(FWords);
end;

function TBits.Get(Bit: LongInt): Boolean;
begin
  if Cardinal(Bit) >= Cardinal(FSize) then
    RaiseBitIndexError(Bit);
  Result := Odd(FWords[Bit shr BitShift] shr (Bit and Mask));
end;

procedure TBits.SetBit(Bit: LongInt; Value: Boolean);
var
  Cell: PCardinal;
begin
  if Cardinal(Bit) >= Cardinal(FSize) then
  begin
    CheckBitIndex(Bit, False);
    Grow(Bit + 1);
  end;
  Cell := @FWords[Bit shr BitShift];
  Cell^ := Cell^ and not (Cardinal(1) shl (Bit and Mask)) or Cardinal(Ord(Value)) shl (Bit and Mask);
end;

procedure TBits.SetOn(Bit: LongInt);
begin
  SetBit(Bit, True);
end;

procedure TBits.Clear(Bit: LongInt);
begin
  SetBit(Bit, False);
end;

procedure TBits.ClearAll;
begin
  FillChar(Pointer(FWords)^, Length(FWords) * SizeOf(Cardinal), 0);
end;

procedure TBits.CopyBits(BitSet: TBits);
begin
  FWords := Copy(BitSet.FWords);
  FSize := BitSet.FSize;
end;

function WordOfBits(Bits: TBits; Index: SizeInt): Cardinal; inline;
begin
  if Index >= Length(Bits.FWords) then
    Exit(0);
  Result := Bits.FWords[Index];
end;

procedure TBits.AndBits(BitSet: TBits);
var
  I: SizeInt;
begin
  for I := 0 to High(FWords) do
    FWords[I] := FWords[I] and WordOfBits(BitSet, I);
end;

{ Inverts the bits that are set in the other. }
procedure TBits.NotBits(BitSet: TBits);
var
  I: SizeInt;
begin
  for I := 0 to High(FWords) do
    FWords[I] := FWords[I] xor WordOfBits(BitSet, I);
  SetSize(FSize);
end;

procedure TBits.OrBits(BitSet: TBits);
var
  I: SizeInt;
begin
  Grow(BitSet.FSize);
  for I := 0 to High(BitSet.FWords) do
    FWords[I] := FWords[I] or BitSet.FWords[I];
end;

procedure TBits.XorBits(BitSet: TBits);
var
  I: SizeInt;
begin
  Grow(BitSet.FSize);
  for I := 0 to High(BitSet.FWords) do
    FWords[I] := FWords[I] xor BitSet.FWords[I];
end;

function TBits.Equals(Obj: TObject): Boolean;
begin
  Result := (Obj is TBits) and Equals(TBits(Obj));
end;

function TBits.Equals(BitSet: TBits): Boolean;
var
  I: SizeInt;
begin
  for I := 0 to High(FWords) do
    if FWords[I] <> WordOfBits(BitSet, I) then
      Exit(False);
  for I := Length(FWords) to High(BitSet.FWords) do
    if BitSet.FWords[I] <> 0 then
      Exit(False);
  Result := True;
end;

{ The nearest bit in this state, going by steps of 1 or -1, or else -1. }
function TBits.Search(From, Step: LongInt; State: Boolean): LongInt;
const
  Barren: array[Boolean] of Cardinal = (High(Cardinal), 0);
begin
  Result := From;
  while Cardinal(Result) < Cardinal(FSize) do
    if FWords[Result shr BitShift] <> Barren[State] then
    begin
      if Get(Result) = State then
        Exit;
      Inc(Result, Step);
    end
    else if Step > 0 then
      Result := Result or Mask + 1
    else
      Result := Result and not Mask - 1;
  Result := -1;
end;

function TBits.SearchOn(Step: LongInt): LongInt;
begin
  if FFoundAt >= 0 then
    FFoundAt := Search(FFoundAt + Step, Step, FSought);
  Result := FFoundAt;
end;

procedure TBits.SetIndex(Index: LongInt);
begin
  CheckBitIndex(Index, True);
  FFoundAt := Index;
end;

function TBits.FindFirstBit(State: Boolean): LongInt;
begin
  Result := Search(0, 1, State);
  FSought := State;
  FFoundAt := Result;
end;

function TBits.FindNextBit: LongInt;
begin
  Result := SearchOn(1);
end;

function TBits.FindPrevBit: LongInt;
begin
  Result := SearchOn(-1);
end;

function TBits.OpenBit: LongInt;
begin
  Result := Search(0, 1, False);
  if Result < 0 then
    Result := FSize;
end;
