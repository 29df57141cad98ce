{ ISO's files, procedures as parameters, and a jump out of one. }
program iso(input, output, bound);
label 9;
var
  bound: text;
  numbers: file of integer;
  n: integer;
  r: real;
  c: char;

procedure twice(procedure action);
begin
  action;
  action
end;

procedure show;
begin
  if eof(numbers) then
    goto 9;
  writeln(numbers^);
  get(numbers)
end;

begin
  readln(n, r, c);
  writeln(n, r, r:6:2, c:2, 'text':3, eoln, eof);
  page;
  rewrite(numbers);
  numbers^ := n mod 5;
  put(numbers);
  reset(numbers);
  twice(show);
  writeln('not reached');
9:
  case n of
    1: writeln('one')
  end
end.
