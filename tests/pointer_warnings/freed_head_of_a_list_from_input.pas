{$mode objfpc}{$H+}
{$I list.inc}

procedure Clear(List: PNode);
begin
  while List <> nil do
    Pop(List);
end;

var
  List: PNode;
begin
  List := ReadList;
  Push(List, 0);
  Clear(List);
  WriteLn(List^.Value); { pointer-freed }
end.
