{ The diamond, with B4 -> B5 -> B4 and B4 -> B1. After B4, `p` has left the scalar `c`. }
program WithinAProcedure;
{$goto on}
label b1, b4;
var
  a: array[0..9] of longint;
  c, k: longint;
  p, q: ^longint;
begin
b1:
  q := @c;
  ReadLn(k); //= points-to --alias basic => p->a p->nil q->c!
  if k = 0 then
  begin
    p := @c;
    q := @a[2];
    WriteLn //= points-to --alias basic => p->c! q->a!
  end
  else
  begin
    p := @a[0];
    WriteLn //= points-to --alias basic => p->a! q->c!
  end;
b4:
  Inc(p);
  ReadLn(k); //= points-to --alias basic => p->a q->a q->c
  if k = 1 then goto b1;
  if k = 2 then Halt;
  p := q;
  WriteLn; //= points-to --alias basic => p->a p->c q->a q->c
  goto b4
end.
