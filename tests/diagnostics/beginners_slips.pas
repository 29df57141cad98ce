program Slips;
var
  a, b: Integer;
begin
  a = 1; { error: assignment is written `:=` }
  b := 2 { error: missing `;` }
  if a > b then
    WriteLn(a); { error: no `;` before `else` }
  else
    WriteLn(b);
  if a == b then Exit; { error: not `==` }
  if a := b then Exit; { error: `=` is needed here }
  while a < b { error: missing `do` }
    Inc(a);
  if a > 0 do Dec(a); { error: `if` goes with `then` }
  b : = 3; { error: without a space }
  WriteLn(c) { error: `c` is not declared }
end; { error: takes a `.` }
