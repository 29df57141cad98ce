{ System: TObject, and the tables that the compiler makes for each class. }

type
  TInstanceProcedure = procedure(Instance: Pointer);
  TMessageHandler = procedure(Instance: Pointer; var Message);

  { A list of these ends at one without a getter. A counted interface comes with a new reference. }
  PInterfaceEntry = ^TInterfaceEntry;
  TInterfaceEntry = record
    Getter: function(Instance: Pointer): Pointer;
    Guid: PGuid;
    Text: PChar;
  end;

  TMemberKind = (mkEnd, mkMethod, mkField, mkNumberedMessage, mkNamedMessage);
  PMemberEntry = ^TMemberEntry;
  TMemberEntry = record
    Kind: TMemberKind;
    Name: PChar;
    Number: Int64;
    Code: CodePointer;
  end;

  PClassTable = ^TClassTable;
  TClassTable = record
    Size: SizeInt;
    Parent: PClassTable;
    Name, UnitName: PChar;
    Setup, Cleanup, Dispose: TInstanceProcedure;
    Interfaces: PInterfaceEntry;
    Members: PMemberEntry;
    Information, Methods: Pointer;
    { The first of the virtual methods. }
    Destroy: TInstanceProcedure;
  end;

function IsInstance(Instance: TObject; AClass: TClass): Boolean;
begin
  Result := (Instance <> nil) and Instance.InheritsFrom(AClass);
end;

procedure InvalidCast;
begin
  RunTimeError(219, 'invalid type cast');
end;

procedure RequireInstance(Instance: TObject; AClass: TClass);
begin
  if (Instance <> nil) and not Instance.InheritsFrom(AClass) then
    InvalidCast;
end;

{ Its constructor, or else AfterConstruction, has raised. }
procedure AbandonInstance(Instance: TObject; IsBuilt: Boolean);
begin
  if IsBuilt then
    Instance.BeforeDestruction;
  PClassTable(Instance.ClassType)^.Destroy(Instance);
  Instance.FreeInstance;
end;

var
  ConstructorHasFailed: Boolean;

procedure DiscardInstance(Instance: TObject);
begin
  ConstructorHasFailed := False;
  Instance.FreeInstance;
end;

{ A field or a method goes by its name, in any case, or by its code; a message by its number or its exact text. }
function FindMember(AClass: TClass; Kind: TMemberKind; const Name: AnsiString; Number: Int64): PMemberEntry;

  function Fits(const Entry: TMemberEntry): Boolean;
  begin
    if Kind = mkNumberedMessage then
      Result := Entry.Number = Number
    else if Kind = mkNamedMessage then
      Result := Entry.Name = Name
    else if Name = '' then
      Result := Int64(Entry.Code) = Number
    else
      Result := UpCase(AnsiString(Entry.Name)) = UpCase(Name);
  end;

begin
  while AClass <> nil do
  begin
    Result := PClassTable(AClass)^.Members;
    while (Result <> nil) and (Result^.Kind <> mkEnd) do
      if (Result^.Kind = Kind) and Fits(Result^) then
        Exit
      else
        Inc(Result);
    AClass := AClass.ClassParent;
  end;
  Result := nil;
end;

constructor TObject.Create;
begin
end;

destructor TObject.Destroy;
begin
end;

class function TObject.NewInstance: TObject;
begin
  Result := AllocMem(InstanceSize);
  PClassTable(Self)^.Setup(Result);
end;

class function TObject.InitInstance(Instance: Pointer): TObject;
begin
  FillChar(Instance^, InstanceSize, 0);
  PClassTable(Self)^.Setup(Instance);
  Result := Instance;
end;

procedure TObject.CleanupInstance;
begin
  PClassTable(ClassType)^.Cleanup(Self);
end;

procedure TObject.FreeInstance;
begin
  CleanupInstance;
  FreeMem(Pointer(Self));
end;

procedure TObject.Free;
begin
  if Self <> nil then
    Destroy;
end;

procedure TObject.AfterConstruction;
begin
end;

procedure TObject.BeforeDestruction;
begin
end;

procedure TObject.DefaultHandler(var Message);
begin
end;

procedure TObject.DefaultHandlerStr(var Message);
begin
end;

procedure TObject.Dispatch(var Message);
var
  Entry: PMemberEntry;
begin
  Entry := FindMember(ClassType, mkNumberedMessage, '', PDWord(@Message)^);
  if Entry = nil then
    DefaultHandler(Message)
  else
    TMessageHandler(Entry^.Code)(Self, Message);
end;

procedure TObject.DispatchStr(var Message);
var
  Entry: PMemberEntry;
begin
  Entry := FindMember(ClassType, mkNamedMessage, PShortString(@Message)^, 0);
  if Entry = nil then
    DefaultHandlerStr(Message)
  else
    TMessageHandler(Entry^.Code)(Self, Message);
end;

function TObject.Equals(Obj: TObject): Boolean;
begin
  Result := Obj = Self;
end;

function TObject.GetHashCode: PtrInt;
begin
  Result := PtrInt(Self);
end;

function TObject.ToString: AnsiString;
begin
  Result := PClassTable(ClassType)^.Name;
end;

class function TObject.ClassType: TClass;
begin
  Result := Self;
end;

class function TObject.ClassInfo: Pointer;
begin
  Result := PClassTable(Self)^.Information;
end;

class function TObject.ClassName: ShortString;
begin
  Result := PClassTable(Self)^.Name;
end;

class function TObject.ClassNameIs(const Name: AnsiString): Boolean;
begin
  Result := UpCase(AnsiString(PClassTable(Self)^.Name)) = UpCase(Name);
end;

class function TObject.ClassParent: TClass;
begin
  Result := TClass(PClassTable(Self)^.Parent);
end;

class function TObject.UnitName: AnsiString;
begin
  Result := PClassTable(Self)^.UnitName;
end;

class function TObject.QualifiedClassName: AnsiString;
begin
  Result := UnitName + '.' + ClassName;
end;

class function TObject.InstanceSize: SizeInt;
begin
  Result := PClassTable(Self)^.Size;
end;

class function TObject.InheritsFrom(AClass: TClass): Boolean;
var
  Table: PClassTable;
begin
  Table := PClassTable(Self);
  while (Table <> nil) and (Table <> PClassTable(AClass)) do
    Table := Table^.Parent;
  Result := Table <> nil;
end;

class function TObject.MethodAddress(const Name: ShortString): Pointer;
var
  Entry: PMemberEntry;
begin
  Entry := FindMember(Self, mkMethod, Name, 0);
  if Entry = nil then
    Exit(nil);
  Result := Entry^.Code;
end;

class function TObject.MethodName(Address: Pointer): ShortString;
var
  Entry: PMemberEntry;
begin
  Entry := FindMember(Self, mkMethod, '', Int64(Address));
  if Entry = nil then
    Exit('');
  Result := Entry^.Name;
end;

function TObject.FieldAddress(const Name: ShortString): Pointer;
var
  Entry: PMemberEntry;
begin
  Entry := FindMember(ClassType, mkField, Name, -1);
  if Entry = nil then
    Exit(nil);
  Result := Pointer(Self) + Entry^.Number;
end;
