{ Classes: work on all the strings of a TStrings. }

function TStrings.EmptyTwin: TStrings;
begin
  Result := TStringsClass(ClassType).Create;
end;

procedure TStrings.Fill(const AValue: string; AStart, AEnd: Integer);
var
  I: Integer;
begin
  if AEnd < 0 then
    Inc(AEnd, Count);
  if AEnd >= Count then
    AEnd := Count - 1;
  for I := AStart to AEnd do
    Strings[I] := AValue;
end;

procedure TStrings.Filter(AFilter: TStringsFilterMethod; AList: TStrings);
var
  S: string;
begin
  for S in Self do
    if AFilter(S) then
      AList.Add(S);
end;

procedure TStrings.Map(AMap: TStringsMapMethod; AList: TStrings);
var
  S: string;
begin
  for S in Self do
    AList.Add(AMap(S));
end;

procedure TStrings.Reverse(AList: TStrings);
var
  I: Integer;
begin
  for I := Count - 1 downto 0 do
    AList.Add(Strings[I]);
end;

procedure TStrings.Slice(FromIndex: Integer; AList: TStrings);
var
  I: Integer;
begin
  for I := FromIndex to Count - 1 do
    AList.Add(Strings[I]);
end;

function TStrings.Filter(AFilter: TStringsFilterMethod): TStrings;
begin
  Result := EmptyTwin;
  try
    Self.Filter(AFilter, Result);
  except
    Result.Free;
    raise;
  end;
end;

function TStrings.Map(AMap: TStringsMapMethod): TStrings;
begin
  Result := EmptyTwin;
  try
    Self.Map(AMap, Result);
  except
    Result.Free;
    raise;
  end;
end;

function TStrings.Reverse: TStrings;
begin
  Result := EmptyTwin;
  try
    Self.Reverse(Result);
  except
    Result.Free;
    raise;
  end;
end;

function TStrings.Slice(FromIndex: Integer): TStrings;
begin
  Result := EmptyTwin;
  try
    Self.Slice(FromIndex, Result);
  except
    Result.Free;
    raise;
  end;
end;

procedure TStrings.ForEach(ACallback: TStringsForEachMethod);
var
  I: Integer;
begin
  for I := 0 to Count - 1 do
    ACallback(Strings[I]);
end;

procedure TStrings.ForEach(ACallback: TStringsForEachMethodEx);
var
  I: Integer;
begin
  for I := 0 to Count - 1 do
    ACallback(Strings[I], I);
end;

procedure TStrings.ForEach(ACallback: TStringsForEachMethodExObj);
var
  I: Integer;
begin
  for I := 0 to Count - 1 do
    ACallback(Strings[I], I, Objects[I]);
end;

function TStrings.ToObjectArray(AStart, AEnd: Integer): TObjectDynArray;
var
  I: Integer;
begin
  Result := nil;
  if AStart <= AEnd then
    SetLength(Result, AEnd - AStart + 1);
  for I := AStart to AEnd do
    Result[I - AStart] := Objects[I];
end;

function TStrings.ToObjectArray: TObjectDynArray;
begin
  Result := ToObjectArray(0, Count - 1);
end;

function TStrings.ToStringArray(AStart, AEnd: Integer): TStringDynArray;
var
  I: Integer;
begin
  Result := nil;
  if AStart <= AEnd then
    SetLength(Result, AEnd - AStart + 1);
  for I := AStart to AEnd do
    Result[I - AStart] := Strings[I];
end;

function TStrings.ToStringArray: TStringDynArray;
begin
  Result := ToStringArray(0, Count - 1);
end;

function TStrings.Reduce(AReduceMethod: TStringsReduceMethod; const StartingValue: string): string;
var
  S: string;
begin
  Result := StartingValue;
  for S in Self do
    Result := AReduceMethod(Result, S);
end;
