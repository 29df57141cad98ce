//= changes --alias basic => main: g h; one: g h w x; ReferenceParameters: g h; two: g h y
//= changes => main: g h; one: g h w x; ReferenceParameters: g h; two: g h y
//= calls => main: one; one: two; ReferenceParameters: main; two: one
program ReferenceParameters;
var
  g, h: longint;

procedure two(var y, z: longint); forward;

procedure one(var w, x: longint);
begin
  x := 1;
  //= points-to --alias basic => w->g w->h w->i w->k x->g x->h x->i x->k
  //= points-to --alias insensitive => w->h w->k x->g x->h x->i x->k
  //= points-to --alias sensitive => w->h w->k x->g x->h x->i x->k
  if Random(9) = 0 then two(w, w);
  if Random(9) = 0 then two(g, x)
end;

procedure two(var y, z: longint);
var
  k: longint;
begin
  //= points-to --alias basic => y->g y->h y->i y->k z->g z->h z->i z->k
  //= points-to --alias insensitive => y->g y->h y->k z->g z->h z->i z->k
  //= points-to --alias sensitive => y->g y->h y->k z->g z->h z->i z->k
  h := 2;
  one(k, y)
end;

procedure main;
var
  i: longint;
begin
  g := 3;
  one(h, i)
end;

begin
  main
end.
