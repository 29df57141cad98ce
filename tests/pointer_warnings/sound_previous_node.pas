{$mode objfpc}{$H+}
{$I list.inc}

procedure RemoveZeros(var List: PNode);
var
  Previous, Node: PNode;
  Position: Integer;
begin
  Previous := nil;
  Node := List;
  while Node <> nil do
  begin
    if Node^.Value <> 0 then
      Previous := Node
    else if Node = List then
      Pop(List)
    else
      Pop(Previous^.Next);
    if Previous = nil then Node := List else Node := Previous^.Next;
  end;
end;

var
  List: PNode;
begin
  List := ReadList;
  RemoveZeros(List);
  while List <> nil do
    WriteLn(Pop(List));
end.
