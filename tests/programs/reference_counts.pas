{ Each way of copying or dropping a value keeps the count of the strings within it right. }
{$mode objfpc}{$H+}
type
  TItem = record
    id: longint;
    name: string;
    tags: array[1..2] of string;
  end;
  TItems = array of TItem;
  TTree = record
    name: string;
    children: array of TTree;
  end;
var
  probe: string;

procedure Report(const step: string);
begin
  WriteLn(step, ': ', StringRefCount(probe));
end;

function NewItem(id: longint): TItem;
begin
  Result.id := id;
  Result.name := probe;
  Result.tags[2] := probe;
end;

procedure ByValue(item: TItem; items: array of TItem);
begin
  item.name := '';
  items[0].name := '';
  WriteLn(item.id, ' ', items[0].tags[2]);
end;

procedure Reset(out item: TItem);
begin
  item.id := Length(item.name);
end;

procedure Records;
var
  a, b: TItem;
  p: ^TItem;
begin
  a := NewItem(1);
  b := a;
  a := a;
  New(p);
  p^ := b;
  ByValue(a, [b]);
  Dispose(p);
  Reset(b);
  with NewItem(7) do
    WriteLn(id, ' ', name, ' ', b.id);
end;

procedure Arrays;
var
  a, b: TItems;
  i: longint;
begin
  SetLength(a, 4);
  for i := 0 to High(a) do
    a[i].name := probe;
  b := a;
  SetLength(b, 2);
  Report('shared, then resized');
  SetLength(a, 1);
  Report('shrunk');
  Insert(a, b, 1);
  Delete(b, 0, 1);
  Report('spliced');
  a := nil;
end;

procedure Trees;
var
  tree: TTree;
begin
  SetLength(tree.children, 1);
  SetLength(tree.children[0].children, 2);
  tree.children[0].children[1].name := probe;
  tree.children := tree.children[0].children;
  WriteLn(Length(tree.children), ' ', tree.children[1].name);
  if (NewItem(1).name = 'other') or (NewItem(2).tags[2] = probe) then
    Exit;
  WriteLn('not reached');
end;

begin
  probe := 'probe';
  UniqueString(probe);
  Arrays;
  Report('after arrays');
  Trees;
  Report('after trees');
  Records;
  Report('after records');
end.
