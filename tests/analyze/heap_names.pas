program HeapNames;
type
  PBox = ^TBox;
  TBox = record value: longint; target: ^longint end;
var
  a, b, i: longint;
  p, q, r: PBox;

function Make: PBox;
begin
  New(Make)
end;

begin
  p := Make;
  q := Make;
  p^.target := @a;
  p^.target := @b;
  for i := 1 to 3 do
  begin
    New(r);
    r^.target := @a;
    r^.target := @b;
    //= points-to => heap@21->a heap@21->b heap@21->nil r->heap@21
    WriteLn
  end;
  //= points-to --alias insensitive => p->heap@11 q->heap@11
  WriteLn //= points-to => heap@11/15->b! p->heap@11/15! q->heap@11/16!
end.
