var
  i: Integer;
  l: LongInt;
  s: string;
  c: Char;
  a: array[1..3] of Integer;
  p: ^Integer;

procedure Swap2(var x, y: Integer);
begin
end;

begin
  i := 7 / 2; { error: expected `Integer`, found a real number }
  s := i; { error: found `Integer` }
  c := 'ab'; { error: expected `Char` }
  if i then Exit; { error: a `Boolean` condition }
  if i > 0 and i < 9 then Exit; { error: `<` cannot be applied }
  i := 7.5 mod 2; { error: `mod` cannot be applied }
  Swap2(i, l); { error: expected a variable of type `Integer` }
  Swap2(i, 3); { error: is a constant }
  Swap2(i); { error: takes 2 arguments, but is given 1 }
  i := Swap2(i, i); { error: has no value }
  a(1) := 0; { error: is not a procedure or a function }
  a['x'] := 0; { error: an integer as the index }
  WriteLn(a); { error: cannot be written as text }
  WriteLn(i:4:2); { error: only a real number }
  i^ := p^; { error: a pointer before `^` }
  Length(s, 2); { error: takes 1 argument }
  i { error: cannot stand alone }
end.
