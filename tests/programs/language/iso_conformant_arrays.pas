program Conformant(output);
type
  colour = (red, green, blue);
var
  matrix: array[1..2, green..blue] of integer;
  word: packed array[1..4] of char;
  letters: array[0..5] of char;
  i: integer;

function total(var m: array[top..bottom: integer; left..right: colour] of integer): integer;
var
  i, sum: integer;

  procedure add(row: array[first..last: colour] of integer);
  var
    c: colour;
  begin
    for c := first to last do
      sum := sum + row[c] * bottom
  end;

  procedure fill(var row: array[first..last: colour] of integer; value: integer);
  begin
    row[first] := value;
    row[last] := 10 * value
  end;

begin
  for i := top to bottom do
    fill(m[i], i);
  sum := ord(left);
  add(matrix[1]);
  add(matrix[2]);
  total := sum
end;

procedure backwards(s: packed array[low..high: integer] of char);
var
  i: integer;
begin
  for i := high downto low do
    write(s[i]);
  s[low] := '?';
  writeln
end;

begin
  writeln(total(matrix):1);
  for i := 0 to 5 do
    letters[i] := chr(ord('a') + i);
  pack(letters, 2, word);
  backwards(word);
  backwards('level two');
  unpack(word, letters, 0);
  writeln(word, letters[0], letters[4])
end.
