program EntryAndExit;
var
  a, b: longint;
  u: ^longint;

procedure Q;
begin
  u := @b //= points-to => u->a!
end;

procedure P;
begin
  u := @a;
  Q;
  //= points-to --alias insensitive => u->a u->b u->nil
  WriteLn(u^) //= points-to => u->b!
end;

procedure NeverCalled(var v: longint);
begin
  v := 1;
  a := 1
end;

//= changes => EntryAndExit: u; NeverCalled: a v; P: u; Q: u
begin
  P
end.
