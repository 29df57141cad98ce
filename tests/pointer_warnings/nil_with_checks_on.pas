{$mode objfpc}{$H+}
{$I list.inc}

var
  List: PNode;
begin
  List := nil;
  Push(List, 1);
  WriteLn(List^.Next^.Value); { pointer-nil }
end.
