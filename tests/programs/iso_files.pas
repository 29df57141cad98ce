{ ISO 7185's files: buffer variables, scratch files, lazy input and formats. }
program files(input, output);
type
  pair = record
    key: integer;
    name: packed array[1..3] of char
  end;
var
  pairs: file of pair;
  lines: text;
  i: integer;
  x: real;
  c: char;

{ There are more of these than a process may have open, so each must be closed when its routine ends. }
function echoed(n: integer): integer;
var
  scratch: file of integer;
begin
  rewrite(scratch);
  write(scratch, n);
  reset(scratch);
  echoed := scratch^
end;

begin
  rewrite(pairs);
  for i := 1 to 3 do
  begin
    pairs^.key := i * i;
    pairs^.name := 'abc';
    put(pairs)
  end;
  reset(pairs);
  while not eof(pairs) do
  begin
    write(pairs^.key:2, pairs^.name:2);
    get(pairs)
  end;
  writeln;

  rewrite(lines);
  write(lines, -12:1, '.', 2.5:4:1, 'x');
  reset(lines);
  read(lines, i, c, x);
  writeln(i, c, x:5:2, lines^, x < 0, true:1);
  get(lines);
  writeln(eoln(lines), '[', lines^, ']', eof(lines));
  readln(lines);
  writeln(eof(lines), x, -x:10, -0.001:6:2);

  x := 0;
  for i := 1 to 3000 do
    x := x + echoed(i);
  writeln(x:1:1);
  while not eof do
  begin
    read(c);
    write(c, '|')
  end;
  writeln
end.
