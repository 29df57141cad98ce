{ What `x` pointed to on entry to `r` does not reach `p`, and what `p` makes it point to does not leave `r`. }
program PrecomputedKills;
var
  before, within, y, z: longint;
  x: ^longint;

procedure p;
begin
  x := @within //= points-to --alias insensitive => x->within x->y x->z
end;

procedure r;
begin
  x := @y;
  p;
  x := @z
end;

begin
  x := @before;
  r;
  WriteLn(x^) //= points-to --alias insensitive => x->before x->nil x->y x->z
end.
