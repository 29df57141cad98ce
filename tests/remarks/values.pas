{ flags: -O2 --checks on --disable inline }
program Values;
var a: array[1..100] of LongInt; g: LongInt;

procedure Checks(n: LongInt);
var i: LongInt;
begin
  for i := 1 to 100 do
    a[i] := i; { +check-elim: removed the index check }
  for i := 1 to n do { +check-elim: once, before it }
    WriteLn(a[i]);
  WriteLn(a[a[1]]) { -check-elim: the index check }
end;

procedure Divisions(n: LongInt; w: Word);
begin
  WriteLn(w mod 10); { +range-fold: no care for signs } { +cheap-div: without dividing }
  WriteLn(100 div n) { -range-fold: stays a signed division } { -cheap-div: not a constant }
end;

procedure Stores(var other: LongInt);
begin
  g := 1; { +dead-stores: overwritten }
  g := 2; { -dead-stores: may read it }
  WriteLn(other);
  g := 3
end;

procedure Branches(x, y: LongInt);
var found: Boolean;
begin
  if x > y then y := x; { +if-convert: no longer branches }
  WriteLn(y);
  if x <> 0 then y := a[x]; { -if-convert: must not run on the other path }
  WriteLn(y);
  if x > 9 then begin WriteLn; found := True end else found := Odd(y);
  if found then WriteLn(x); { +thread-jumps: now skips it }
  if x > 5 then begin WriteLn; found := True end else found := Odd(y);
  Write(x); Write(y); Write(x); Write(y); Write(x); Write(y); Write(x);
  if found then WriteLn(x) { -thread-jumps: too much would be copied }
end;

var n, m: LongInt; w: Word;
begin
  ReadLn(n, m, w);
  Checks(n);
  Divisions(n, w);
  if n > 0 then Stores(g) else Stores(a[1]);
  Branches(n, m);
  WriteLn(g)
end.
