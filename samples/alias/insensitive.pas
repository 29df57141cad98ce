{ A routine that is called with distinct arrays keeps elements in registers. `Clear` gets all three arrays, which puts
  them in one class at the basic level.
  Try: pasq diff samples/alias/insensitive.pas --run -O1 --alias insensitive --base '-O1 --alias basic' }
program Insensitive;

type
  TMatrix = array[1..20, 1..20] of longint;

var
  a, b, c: TMatrix;

procedure Clear(var m: TMatrix; value: longint);
var
  i, j: longint;
begin
  for i := 1 to 20 do
    for j := 1 to 20 do
      m[i, j] := value
end;

procedure Multiply(var x, y, z: TMatrix);
var
  i, j, k: longint;
begin
  for i := 1 to 20 do
    for j := 1 to 20 do
      for k := 1 to 20 do
        z[i, j] := z[i, j] + x[i, k] * y[k, j]
end;

begin
  Clear(a, 2);
  Clear(b, 3);
  Clear(c, 0);
  Multiply(a, b, c);
  WriteLn(c[20, 20])
end.
