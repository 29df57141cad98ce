{$mode objfpc}{$H+}
{$I list.inc}

var
  Head, Tail, Node: PNode;
  Count, I: Integer;
begin
  Read(Count);
  for I := 1 to Count do
  begin
    New(Node);
    Node^.Next := nil;
    if I = 1 then Head := Node else Tail^.Next := Node;
    Tail := Node;
  end;
  for I := 1 to Count do
    Pop(Head);
end.
