{ Short strings are cut to fit, and character arrays convert to and from them. }
type
  Five = string[5];
var
  s, long: string;
  f: Five;
  from_one: array[1..6] of char;
  from_zero: array[0..5] of char;
  c: char;
  i, code: integer;
  x: real;

function Twice(w: string): string;
begin
  w := w + w;
  Twice := w;
end;

function Count(w: string; c: char): integer;
var
  i, n: integer;
begin
  n := 0;
  for i := 1 to Length(w) do
    if w[i] = c then
      Inc(n);
  Count := n;
end;

procedure Show(w: Five);
begin
  s := 'changed';
  WriteLn(w);
end;

begin
  f := 'abc';
  f := f + 'defg';
  s := 'x' + f + 'y';
  s := 'z' + s + s;
  WriteLn(f, ' ', s, ' ', Ord(s[0]));
  long := '';
  for i := 1 to 300 do
    long := long + Chr(Ord('a') + i mod 26);
  WriteLn(Length(long), ' ', Length(Twice(long)), ' ', Count(long, 'b'), ' ', Copy(long, 250, 20));
  Insert('123', f, 2);
  Delete(s, 3, 100);
  WriteLn(f, ' ', s, ' ', Twice(f));
  s := 'longer than five';
  Show(s);
  c := 'q';
  s := c;
  WriteLn(s = c, ' ', s < 'qa', ' ', c + s, ' ', UpCase(s + 'rs'), ' ', Concat(s, '-', f));
  from_one := 'abcdef';
  from_zero := 'abc';
  s := from_zero;
  WriteLn(from_one, ' ', from_zero, ' ', Length(s), ' ', from_one > 'abcdee');
  Str(-12:6, s);
  Str(Pi:5:2, f);
  WriteLn('[', s, '][', f, ']');
  Val('12x', i, code);
  WriteLn(i, ' ', code);
  Val(' -$1F', i, code);
  WriteLn(i, ' ', code);
  Val('2.5e2', x, code);
  WriteLn(x:0:1, ' ', code);
  s[0] := #2;
  WriteLn('[', s, ']');
end.
