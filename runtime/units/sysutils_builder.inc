{ SysUtils: a string builder. The macros are BuilderName, CharType, PCharType, TextType, FormatText and ReplaceText. }

{$ifndef BODIES}
  BuilderName = class
  private
  const
    DefaultCapacity = 64;
  private
    procedure SetLength(Count: LongInt);
    function GetCapacity: LongInt;
    procedure SetCapacity(Count: LongInt);
    procedure Reserve(Count: Int64);
    function GetChar(Index: LongInt): CharType;
    procedure SetChar(Index: LongInt; Value: CharType);
    function Splice(Index, Removed: LongInt; Source: Pointer; Count: SizeInt): BuilderName;
  protected
    FData: array of CharType;
    FLength, FMaxCapacity: LongInt;
  public
    constructor Create(ACapacity: LongInt = DefaultCapacity; AMaxCapacity: LongInt = MaxLongint); overload;
    constructor Create(const Value: TextType; ACapacity: LongInt = DefaultCapacity); overload;
    constructor Create(const Value: TextType; StartIndex, Count, ACapacity: LongInt); overload;
    function Append(const Value: CharType): BuilderName; overload;
    function Append(const Value: TextType): BuilderName; overload;
    function Append(const Value: PCharType): BuilderName; overload;
    function Append(const Value: array of CharType): BuilderName; overload;
    function Append(const Value: CharType; RepeatCount: LongInt): BuilderName; overload;
    function Append(const Value: array of CharType; StartIndex, Count: LongInt): BuilderName; overload;
    function Append(const Value: TextType; StartIndex, Count: LongInt): BuilderName; overload;
    function Append(const Pattern: TextType; const Args: array of const): BuilderName; overload;
    function Append(const Value: LongInt): BuilderName; overload;
    function Append(const Value: Int64): BuilderName; overload;
    function Append(const Value: QWord): BuilderName; overload;
    function Append(const Value: Boolean): BuilderName; overload;
    function Append(const Value: Single): BuilderName; overload;
    function Append(const Value: Double): BuilderName; overload;
    function Append(const Value: Currency): BuilderName; overload;
    function Append(const Value: TObject): BuilderName; overload;
    function AppendFormat(const Pattern: TextType; const Args: array of const): BuilderName;
    function AppendLine(const Value: TextType = ''): BuilderName;
    function Insert(Index: LongInt; const Value: CharType): BuilderName; overload;
    function Insert(Index: LongInt; const Value: TextType): BuilderName; overload;
    function Insert(Index: LongInt; const Value: array of CharType): BuilderName; overload;
    function Insert(Index: LongInt; const Value: TextType; RepeatCount: LongInt): BuilderName; overload;
    function Insert(Index: LongInt; const Value: array of CharType; StartIndex, Count: LongInt): BuilderName; overload;
    function Insert(Index: LongInt; const Value: LongInt): BuilderName; overload;
    function Insert(Index: LongInt; const Value: Int64): BuilderName; overload;
    function Insert(Index: LongInt; const Value: QWord): BuilderName; overload;
    function Insert(Index: LongInt; const Value: Boolean): BuilderName; overload;
    function Insert(Index: LongInt; const Value: Single): BuilderName; overload;
    function Insert(Index: LongInt; const Value: Double): BuilderName; overload;
    function Insert(Index: LongInt; const Value: Currency): BuilderName; overload;
    function Insert(Index: LongInt; const Value: TObject): BuilderName; overload;
    function Remove(StartIndex, Count: LongInt): BuilderName;
    function Replace(const Old, Replacement: CharType): BuilderName; overload;
    function Replace(const Old, Replacement: CharType; StartIndex, Count: LongInt): BuilderName; overload;
    function Replace(const Old, Replacement: TextType): BuilderName; overload;
    function Replace(const Old, Replacement: TextType; StartIndex, Count: LongInt): BuilderName; overload;
    procedure Clear;
    procedure CopyTo(SourceIndex: LongInt; var Target: array of CharType; TargetIndex, Count: LongInt);
    function EnsureCapacity(Count: LongInt): LongInt;
    function Equals(Other: BuilderName): Boolean; reintroduce;
    function ToString: TextType; {$ifdef BUILDS_BYTES} override; {$else} reintroduce; {$endif} overload;
    function ToString(StartIndex, Count: LongInt): TextType; reintroduce; overload;
    property Chars[Index: LongInt]: CharType read GetChar write SetChar; default;
    property Length: LongInt read FLength write SetLength;
    property Capacity: LongInt read GetCapacity write SetCapacity;
    property MaxCapacity: LongInt read FMaxCapacity;
  end;
{$else}
procedure BuilderName.SetLength(Count: LongInt);
begin
  CheckBuilderCount(Count, 'AValue');
  Reserve(Count);
  FLength := Count;
end;

function BuilderName.GetCapacity: LongInt;
begin
  Result := System.Length(FData);
end;

procedure BuilderName.SetCapacity(Count: LongInt);
begin
  if (Count > FMaxCapacity) or (Count < FLength) then
    raise ERangeError.CreateFmt('List capacity (%d) exceeded.', [Count]);
  System.SetLength(FData, Count);
end;

procedure BuilderName.Reserve(Count: Int64);
begin
  if Count > FMaxCapacity then
    raise ERangeError.CreateFmt('List capacity (%d) exceeded.', [Count]);
  while Capacity < Count do
    Capacity := Lesser(FMaxCapacity, 2 * Int64(Capacity) + DefaultCapacity * Ord(Capacity = 0));
end;

function BuilderName.GetChar(Index: LongInt): CharType;
begin
  CheckBuilderRange(Index, 1, FLength);
  Result := FData[Index];
end;

procedure BuilderName.SetChar(Index: LongInt; Value: CharType);
begin
  CheckBuilderRange(Index, 1, FLength);
  FData[Index] := Value;
end;

{ Every change of the length but appending a character: Count characters take the place of Removed ones. }
function BuilderName.Splice(Index, Removed: LongInt; Source: Pointer; Count: SizeInt): BuilderName;
var
  At: ^CharType;
begin
  if (Index < 0) or (Index > FLength) then
    RefuseBuilderIndex(Index);
  if FLength + Count - Removed > Capacity then
    Reserve(FLength + Count - Removed);
  At := Pointer(FData);
  Inc(At, Index);
  if Index + Removed < FLength then
    Move(At[Removed], At[Count], (FLength - Index - Removed) * SizeOf(CharType));
  Move(Source^, At^, Count * SizeOf(CharType));
  Inc(FLength, Count - Removed);
  Result := Self;
end;

constructor BuilderName.Create(ACapacity: LongInt; AMaxCapacity: LongInt);
begin
  FMaxCapacity := AMaxCapacity;
  Capacity := ACapacity;
end;

constructor BuilderName.Create(const Value: TextType; ACapacity: LongInt);
begin
  Create(ACapacity);
  Append(Value);
end;

constructor BuilderName.Create(const Value: TextType; StartIndex, Count, ACapacity: LongInt);
begin
  Create(Copy(Value, StartIndex + 1, Count), ACapacity);
end;

function BuilderName.Append(const Value: CharType): BuilderName;
begin
  if FLength = Capacity then
    Reserve(Int64(FLength) + 1);
  FData[FLength] := Value;
  Inc(FLength);
  Result := Self;
end;

function BuilderName.Append(const Value: TextType): BuilderName;
begin
  Result := Insert(FLength, Value);
end;

function BuilderName.Append(const Value: PCharType): BuilderName;
begin
  Result := Splice(FLength, 0, Value, StrLen(Value));
end;

function BuilderName.Append(const Value: array of CharType): BuilderName;
var
  Count: SizeInt;
begin
  Count := 0;
  while (Count <= High(Value)) and (Value[Count] <> #0) do
    Inc(Count);
  Result := Splice(FLength, 0, @Value, Count);
end;

function BuilderName.Append(const Value: CharType; RepeatCount: LongInt): BuilderName;
begin
  Result := Insert(FLength, TextType(Value), RepeatCount);
end;

function BuilderName.Append(const Value: array of CharType; StartIndex, Count: LongInt): BuilderName;
begin
  Result := Insert(FLength, Value, StartIndex, Count);
end;

function BuilderName.Append(const Value: TextType; StartIndex, Count: LongInt): BuilderName;
begin
  CheckBuilderRange(StartIndex, Count, System.Length(Value));
  Result := Splice(FLength, 0, PCharType(Value) + StartIndex, Count);
end;

function BuilderName.Append(const Pattern: TextType; const Args: array of const): BuilderName;
begin
  Result := AppendFormat(Pattern, Args);
end;

function BuilderName.Append(const Value: LongInt): BuilderName;
begin
  Result := Insert(FLength, Value);
end;

function BuilderName.Append(const Value: Int64): BuilderName;
begin
  Result := Insert(FLength, Value);
end;

function BuilderName.Append(const Value: QWord): BuilderName;
begin
  Result := Insert(FLength, Value);
end;

function BuilderName.Append(const Value: Boolean): BuilderName;
begin
  Result := Insert(FLength, Value);
end;

function BuilderName.Append(const Value: Single): BuilderName;
begin
  Result := Insert(FLength, Value);
end;

function BuilderName.Append(const Value: Double): BuilderName;
begin
  Result := Insert(FLength, Value);
end;

function BuilderName.Append(const Value: Currency): BuilderName;
begin
  Result := Insert(FLength, Value);
end;

function BuilderName.Append(const Value: TObject): BuilderName;
begin
  Result := Insert(FLength, Value);
end;

function BuilderName.AppendFormat(const Pattern: TextType; const Args: array of const): BuilderName;
begin
  Result := Append(FormatText(Pattern, Args));
end;

function BuilderName.AppendLine(const Value: TextType): BuilderName;
begin
  Result := Append(Value).Append(CharType(sLineBreak));
end;

function BuilderName.Insert(Index: LongInt; const Value: CharType): BuilderName;
begin
  Result := Splice(Index, 0, @Value, 1);
end;

function BuilderName.Insert(Index: LongInt; const Value: TextType): BuilderName;
begin
  Result := Splice(Index, 0, Pointer(Value), System.Length(Value));
end;

function BuilderName.Insert(Index: LongInt; const Value: array of CharType): BuilderName;
begin
  Result := Splice(Index, 0, @Value, System.Length(Value));
end;

function BuilderName.Insert(Index: LongInt; const Value: TextType; RepeatCount: LongInt): BuilderName;
var
  I: LongInt;
begin
  for I := 0 to RepeatCount - 1 do
    Insert(Index + I * System.Length(Value), Value);
  Result := Self;
end;

function BuilderName.Insert(Index: LongInt; const Value: array of CharType; StartIndex, Count: LongInt): BuilderName;
begin
  CheckBuilderRange(StartIndex, Count, System.Length(Value));
  Result := Splice(Index, 0, PCharType(@Value) + StartIndex, Count);
end;

function BuilderName.Insert(Index: LongInt; const Value: LongInt): BuilderName;
begin
  Result := Insert(Index, TextType(IntToStr(Value)));
end;

function BuilderName.Insert(Index: LongInt; const Value: Int64): BuilderName;
begin
  Result := Insert(Index, TextType(IntToStr(Value)));
end;

function BuilderName.Insert(Index: LongInt; const Value: QWord): BuilderName;
begin
  Result := Insert(Index, TextType(IntToStr(Value)));
end;

function BuilderName.Insert(Index: LongInt; const Value: Boolean): BuilderName;
begin
  Result := Insert(Index, TextType(BoolToStr(Value, True)));
end;

function BuilderName.Insert(Index: LongInt; const Value: Single): BuilderName;
begin
  Result := Insert(Index, TextType(FloatToStr(Value)));
end;

function BuilderName.Insert(Index: LongInt; const Value: Double): BuilderName;
begin
  Result := Insert(Index, TextType(FloatToStr(Value)));
end;

function BuilderName.Insert(Index: LongInt; const Value: Currency): BuilderName;
begin
  Result := Insert(Index, TextType(CurrToStr(Value)));
end;

function BuilderName.Insert(Index: LongInt; const Value: TObject): BuilderName;
begin
  Result := Insert(Index, TextType(Value.ToString));
end;

function BuilderName.Remove(StartIndex, Count: LongInt): BuilderName;
begin
  if Count = 0 then
    Exit(Self);
  CheckBuilderRange(StartIndex, Count, FLength);
  Result := Splice(StartIndex, Count, nil, 0);
end;

function BuilderName.Replace(const Old, Replacement: CharType): BuilderName;
begin
  Result := Replace(Old, Replacement, 0, FLength);
end;

function BuilderName.Replace(const Old, Replacement: CharType; StartIndex, Count: LongInt): BuilderName;
begin
  Result := Replace(TextType(Old), TextType(Replacement), StartIndex, Count);
end;

function BuilderName.Replace(const Old, Replacement: TextType): BuilderName;
begin
  Result := Replace(Old, Replacement, 0, FLength);
end;

function BuilderName.Replace(const Old, Replacement: TextType; StartIndex, Count: LongInt): BuilderName;
var
  Changed: TextType;
begin
  if Count = 0 then
    Exit(Self);
  Changed := ReplaceText(ToString(StartIndex, Count), Old, Replacement, [rfReplaceAll]);
  Result := Splice(StartIndex, Count, Pointer(Changed), System.Length(Changed));
end;

procedure BuilderName.Clear;
begin
  FLength := 0;
  Capacity := Lesser(DefaultCapacity, FMaxCapacity);
end;

procedure BuilderName.CopyTo(SourceIndex: LongInt; var Target: array of CharType; TargetIndex, Count: LongInt);
begin
  CheckBuilderRange(TargetIndex, Count, System.Length(Target));
  CheckBuilderRange(SourceIndex, Count, FLength);
  Move(PCharType(FData)[SourceIndex], PCharType(@Target)[TargetIndex], Count * SizeOf(CharType));
end;

function BuilderName.EnsureCapacity(Count: LongInt): LongInt;
begin
  CheckBuilderRange(Count, 0, FMaxCapacity);
  if Capacity < Count then
    Capacity := Count;
  Result := Capacity;
end;

function BuilderName.Equals(Other: BuilderName): Boolean;
begin
  Result := (Other <> nil) and (FMaxCapacity = Other.FMaxCapacity) and (ToString = Other.ToString);
end;

function BuilderName.ToString: TextType;
begin
  Result := ToString(0, FLength);
end;

function BuilderName.ToString(StartIndex, Count: LongInt): TextType;
begin
  if Count <> 0 then
    CheckBuilderRange(StartIndex, Count, FLength);
  SetString(Result, PCharType(FData) + StartIndex, Count);
end;
{$endif}
