{ Generics.Defaults: the comparers. }

class function TComparer<T>.Default: IComparer<T>;
begin
  if FDefault = nil then
    FDefault := TNaturalComparer<T>.Create;
  Result := FDefault;
end;

class function TComparer<T>.UnlessDefault(const Comparer: IComparer<T>): IComparer<T>;
begin
  if Comparer = FDefault then
    Exit(nil);
  Result := Comparer;
end;

class function TComparer<T>.Construct(const Comparison: TOnComparison<T>): IComparer<T>;
begin
  Result := TDelegatedComparerEvents<T>.Create(Comparison);
end;

class function TComparer<T>.Construct(const Comparison: TComparisonFunc<T>): IComparer<T>;
begin
  Result := TDelegatedComparerFunc<T>.Create(Comparison);
end;

function TNaturalComparer<T>.Compare(constref Left, Right: T): Integer;
begin
  Result := TNatural<T>.Compare(Left, Right);
end;

constructor TDelegatedComparerEvents<T>.Create(Comparison: TOnComparison<T>);
begin
  FComparison := Comparison;
end;

function TDelegatedComparerEvents<T>.Compare(constref Left, Right: T): Integer;
begin
  Result := FComparison(Left, Right);
end;

constructor TDelegatedComparerFunc<T>.Create(Comparison: TComparisonFunc<T>);
begin
  FComparison := Comparison;
end;

function TDelegatedComparerFunc<T>.Compare(constref Left, Right: T): Integer;
begin
  Result := FComparison(Left, Right);
end;

class function TEqualityComparer<T>.Default: IEqualityComparer<T>;
begin
  PrepareHashing;
  if FDefault = nil then
    FDefault := TNaturalEqualityComparer<T>.Create;
  Result := FDefault;
end;

class function TEqualityComparer<T>.UnlessDefault(const Comparer: IEqualityComparer<T>): IEqualityComparer<T>;
begin
  if Comparer = FDefault then
    Exit(nil);
  Result := Comparer;
end;

class function TEqualityComparer<T>.Construct(const Comparison: TOnEqualityComparison<T>;
  const Hasher: TOnHasher<T>): IEqualityComparer<T>;
begin
  Result := TDelegatedEqualityComparerEvents<T>.Create(Comparison, Hasher);
end;

class function TEqualityComparer<T>.Construct(const Comparison: TEqualityComparisonFunc<T>;
  const Hasher: THasherFunc<T>): IEqualityComparer<T>;
begin
  Result := TDelegatedEqualityComparerFunc<T>.Create(Comparison, Hasher);
end;

function TNaturalEqualityComparer<T>.Equals(constref Left, Right: T): Boolean;
begin
  Result := TNatural<T>.Same(Left, Right);
end;

function TNaturalEqualityComparer<T>.GetHashCode(constref Value: T): UInt32;
begin
  Result := TNatural<T>.Hash(Value);
end;

constructor TDelegatedEqualityComparerEvents<T>.Create(const Comparison: TOnEqualityComparison<T>;
  const Hasher: TOnHasher<T>);
begin
  FComparison := Comparison;
  FHasher := Hasher;
end;

function TDelegatedEqualityComparerEvents<T>.Equals(constref Left, Right: T): Boolean;
begin
  Result := FComparison(Left, Right);
end;

function TDelegatedEqualityComparerEvents<T>.GetHashCode(constref Value: T): UInt32;
begin
  Result := FHasher(Value);
end;

constructor TDelegatedEqualityComparerFunc<T>.Create(const Comparison: TEqualityComparisonFunc<T>;
  const Hasher: THasherFunc<T>);
begin
  FComparison := Comparison;
  FHasher := Hasher;
end;

function TDelegatedEqualityComparerFunc<T>.Equals(constref Left, Right: T): Boolean;
begin
  Result := FComparison(Left, Right);
end;

function TDelegatedEqualityComparerFunc<T>.GetHashCode(constref Value: T): UInt32;
begin
  Result := FHasher(Value);
end;

function TSingletonImplementation.QueryInterface(constref IID: TGuid; out Obj): LongInt;
begin
  Result := E_NOINTERFACE;
  if GetInterface(IID, Obj) then
    Result := S_OK;
end;

function TSingletonImplementation._AddRef: LongInt;
begin
  Result := -1;
end;

function TSingletonImplementation._Release: LongInt;
begin
  Result := -1;
end;

var
  ExactComparer, CaselessComparer: TCustomComparer<string>;

class function TStringComparer.Ordinal: TCustomComparer<string>;
begin
  if ExactComparer = nil then
    ExactComparer := TOrdinalStringComparer.Create;
  Result := ExactComparer;
end;

function TOrdinalStringComparer.Compare(constref Left, Right: string): Integer;
begin
  Result := OrderOfTexts(Left, Right);
end;

function TOrdinalStringComparer.Equals(constref Left, Right: string): Boolean;
begin
  Result := Left = Right;
end;

function TOrdinalStringComparer.GetHashCode(constref Value: string): UInt32;
begin
  Result := TDefaultHashFactory.GetHashCode(Pointer(Value), Length(Value));
end;

class function TIStringComparer.Ordinal: TCustomComparer<string>;
begin
  if CaselessComparer = nil then
    CaselessComparer := TOrdinalIStringComparer.Create;
  Result := CaselessComparer;
end;

function TOrdinalIStringComparer.Compare(constref Left, Right: string): Integer;
begin
  Result := OrderOfTexts(LowerCase(Left), LowerCase(Right));
end;

function TOrdinalIStringComparer.Equals(constref Left, Right: string): Boolean;
begin
  Result := SameText(Left, Right);
end;

function TOrdinalIStringComparer.GetHashCode(constref Value: string): UInt32;
var
  Lower: string;
begin
  Lower := LowerCase(Value);
  Result := TDefaultHashFactory.GetHashCode(Pointer(Lower), Length(Lower));
end;
