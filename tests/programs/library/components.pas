{ Classes: the order of notifications among components, collections and interfaces; and SyncObjs. }
program Components;

{$mode objfpc}{$H+}

uses
  {$ifndef PASQ} cthreads, {$endif} SysUtils, Classes, SyncObjs;

type
  TPart = class(TComponent)
  published
    Wheel: TPart;
  public
    constructor Named(AOwner: TComponent; const AName: string);
    destructor Destroy; override;
    procedure Notification(AComponent: TComponent; Operation: TOperation); override;
  end;

  TEntry = class(TCollectionItem)
  public
    Weight: Integer;
    procedure Assign(Source: TPersistent); override;
  end;

  TEntries = class(TOwnedCollection)
    procedure Update(Item: TCollectionItem); override;
    procedure Notify(Item: TCollectionItem; Action: TCollectionNotification); override;
  end;

  TWatcher = class(TObject, IFPObserver)
    procedure FPOObservedChanged(Sender: TObject; Operation: TFPObservedOperation; Data: Pointer);
  end;

  TModule = class(TDataModule);

  TCounted = class(TInterfacedObject)
    destructor Destroy; override;
  end;

constructor TPart.Named(AOwner: TComponent; const AName: string);
begin
  Create(AOwner);
  Name := AName;
end;

destructor TPart.Destroy;
begin
  Write('~', Name, Integer(ComponentState), ' ');
  inherited;
end;

procedure TPart.Notification(AComponent: TComponent; Operation: TOperation);
begin
  Write(Name, '+-'[1 + Ord(Operation)], AComponent.Name, ' ');
  inherited;
end;

procedure TEntry.Assign(Source: TPersistent);
begin
  Weight := (Source as TEntry).Weight;
  Changed(False);
end;

procedure TEntries.Update(Item: TCollectionItem);
begin
  Write('update', Ord(Item <> nil), ' ');
  inherited;
end;

procedure TEntries.Notify(Item: TCollectionItem; Action: TCollectionNotification);
begin
  Write(Action, Item.ID, '/', Count, ' ');
  inherited;
end;

procedure TWatcher.FPOObservedChanged(Sender: TObject; Operation: TFPObservedOperation; Data: Pointer);
begin
  Write(Operation, ' ');
end;

destructor TCounted.Destroy;
begin
  Write('released ');
end;

procedure Report;
begin
  WriteLn(ExceptObject.ClassName, ': ', Exception(ExceptObject).Message);
end;

procedure TryComponents;
var
  Car, Driver: TPart;
  Each: TComponent;
begin
  Car := TPart.Named(nil, 'Car');
  Driver := TPart.Named(nil, 'Driver');
  TPart.Named(TPart.Named(Car, 'Wheel'), 'Nut').FreeNotification(Driver);
  TPart.Named(Car, 'Door').ComponentIndex := -3;
  for Each in Car do
    Write(Each.GetNamePath, Each.ComponentIndex, ' ');
  WriteLn(FindNestedComponent(Car, 'wheel.nut').Owner = Car.Wheel, FindNestedComponent(Car, 'Door.Nut') = nil);
  try
    Car.Wheel.Name := 'door';
  except
    Report;
  end;
  try
    Car.Name := '4x4';
  except
    Report;
  end;
  Each := Car.FindComponent('DOOR');
  Car.RemoveComponent(Each);
  Driver.InsertComponent(Each);
  WriteLn(Car.ComponentCount, Car.IsImplementorOf(Car), Car.IsImplementorOf(Driver));
  Driver.FreeNotification(Car);
  Car.Wheel.Free;
  WriteLn(Car.Wheel = nil);
  TPart.Named(Car, 'Seat');
  Car.Free;
  Driver.Free;
  WriteLn;
end;

function ByWeight(A, B: TCollectionItem): Integer;
begin
  Result := TEntry(A).Weight - TEntry(B).Weight;
end;

procedure TryCollections;
var
  Entries, Twin: TEntries;
  Each: TCollectionItem;
  I: Integer;
begin
  Entries := TEntries.Create(TPart.Named(nil, 'Ledger'), TEntry);
  for I := 1 to 3 do
    TEntry(Entries.Add).Weight := 10 - I;
  Entries.FPOAttachObserver(TWatcher.Create);
  WriteLn(Entries.Insert(1).GetNamePath, ' ', Entries.FindItemID(2).Index, Entries.Items[0].DisplayName);
  Entries.Sort(@ByWeight);
  Entries.Exchange(0, 1);
  Entries.Move(0, 2);
  Entries.Items[0] := Entries.Items[1];
  for Each in Entries do
    Write(Each.ID, ':', TEntry(Each).Weight, ' ');
  Entries.Delete(1);
  WriteLn;
  Twin := TEntries.Create(nil, TEntry);
  Twin.Assign(Entries);
  Entries.Items[0].Collection := Twin;
  WriteLn;
  Twin.Clear;
  Twin.Free;
  Entries.Free;
  WriteLn;
end;

procedure Fill(const List: IInterfaceList);
var
  I: Integer;
begin
  for I := 1 to 3 do
    List.Insert(0, TCounted.Create);
  Write(List.IndexOf(List.Last), List.Add(List.First), ' ');
end;

procedure TryInterfaces;
var
  List: IInterfaceList;
begin
  List := TInterfaceList.Create;
  Fill(List);
  List.Delete(0);
  Write('| ');
  List[0] := nil;
  Write('| ');
  List := nil;
  WriteLn;
end;

procedure TryOwnedObjects;
var
  List: TStringList;
  Recall: TRecall;
begin
  List := TStringList.Create;
  List.CommaText := 'a,b';
  Recall := TRecall.Create(TStringList.Create, List);
  List.Clear;
  Recall.Free;
  List.OwnsObjects := True;
  List.Objects[0] := TPart.Named(nil, 'A');
  List.Objects[1] := TPart.Named(nil, 'B');
  List.FPOAttachObserver(TWatcher.Create);
  List.Move(0, 1);
  List.Delete(0);
  try
    List.FPOAttachObserver(List);
  except
    Report;
  end;
  List.Free;
  WriteLn;
end;

procedure TryRegister;
begin
  RegisterClasses([TPart, TEntry]);
  RegisterClass(TStringList);
  RegisterClassAlias(TEntry, 'Line');
  WriteLn(FindClass('tpart').ClassName, GetClass('TStrings') <> nil, GetClass('TCollection') <> nil);
  UnRegisterClass(TCollection);
  UnRegisterClasses([TCollection]);
  try
    FindClass('TCollection');
  except
    Report;
  end;
end;

function FillModule(Instance: TComponent; RootAncestor: TClass): Boolean;
begin
  Instance.Name := RootAncestor.ClassName;
  Result := True;
end;

procedure TryModules;
begin
  try
    TModule.Create(nil);
  except
    Report;
  end;
  RegisterInitComponentHandler(TModule, @FillModule);
  WriteLn(TModule.Create(nil).Name, InitInheritedComponent(TDataModule.Create(nil), TComponent));
end;

procedure TryLocks;
var
  Shared: TThreadList;
  Lock: TCriticalSection;
  Event: TEvent;
begin
  Shared := TThreadList.Create;
  Shared.Add(Pointer(26));
  Shared.Add(Pointer(26));
  Write(Shared.LockList.Count, ' ');
  Shared.UnlockList;
  Shared.Duplicates := dupError;
  try
    Shared.Add(Pointer(26));
  except
    Report;
  end;
  Lock := TCriticalSection.Create;
  Lock.Enter;
  Write(Lock.TryEnter, ' ');
  Event := TEvent.Create(nil, False, True, '');
  Write(Event.WaitFor(INFINITE), ' ', Event.WaitFor(1), ' ');
  Event := TSimpleEvent.Create;
  Event.SetEvent;
  WriteLn(Event.WaitFor(0), ' ', Event.WaitFor(0));
end;

begin
  TryComponents;
  TryCollections;
  TryInterfaces;
  TryOwnedObjects;
  TryRegister;
  TryModules;
  TryLocks;
end.
