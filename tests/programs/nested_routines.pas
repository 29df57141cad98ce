{$mode iso}
{ Routine parameters keep their own activation, for variables and for goto alike. }
program nested(output);
label 9;
var
  total: integer;

procedure nothing;
begin
end;

procedure descend(depth: integer; procedure escape);
label 1;
var
  mine: integer;

  procedure leave;
    procedure deeper;
    begin
      mine := mine + 100;
      goto 1
    end;
  begin
    deeper;
    writeln('not reached')
  end;

begin
  mine := depth;
  if depth = 4 then
    escape
  else if depth = 2 then
    descend(depth + 1, leave)
  else
    descend(depth + 1, escape);
  write('returned, ');
1:
  writeln('depth ', depth:1, ' has ', mine:1)
end;

function sum(function term(k: integer): integer; last: integer): integer;
begin
  if last = 0 then
    sum := 0
  else
    sum := term(last) + sum(term, last - 1)
end;

procedure scaled(factor: integer);
  function term(k: integer): integer;
  begin
    total := total + 1;
    if total > 5 then
      goto 9;
    term := k * factor
  end;
begin
  writeln(sum(term, 3):1)
end;

begin
  total := 0;
  descend(1, nothing);
  scaled(10);
  scaled(20);
  writeln('not reached');
9:
  writeln(total:1)
end.
