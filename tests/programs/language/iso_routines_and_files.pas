program Standard(input, output);
label 99;
var
  numbers: file of integer;
  n: integer;
  c: char;

procedure each(procedure visit(n: integer));
begin
  reset(numbers);
  while not eof(numbers) do
  begin
    visit(numbers@);
    get(numbers)
  end
end;

procedure search(wanted: integer);
  procedure compare(n: integer);
  begin
    write(n:2);
    if n = wanted then goto 0099
  end;
begin
  each(compare)
end;

begin
  rewrite(numbers);
  while input^ <> '.' do
  begin
    read(n);
    write(numbers, n)
  end;
  search(3);
  writeln('missing');
99: { either closer ends a comment *)
  read(c);
  writeln(c, -7 mod 3:3, (-7) mod 3:3, round(2.5):3, 4 in (.1..5.))
end.
