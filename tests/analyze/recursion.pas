{ A local whose address is taken stands for all its activations, so a store never kills its facts. }
program Recursion;
type
  PInt = ^longint;
var
  a, b: longint;

procedure Descend(depth: longint; var outer: PInt);
var
  own: PInt;
begin
  own := @a;
  if depth > 0 then Descend(depth - 1, own);
  own := @b;
  WriteLn(outer^) //= points-to => own->a own->b own->nil
end;

var
  top: PInt;
begin
  top := @a;
  Descend(2, top)
end.
