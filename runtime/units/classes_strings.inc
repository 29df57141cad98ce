{ Classes: TStrings as a list, in terms of the methods that a descendant supplies. }

constructor TStringsEnumerator.Create(AStrings: TStrings);
begin
  FStrings := AStrings;
  FPosition := -1;
end;

function TStringsEnumerator.GetCurrent: string;
begin
  Result := FStrings[FPosition];
end;

function TStringsEnumerator.MoveNext: Boolean;
begin
  Inc(FPosition);
  Result := FPosition < FStrings.Count;
end;

{ These are set even for a descendant whose constructor does not call the inherited one. }
class function TStrings.NewInstance: TObject;
begin
  Result := inherited NewInstance;
  with TStrings(Result) do
  begin
    FLineBreak := sLineBreak;
    FLineBreakStyle := DefaultTextLineBreakStyle;
    FDelimiter := ',';
    FQuoteChar := '"';
    FNameValueSeparator := '=';
  end;
end;

constructor TStrings.Create;
begin
  FOptions := [soTrailingLineBreak, soUseLocale, soPreserveBOM];
end;

{ Held is a copy of its own, unless it is a standard encoding. }
procedure HoldEncoding(var Held: TEncoding; Value: TEncoding);
begin
  if Value = Held then
    Exit;
  if (Value <> nil) and not TEncoding.IsStandardEncoding(Value) then
    Value := Value.Clone;
  if (Held <> nil) and not TEncoding.IsStandardEncoding(Held) then
    Held.Free;
  Held := Value;
end;

destructor TStrings.Destroy;
begin
  HoldEncoding(FEncoding, nil);
  HoldEncoding(FDefaultEncoding, nil);
  inherited;
end;

function TStrings.GetOption(Option: TStringsOption): Boolean;
begin
  Result := Option in FOptions;
end;

procedure TStrings.SetOption(Option: TStringsOption; Value: Boolean);
begin
  if Value then
    Include(FOptions, Option)
  else
    Exclude(FOptions, Option);
end;

procedure TStrings.Error(const Msg: string; Data: Integer);
begin
  raise EStringListError.CreateFmt(Msg, [Data]);
end;

procedure TStrings.Error(const Msg: PAnsiString; Data: Integer);
begin
  Error(Msg^, Data);
end;

function TStrings.GetCapacity: Integer;
begin
  Result := Count;
end;

procedure TStrings.SetCapacity(NewCapacity: Integer);
begin
end;

function TStrings.GetObject(Index: Integer): TObject;
begin
  Result := nil;
end;

procedure TStrings.PutObject(Index: Integer; AObject: TObject);
begin
end;

procedure TStrings.Put(Index: Integer; const S: string);
var
  Companion: TObject;
begin
  Companion := Objects[Index];
  Delete(Index);
  InsertObject(Index, S, Companion);
end;

procedure TStrings.SetUpdateState(Updating: Boolean);
begin
  FPONotifyObservers(Self, ooChange, nil);
end;

procedure TStrings.BeginUpdate;
begin
  if FUpdateCount = 0 then
    SetUpdateState(True);
  Inc(FUpdateCount);
end;

procedure TStrings.EndUpdate;
begin
  if FUpdateCount > 0 then
    Dec(FUpdateCount);
  if FUpdateCount = 0 then
    SetUpdateState(False);
end;

function TStrings.Add(const S: string): Integer;
begin
  Result := Count;
  Insert(Result, S);
end;

function TStrings.Add(const Fmt: string; const Args: array of const): Integer;
begin
  Result := Add(Format(Fmt, Args));
end;

function TStrings.AddObject(const S: string; AObject: TObject): Integer;
begin
  Result := Add(S);
  Objects[Result] := AObject;
end;

function TStrings.AddObject(const Fmt: string; Args: array of const; AObject: TObject): Integer;
begin
  Result := AddObject(Format(Fmt, Args), AObject);
end;

procedure TStrings.Append(const S: string);
begin
  Add(S);
end;

procedure TStrings.InsertObject(Index: Integer; const S: string; AObject: TObject);
begin
  Insert(Index, S);
  Objects[Index] := AObject;
end;

procedure TStrings.AddStrings(TheStrings: TStrings);
begin
  AddStrings(TheStrings, False);
end;

procedure TStrings.AddStrings(TheStrings: TStrings; ClearFirst: Boolean);
var
  I: Integer;
begin
  BeginUpdate;
  try
    if ClearFirst then
      Clear;
    for I := 0 to TheStrings.Count - 1 do
      AddObject(TheStrings[I], TheStrings.Objects[I]);
  finally
    EndUpdate;
  end;
end;

procedure TStrings.AddStrings(const TheStrings: array of string);
begin
  AddStrings(TheStrings, False);
end;

procedure TStrings.AddStrings(const TheStrings: array of string; ClearFirst: Boolean);
var
  I: Integer;
begin
  BeginUpdate;
  try
    if ClearFirst then
      Clear;
    for I := 0 to High(TheStrings) do
      Add(TheStrings[I]);
  finally
    EndUpdate;
  end;
end;

procedure TStrings.SetStrings(TheStrings: TStrings);
begin
  AddStrings(TheStrings, True);
end;

procedure TStrings.SetStrings(TheStrings: array of string);
begin
  AddStrings(TheStrings, True);
end;

procedure TStrings.Assign(Source: TPersistent);
var
  Model: TStrings absolute Source;
begin
  if not (Source is TStrings) then
  begin
    inherited;
    Exit;
  end;
  BeginUpdate;
  try
    Clear;
    FLineBreak := Model.FLineBreak;
    FLineBreakStyle := Model.FLineBreakStyle;
    FDelimiter := Model.FDelimiter;
    FQuoteChar := Model.FQuoteChar;
    FNameValueSeparator := Model.FNameValueSeparator;
    FOptions := Model.FOptions;
    HoldEncoding(FDefaultEncoding, Model.FDefaultEncoding);
    HoldEncoding(FEncoding, Model.FEncoding);
    AddStrings(Model);
  finally
    EndUpdate;
  end;
end;

procedure TStrings.Exchange(Index1, Index2: Integer);
var
  Held: string;
  Companion: TObject;
begin
  BeginUpdate;
  try
    Companion := Objects[Index1];
    Held := Strings[Index1];
    Objects[Index1] := Objects[Index2];
    Strings[Index1] := Strings[Index2];
    Objects[Index2] := Companion;
    Strings[Index2] := Held;
  finally
    EndUpdate;
  end;
end;

procedure TStrings.Move(CurIndex, NewIndex: Integer);
var
  Held: string;
  Companion: TObject;
begin
  BeginUpdate;
  try
    Companion := Objects[CurIndex];
    Held := Strings[CurIndex];
    { Or else a list that owns its objects would free this one. }
    Objects[CurIndex] := nil;
    Delete(CurIndex);
    InsertObject(NewIndex, Held, Companion);
  finally
    EndUpdate;
  end;
end;

function TStrings.Pop: string;
begin
  if Count = 0 then
    Exit('');
  Result := Strings[Count - 1];
  Delete(Count - 1);
end;

function TStrings.Shift: string;
begin
  if Count = 0 then
    Exit('');
  Result := Strings[0];
  Delete(0);
end;

function TStrings.GetEnumerator: TStringsEnumerator;
begin
  Result := TStringsEnumerator.Create(Self);
end;

function TStrings.Equals(Obj: TObject): Boolean;
begin
  Result := (Obj is TStrings) and Equals(TStrings(Obj));
end;

function TStrings.Equals(TheStrings: TStrings): Boolean;
var
  I: Integer;
begin
  if Count <> TheStrings.Count then
    Exit(False);
  for I := 0 to Count - 1 do
    if Strings[I] <> TheStrings[I] then
      Exit(False);
  Result := True;
end;

function TStrings.DoCompareText(const S1, S2: string): PtrInt;
begin
  if soUseLocale in FOptions then
    Exit(AnsiCompareText(S1, S2));
  Result := CompareText(S1, S2);
end;

function TStrings.CompareStrings(const S1, S2: string): Integer;
begin
  Result := DoCompareText(S1, S2);
end;

{ A negative index counts from the end. }
function IndexFromEitherEnd(Index, Count: Integer): Integer;
begin
  Result := Index;
  if Result < 0 then
    Inc(Result, Count);
  if Result < 0 then
    Result := 0;
end;

function TStrings.IndexOf(const S: string): Integer;
var
  I: Integer;
begin
  for I := 0 to Count - 1 do
    if DoCompareText(Strings[I], S) = 0 then
      Exit(I);
  Result := -1;
end;

function TStrings.IndexOf(const S: string; AStart: Integer): Integer;
var
  I: Integer;
begin
  for I := IndexFromEitherEnd(AStart, Count) to Count - 1 do
    if DoCompareText(Strings[I], S) = 0 then
      Exit(I);
  Result := -1;
end;

function TStrings.LastIndexOf(const S: string; AStart: Integer): Integer;
begin
  Result := IndexFromEitherEnd(AStart, Count);
  if Result >= Count then
    Result := Count - 1;
  while (Result >= 0) and (DoCompareText(Strings[Result], S) <> 0) do
    Dec(Result);
end;

function TStrings.LastIndexOf(const S: string): Integer;
begin
  Result := LastIndexOf(S, Count - 1);
end;

function TStrings.IndexOfObject(AObject: TObject): Integer;
var
  I: Integer;
begin
  for I := 0 to Count - 1 do
    if Objects[I] = AObject then
      Exit(I);
  Result := -1;
end;
