{ Each activation lends its own local to the next, so the local cannot have one fixed address. }
procedure Descend(depth: LongInt; var outer: LongInt);
var
  own: LongInt;
begin
  own := depth * 10;
  if depth > 0 then
    Descend(depth - 1, own);
  outer := outer + own;
end;

var
  total: LongInt;
begin
  total := 0;
  Descend(ParamCount + 5, total);
  WriteLn(total);
end.
