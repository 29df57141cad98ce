{$mode objfpc}{$H+}
{$I list.inc}

procedure Renew(var Old, Fresh: PNode);
begin
  Dispose(Old);
  New(Fresh);
  Old^.Value := 1;
end;

var
  Node: PNode;
begin
  New(Node);
  Renew(Node, Node);
  Dispose(Node);
end.
