{ Recursion that fits Free Pascal's stack works, and endless recursion is an error. }
function Depth(n, last: longint): longint;
begin
  if n = last then
    Depth := 0
  else
    Depth := Depth(n + 1, last) xor n;
end;

begin
  WriteLn(Depth(0, 150001));
  WriteLn(Depth(0, -1));
end.
