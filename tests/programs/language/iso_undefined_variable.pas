program Undefined(output);
var
  i, found: integer;
begin
  for i := 1 to 3 do
    if i = 2 then found := i;
  writeln(found:1);
  writeln(i:1)
end.
