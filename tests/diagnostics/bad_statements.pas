label 1;
const
  Max = 3;
var
  i: Integer;
  r: Real;

procedure Show(const n: Integer);
begin
  n := 0; { error: a `const` parameter }
  Exit(1) { error: only in a function }
end;

begin
  Max := 4; { error: is a constant }
  for i := 1 to Max do
    i := i + 1; { error: the counter of a `for` loop }
  for r := 1 to 2 do ; { error: another ordinal }
  Break; { error: not inside a loop }
  case i of
    1..5: ;
    3: ; { error: already has this value }
    'x': { error: a label of type }
  end;
  i := i div 0; { error: division by zero }
  goto 1; { error: is on no statement }
  goto 2 { error: is not declared }
end.
