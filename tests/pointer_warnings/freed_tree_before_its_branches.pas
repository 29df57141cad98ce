{$mode objfpc}{$H+}
type
  PTree = ^TTree;
  TTree = record
    Left, Right: PTree;
  end;

function Grow(Depth: Integer): PTree;
begin
  if Depth = 0 then Exit(nil);
  New(Result);
  Result^.Left := Grow(Depth - 1);
  Result^.Right := Grow(Depth - 1);
end;

procedure Fell(Tree: PTree);
begin
  if Tree = nil then Exit;
  Fell(Tree^.Left);
  Dispose(Tree);
  Fell(Tree^.Right); { pointer-freed }
end;

var
  Depth: Integer;
begin
  Read(Depth);
  Fell(Grow(Depth));
end.
