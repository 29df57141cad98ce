{ flags: -O1 }
program Classical;
type
  PCell = ^TCell;
  TCell = record value: LongInt end;
var
  a: array[1..100] of LongInt;
  shared: LongInt;

function Repeated(x, y: LongInt; var target: LongInt): LongInt;
var first, second, copy: LongInt;
begin
  first := x * y + shared;
  second := x * y; { +cse: not repeated }
  target := second;
  copy := x;
  second := copy + shared; { +copy-prop: in place of its copy } { -cse: `shared` is loaded again }
  copy := y; { -copy-prop: the copy of `y` to `copy` stays }
  if first > 0 then y := y + first;
  Repeated := first + second + copy * y
end;

procedure Invariants(source, sum: PCell; n, d: LongInt);
var i: LongInt;
begin
  for i := 1 to n do
  begin
    sum^.value := sum^.value + n * d; { +licm: out of the loop } { -promote: stays in memory during the loop }
    a[i] := source^.value; { -licm: `source^.value` is reloaded on each iteration }
    if i > d then a[i] := n div d { -licm: it can fail }
  end
end;

procedure Counters(n: LongInt);
var i, k: LongInt;
begin
  for i := 1 to n do { +iv-elim: removed the counter `i` }
    shared := shared + a[i]; { +strength-reduce: adding 4 } { +promote: kept in a register }
  for k := 1 to n do { -iv-elim: the body uses it }
    a[k] := k * k { -strength-reduce: does not change by the same amount }
end;

function Noisy(x: LongInt): LongInt;
begin
  Write(x);
  Noisy := x
end;

procedure CleanUp(x: LongInt; r: Real);
var two, unused: LongInt;
begin
  two := 2;
  WriteLn(two * 3); { +const-prop: is always 6 }
  WriteLn(r + 0.0); { -const-prop: adding zero stays }
  unused := x * x; { +dce: nothing uses the result }
  unused := Noisy(x); { -dce: although nothing uses its result }
  if two > 2 then
    WriteLn('never'); { +simplify-cfg: cannot be reached }
  if x < 0 then repeat until False { -simplify-cfg: never ends }
end;

var
  n: LongInt;
  p, q: PCell;
  one, either: function(x: LongInt): LongInt;

function Twice(x: LongInt): LongInt;
begin
  Twice := 2 * x
end;

procedure Choose;
begin
  one := @Twice;
  if n > 0 then either := @Twice else either := @Noisy
end;

begin
  ReadLn(n);
  New(p);
  New(q);
  if n > 5 then q := p;
  WriteLn(Repeated(n, n + 1, shared));
  Invariants(p, q, n, n - 3);
  Counters(n);
  CleanUp(n, n);
  Choose;
  WriteLn(one(n)); { +devirtualize: calls `Twice` directly }
  WriteLn(either(n), a[n]) { -devirtualize: may reach several routines }
end.
