{$mode objfpc}{$H+}
{$I list.inc}

var
  Stack: PNode;
begin
  Stack := ReadList;
  while Stack <> nil do
    WriteLn(Pop(Stack));
  WriteLn(Stack^.Value); { pointer-nil }
end.
