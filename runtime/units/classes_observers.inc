{ Classes: lists of observers, which are nil while they are empty. }

procedure AddToOptionalList(var List: TFPList; Item: Pointer);
begin
  if List = nil then
    List := TFPList.Create;
  List.Add(Item);
end;

{ The newest item is the likeliest to go. }
procedure RemoveFromOptionalList(var List: TFPList; Item: Pointer);
var
  Index: Integer;
begin
  if List = nil then
    Exit;
  Index := List.IndexOfItem(Item, FromEnd);
  if Index >= 0 then
    List.Delete(Index);
  if List.Count = 0 then
    FreeAndNil(List);
end;

function AsObserver(Instance: TObject): Pointer;
begin
  if not Instance.GetInterface(SGUIDObserver, Result) then
    raise EObserver.CreateFmt(SErrNotObserver, [Instance.ClassName]);
end;

{ The newest is told first. An observer may detach itself meanwhile. }
procedure NotifyObservers(var Observers: TFPList; Sender: TObject; Operation: TFPObservedOperation; Data: Pointer);
var
  I: Integer;
begin
  if Observers <> nil then
    for I := Observers.Count - 1 downto 0 do
      if (Observers <> nil) and (I < Observers.Count) then
        IFPObserver(Observers[I]).FPOObservedChanged(Sender, Operation, Data);
end;

procedure DismissObservers(var Observers: TFPList; Sender: TObject);
begin
  if Observers = nil then
    Exit;
  NotifyObservers(Observers, Sender, ooFree, nil);
  FreeAndNil(Observers);
end;
