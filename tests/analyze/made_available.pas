{ A call makes available what its callee computes on every path, and does not kill afterwards. }
program MadeAvailable;
var
  a, b, c, r: longint;

procedure Sum(var x, y: longint);
begin
  r := x + y
end;

procedure Sometimes(var x: longint);
begin
  if r = 0 then r := x * 7
end;

procedure Spoiled(var x: longint);
begin
  r := x - c;
  c := 0
end;

procedure Through(var x: longint; n: longint);
begin
  Sum(x, c);
  r := n * 3
end;

begin
  ReadLn(a, b, c);
  Sum(a, b);
  Sometimes(a); //= available => a + b
  Spoiled(a); //= available => a + b
  Through(b, a); //= available => a + b
  b := 1; //= available => a * 3, a + b, b + c
  WriteLn(r) //= available => a * 3
end.
