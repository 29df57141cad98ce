{$mode objfpc}{$H+}
type
  PTree = ^TTree;
  TTree = record
    Name: string[20];
    Left, Right: PTree;
  end;

function Leaf(const Name: string): PTree;
begin
  New(Result);
  Result^.Name := Name;
  Result^.Left := nil;
end;

procedure Print(Tree: PTree);
begin
  if Tree = nil then Exit;
  Print(Tree^.Left); { pointer-unset }
  WriteLn(Tree^.Name);
  Print(Tree^.Right);
end;

var
  Root: PTree;
begin
  Root := Leaf('root');
  Print(Root);
end.
