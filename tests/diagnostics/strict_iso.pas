program Strict(output);
label 1;
var
  i: integer;
  c: char;
  s: packed array[1..3] of char;
const { error: out of order }
  limit = 2 * 5; { error: an expression in place of a constant }

function one: integer;
begin
  one := 1;
  for i := 1 to 2 do { error: this very block }
end;

begin
  s := 'ab'; { error: expected `packed array[1..3] of Char` }
  i := 2 * -1; { error: a sign straight after }
  inc(i); { error: `inc` is not declared }
  read(c); { error: heading does not name }
  one; { error: a function as a statement }
  goto 1; { error: a jump into a statement }
  if i > 0 then
    1: i := 0
end.
