{$mode objfpc}{$H+}
{$I list.inc}

procedure Drop(Node: PNode);
begin
  if Node <> nil then Dispose(Node); { pointer-twice }
end;

var
  List: PNode;
begin
  List := ReadList;
  if List = nil then Halt;
  Drop(List);
  Drop(List);
end.
