{$mode objfpc}{$H+}
type
  PNode = ^TNode;
  TNode = record
    Next: PNode;
  end;
var
  List, Node: PNode;
  I: Integer;
begin
  List := nil;
  for I := 1 to 5 do
  begin
    New(Node); { pointer-leak }
    Node^.Next := List;
    List := Node;
  end;
  List^.Next := List^.Next^.Next;
end.
