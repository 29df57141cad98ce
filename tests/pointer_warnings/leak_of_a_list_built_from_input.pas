{$mode objfpc}{$H+}
type
  PNode = ^TNode;
  TNode = record
    Value: Integer;
    Next: PNode;
  end;

procedure Reverse;
var
  List, Node: PNode;
begin
  List := nil;
  while not SeekEof do
  begin
    New(Node); { pointer-leak }
    Read(Node^.Value);
    Node^.Next := List;
    List := Node;
  end;
  while List <> nil do
  begin
    WriteLn(List^.Value);
    List := List^.Next;
  end;
end;

begin
  Reverse;
end.
