{$mode objfpc}{$H+}
{$I list.inc}

procedure ClearRing(First: PNode);
var
  Node, Next: PNode;
begin
  Node := First;
  repeat
    Next := Node^.Next;
    Dispose(Node);
    Node := Next;
  until Node = First;
end;

var
  Ring, Last: PNode;
begin
  Ring := nil;
  Push(Ring, 1);
  Last := Ring;
  Push(Ring, 2);
  Push(Ring, 3);
  Last^.Next := Ring;
  ClearRing(Ring);
end.
