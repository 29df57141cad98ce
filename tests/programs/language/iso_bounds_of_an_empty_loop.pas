program Bounds(output);
var
  i: 1..5;
  n: integer;
begin
  n := 0;
  for i := 1 to n do writeln('never');
  writeln('empty');
  for i := n to 1 do writeln('out of range')
end.
