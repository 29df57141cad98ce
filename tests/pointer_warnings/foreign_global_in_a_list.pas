{$mode objfpc}{$H+}
{$I list.inc}

procedure Clear(List: PNode);
var
  Next: PNode;
begin
  while List <> nil do
  begin
    Next := List^.Next;
    Dispose(List); { pointer-foreign }
    List := Next;
  end;
end;

var
  Sentinel: TNode;
  List: PNode;
begin
  List := @Sentinel;
  Push(List, 1);
  Push(List, 2);
  Clear(List);
end.
