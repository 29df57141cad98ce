{ The data-flow exercises, as a student would type them. }
program Exercises;

procedure Reaching(m, n, u1, u2, u3: longint);
var
  i, j, a: longint;
begin
  i := m - 1;
  j := n;
  a := u1;
  repeat
    i := i + 1; //= reaching => a@10 a@16 i@17 i@8 j@13 j@9
    j := j - 1;
    //= reaching => a@10 a@16 i@12 j@13
    if m = 0 then
      a := u2;
    i := u3
  until n = 0
end;

procedure Available(c, x, y: longint);
var
  i, j: longint;
begin
  i := x + 1;
  j := y + 2;
  if c = 0 then
    i := x + 1 //= available => x + 1, y + 2
  else
    y := 1;
  x := y + 2; //= available => x + 1
  WriteLn //= available => y + 2
end;

procedure Copies(c, x, y: longint);
var
  i, j: longint;
begin
  i := x;
  if c = 0 then
    x := j + 1 //= copies => i := x
  else
    i := y;
  j := i + 1 //= copies =>
end;

procedure Live(b, c, d, f: longint);
var
  a, e: longint;
begin
  repeat
    a := b + c; //= live => b, c, d, f
    d := d - b;
    e := a + f;
    if Eof then
      f := a - d //= live => a, c, d
    else
    begin
      b := d + f; //= live => a, c, d, f
      e := a - c
    end;
    b := d + c //= live => c, d, f
  until Eof
end;

procedure Triples;
var
  i, j, k, l: longint;
begin
  i := 0;
  while i <= 10 do
  begin
    i := i + 1; //= induction => i(i,1,0) j(i,4,0) k(i,4,2) l(i,12,6)
    j := 4 * i;
    k := j + 2;
    l := 3 * k
  end
end;

begin
end.
