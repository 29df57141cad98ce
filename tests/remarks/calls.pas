{ flags: -O2 }
program Calls;
type TRow = array[1..50] of LongInt;
var a, b, c, d, e: TRow; n, i: LongInt;

function Square(x: LongInt): LongInt;
begin
  Square := x * x
end;

function Gcd(x, y: LongInt): LongInt;
begin
  if y = 0 then Gcd := x else Gcd := Gcd(y, x mod y) { +tail-calls: a jump to the start }
end;

procedure CountUp(k: LongInt);
begin
  if k = 0 then Exit;
  CountUp(k - 1); { -tail-calls: more to do after it }
  WriteLn(k)
end;

procedure Mix(var row: TRow);
var j, k: LongInt;
begin
  for j := 1 to n do
    for k := 1 to j do
      row[j] := row[j] * 3 + row[k] mod 7
end;

procedure Spread(var row: TRow); { -specialize: too many versions }
var j, k: LongInt;
begin
  for j := 1 to n do
    for k := 1 to j do
      row[k] := row[k] * 5 + row[j] mod 3
end;

procedure Walk(var steps: LongInt; depth: LongInt);
var own: LongInt; { -static-locals: may be called again }
begin
  own := steps + 1;
  if depth > 0 then Walk(own, depth - 1);
  steps := own + 1
end;

procedure Start;
var steps: LongInt; { +static-locals: a fixed address }
begin
  steps := 0;
  Walk(steps, n);
  WriteLn(steps)
end;

begin
  ReadLn(n);
  Start;
  for i := 1 to n do
    a[i] := Square(i); { +inline: inlined `Square` }
  WriteLn(Gcd(n, 12));
  CountUp(n); { -inline: a call into a recursion }
  Mix(a); { +specialize: made for its constant arguments }
  Mix(b);
  Spread(a); Spread(b); Spread(c); Spread(d); Spread(e);
  WriteLn(a[n], b[n], c[n], d[n], e[n])
end.
