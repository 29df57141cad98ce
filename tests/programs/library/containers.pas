{ Contnrs: who frees what and when, and the order in which tables give their items. }
program Containers;

{$mode objfpc}{$H+}

uses
  SysUtils, Classes, Contnrs;

type
  TThing = class
    Number: Integer;
    constructor Create(ANumber: Integer);
    destructor Destroy; override;
    procedure Visit(Item: TObject; const Key: string; var GoesOn: Boolean);
    procedure VisitPair(Item, Data: Pointer; out GoesOn: Boolean);
  end;
  TOtherThing = class(TThing);
  TOpenQueue = class(TQueue);

constructor TThing.Create(ANumber: Integer);
begin
  Number := ANumber;
end;

destructor TThing.Destroy;
begin
  Write('~', Number, ' ');
end;

procedure TThing.Visit(Item: TObject; const Key: string; var GoesOn: Boolean);
begin
  Write(Key, ' ');
  GoesOn := TThing(Item).Number <> Number;
end;

procedure TThing.VisitPair(Item, Data: Pointer; out GoesOn: Boolean);
begin
  Write(PtrInt(Item), ':', PtrInt(Data), ' ');
  GoesOn := PtrInt(Data) <> Number;
end;

procedure ShowThing(Item: TObject; Unused: Pointer);
begin
  Write(TThing(Item).Number, ' ');
end;

procedure ShowPair(Item: string; const Key: string; var GoesOn: Boolean);
begin
  Write(Key, '=', Item, ' ');
end;

function Descending(A, B: Pointer): Integer;
begin
  Result := TThing(B).Number - TThing(A).Number;
end;

procedure Report;
begin
  WriteLn(ExceptObject.ClassName, ': ', Exception(ExceptObject).Message);
end;

generic procedure TryObjectList<T>(List: T);
var
  I: Integer;
begin
  for I := 1 to 6 do
    List.Add(TThing.Create(I));
  List.Insert(2, TOtherThing.Create(7));
  Write(List.FindInstanceOf(TThing, True, 2), List.FindInstanceOf(TThing, False, 2), ' ');
  List.Sort(@Descending);
  List.Delete(1);
  List[0] := TThing.Create(8);
  Write(List.Remove(List.Last), ' ');
  ShowThing(List.Extract(List.First), nil);
  List.Count := 3;
  List.Move(0, 2);
  List.Free;
  WriteLn;
end;

procedure TryComponentAndClassLists;
var
  Parts: TComponentList;
  Kinds: TClassList;
  Owner: TComponent;
begin
  Owner := TComponent.Create(nil);
  Parts := TComponentList.Create(False);
  Parts.Add(TComponent.Create(Owner));
  Parts.Add(TComponent.Create(Owner));
  Parts[0].Free;
  Write(Parts.Count, ' ');
  Owner.Free;
  Write(Parts.Count, ' ');
  Parts.Free;
  Kinds := TClassList.Create;
  Kinds.Add(TThing);
  Kinds.Insert(0, TList);
  WriteLn(Kinds.Last.ClassName, Kinds.IndexOf(TList), Kinds.Extract(TList).ClassName, Kinds[0].ClassName);
  Kinds.Free;
end;

procedure TryOrder(List: TOrderedList);
var
  I: PtrInt;
begin
  for I := 1 to 12 do
  begin
    List.Push(Pointer(I));
    if I mod 3 = 0 then
      Write(PtrInt(List.Pop), '/', PtrInt(List.Peek), ' ');
  end;
  for I := 0 to List.Count - 1 do
    Write(PtrInt(TOpenQueue(Pointer(List)).List[I]), ',');
  while List.AtLeast(1) do
    Write(' ', PtrInt(List.Pop));
  WriteLn(' ', List.Pop = nil);
  List.Free;
end;

procedure TryHashList;
var
  List: TFPHashList;
  Name: ShortString;
  Sum: Int64 = 0;
  I: PtrInt;
begin
  List := TFPHashList.Create;
  RandSeed := 7;
  for I := 1 to 3000 do
  begin
    Name := 'name' + IntToStr(Random(300));
    case Random(12) of
      0: List.Remove(List.Find(Name));
      1: List.Rename(Name, Name + '/' + IntToStr(I));
      2: List.Add(Name, nil);
      3: if List.Count > 0 then List.Delete(List.Count - 1);
      4: if Random(20) = 0 then List.Pack;
      5..8: List.Add(Name, Pointer(I));
    end;
    Sum := (Sum * 3 + List.FindIndexOf(Name) + PtrInt(List.Find(Name))) mod 1000003;
  end;
  WriteLn(List.Count, ' ', Sum, ' ', List.NameOfIndex(9), ' ', List.HashOfIndex(9));
  try
    List.NameOfIndex(-1);
  except
    Report;
  end;
  List.Clear;
  WriteLn(List.FindIndexOf(Name), ' ', List.Add('', List), ' ', List.Find('') = Pointer(List));
  List.Free;
end;

procedure TryHashObjects;
var
  List: TFPHashObjectList;
  Named: TFPHashObject;
  I: Integer;
begin
  List := TFPHashObjectList.Create;
  for I := 1 to 4 do
    List.Add(IntToStr(I), TThing.Create(I));
  List.Remove(List.Find('2'));
  List.ForEachCall(@ShowThing, nil);
  Named := TFPHashObject.Create(List, 'first');
  Named.Rename('second');
  Write(Named.Name, ' ', Named.Hash, ' ', List.FindIndexOf('second'), ' ', List.FindIndexOf('first'), ' ');
  List.Free;
  WriteLn;
end;

procedure TryTables;
var
  Words: TFPStringHashTable;
  Things: TFPObjectHashTable;
  Pointers: TFPDataHashTable;
  I: Integer;
begin
  Words := TFPStringHashTable.CreateWith(1, @RSHash);
  for I := 1 to 20 do
    Words['key' + IntToStr(I * I mod 31)] := IntToStr(I);
  Words.Delete('key4');
  Words.Iterate(@ShowPair);
  with Words do
    WriteLn(Count, ' ', HashTableSize, ' ', MaxChainLength, ' ', VoidSlots, ' ', LoadFactor:0:3, ' ', Items['none']);
  try
    Words.Add('key1', '');
  except
    Report;
  end;
  Words.Free;
  Things := TFPObjectHashTable.CreateWith(53, @RSHash);
  for I := 1 to 5 do
    Things.Add('thing' + IntToStr(I), TThing.Create(I));
  ShowThing(Things.Iterate(@TThing(Things['thing3']).Visit), nil);
  Things.Delete('thing2');
  Things.Clear;
  WriteLn(Things.IsEmpty);
  Things.Free;
  Pointers := TFPDataHashTable.Create;
  Pointers['a'] := Pointer(5);
  WriteLn(PtrInt(THTDataNode(Pointers.Find('a')).Data), ' ', Pointers['b'] = nil, ' ', Pointers.HashTableSize);
  Pointers.Free;
end;

procedure TryBuckets;
var
  List: TBucketList;
  Stop: TThing;
  Found: Pointer;
  I: PtrInt;
begin
  List := TBucketList.Create(bl4);
  for I := 1 to 9 do
    List.Add(Pointer(I * 12), Pointer(I));
  List[Pointer(24)] := List.Remove(Pointer(48));
  Stop := TThing.Create(5);
  WriteLn(List.ForEach(@Stop.VisitPair), List.Exists(Pointer(48)), List.Find(Pointer(24), Found), PtrInt(Found));
  try
    List.Add(Pointer(12), nil);
  except
    Report;
  end;
  try
    List[nil] := nil;
  except
    Report;
  end;
  List.Free;
end;

begin
  specialize TryObjectList<TFPObjectList>(TFPObjectList.Create);
  specialize TryObjectList<TObjectList>(TObjectList.Create);
  specialize TryObjectList<TObjectList>(TObjectList.Create(False));
  TryComponentAndClassLists;
  TryOrder(TStack.Create);
  TryOrder(TQueue.Create);
  TryHashList;
  TryHashObjects;
  TryTables;
  TryBuckets;
end.
