{ TypInfo: finding and listing the published properties of a class. }

function PropertiesOf(TypeInfo: PTypeInfo; out Count: SizeInt): PPropList;
begin
  Count := 0;
  if (TypeInfo = nil) or (TypeInfo^.Kind <> tkClass) then
    Exit(nil);
  Count := GetTypeData(TypeInfo)^.FCount;
  Result := GetTypeData(TypeInfo)^.FMembers;
end;

function GetPropInfo(TypeInfo: PTypeInfo; const PropName: string; AKinds: TTypeKinds): PPropInfo;
var
  List: PPropList;
  Count, I: SizeInt;
begin
  List := PropertiesOf(TypeInfo, Count);
  for I := 0 to Count - 1 do
    with List^[I]^ do
      if (Length(Name) = Length(PropName)) and (StrLIComp(@Name[1], PChar(PropName), Length(Name)) = 0)
        and ((AKinds = []) or (PropType^.Kind in AKinds)) then
        Exit(List^[I]);
  Result := nil;
end;

function GetPropInfo(AClass: TClass; const PropName: string; AKinds: TTypeKinds): PPropInfo;
begin
  Result := GetPropInfo(PTypeInfo(AClass.ClassInfo), PropName, AKinds);
end;

function GetPropInfo(Instance: TObject; const PropName: string; AKinds: TTypeKinds): PPropInfo;
begin
  Result := GetPropInfo(Instance.ClassType, PropName, AKinds);
end;

procedure RaiseUnknownProperty(const PropName: string);
begin
  raise EPropertyError.Create('Unknown property: "' + PropName + '"');
end;

function FindPropInfo(AClass: TClass; const PropName: string; AKinds: TTypeKinds): PPropInfo;
begin
  Result := GetPropInfo(AClass, PropName, AKinds);
  if Result = nil then
    RaiseUnknownProperty(PropName);
end;

function FindPropInfo(Instance: TObject; const PropName: string; AKinds: TTypeKinds): PPropInfo;
begin
  Result := FindPropInfo(Instance.ClassType, PropName, AKinds);
end;

procedure GetPropInfos(TypeInfo: PTypeInfo; PropList: PPropList);
begin
  GetPropList(TypeInfo, tkAny, PropList, False);
end;

function GetPropList(TypeInfo: PTypeInfo; TypeKinds: TTypeKinds; PropList: PPropList; Sorted: Boolean): LongInt;
var
  List: PPropList;
  Count, I, Place: SizeInt;
begin
  List := PropertiesOf(TypeInfo, Count);
  Result := 0;
  for I := 0 to Count - 1 do
    if List^[I]^.PropType^.Kind in TypeKinds then
    begin
      Place := Result;
      Inc(Result);
      if PropList = nil then
        Continue;
      while Sorted and (Place > 0) and (PropList^[Place - 1]^.Name > List^[I]^.Name) do
      begin
        PropList^[Place] := PropList^[Place - 1];
        Dec(Place);
      end;
      PropList^[Place] := List^[I];
    end;
end;

function GetPropList(TypeInfo: PTypeInfo; out PropList: PPropList): SizeInt;
begin
  PropertiesOf(TypeInfo, Result);
  PropList := nil;
  if Result > 0 then
    GetMem(PropList, Result * SizeOf(PPropInfo));
  GetPropInfos(TypeInfo, PropList);
end;

function GetPropList(AClass: TClass; out PropList: PPropList): LongInt;
begin
  Result := GetPropList(PTypeInfo(AClass.ClassInfo), PropList);
end;

function GetPropList(Instance: TObject; out PropList: PPropList): LongInt;
begin
  Result := GetPropList(Instance.ClassType, PropList);
end;

function IsReadableProp(PropInfo: PPropInfo): Boolean;
begin
  Result := PropInfo^.GetProc <> nil;
end;

function IsWriteableProp(PropInfo: PPropInfo): Boolean;
begin
  Result := PropInfo^.SetProc <> nil;
end;

function IsPublishedProp(AClass: TClass; const PropName: string): Boolean;
begin
  Result := GetPropInfo(AClass, PropName) <> nil;
end;

function IsPublishedProp(Instance: TObject; const PropName: string): Boolean;
begin
  Result := GetPropInfo(Instance, PropName) <> nil;
end;
