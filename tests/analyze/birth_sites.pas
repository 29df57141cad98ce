program BirthSites;
type
  PInt = ^longint;
var
  v, w: longint;
  u, q, t: PInt;
  p: ^PInt;

procedure Choose;
begin
  if Random(2) = 0 then
  begin
    u := @v;
    p := @q
  end
  else
  begin
    u := @w;
    p := @t
  end;
  p^ := u
end;

begin
  Choose;
  //= points-to --alias insensitive => q->nil q->v q->w t->nil t->v t->w
  WriteLn //= points-to => q->nil q->v t->nil t->w
end.
