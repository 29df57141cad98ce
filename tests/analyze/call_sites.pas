{ What enters from one call site returns to that site only. }
program CallSites;
type
  PInt = ^longint;
var
  v, w: longint;
  u, q, t: PInt;
  p: ^PInt;

procedure Assign;
begin
  p^ := u
end;

procedure First;
begin
  u := @v;
  p := @q;
  Assign;
  WriteLn //= points-to => q->v! t->nil! u->v!
end;

procedure Second;
begin
  u := @w;
  p := @t;
  Assign
end;

begin
  First;
  Second;
  WriteLn //= points-to => q->v! t->w!
end.
