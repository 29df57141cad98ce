{$mode objfpc}{$H+}
{$I list.inc}

var
  Stack, Top: PNode;
begin
  Stack := ReadList;
  if Stack = nil then Halt;
  Top := Stack;
  WriteLn(Pop(Stack));
  WriteLn(Top^.Value); { pointer-freed }
end.
