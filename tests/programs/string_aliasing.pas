{ Strings that are changed in place, by expressions that read them too. }
{$mode objfpc}{$H+}
var
  s, t: string;
  list: array[1..3] of string;
  i: longint;

procedure Surround(const part: string);
begin
  s := s + '<' + part + '|' + part + '>' + part;
end;

function Replaced: string;
begin
  s := 'replaced';
  Result := '!';
end;

function Unchanged(copy: string): string;
begin
  s := s + 'x';
  s[1] := '#';
  Result := copy;
end;

function Last(const text: string): char;
begin
  Result := text[Length(text)];
end;

begin
  s := 'ab';
  for i := 1 to 4 do
    s := s + s;
  WriteLn(s);
  s := Copy(s, 4, 5);
  s := s + s[1] + s + Copy(s, 2, 2) + s;
  WriteLn(s);
  s := Copy(s, 1, 3);
  Surround(s);
  WriteLn(s);
  t := s;
  s := s + '.';
  Delete(t, 2, 6);
  Insert(t, t, 3);
  WriteLn(s, ' ', t);
  s := s + Replaced;
  WriteLn(s);
  WriteLn(Unchanged(s), ' ', s);
  list[1] := s;
  list[2] := list[1];
  list[2] := list[2] + Last(list[1] + 'q');
  list[3] := 'front' + list[2];
  list[1] := list[1];
  WriteLn(list[1], ' ', list[2], ' ', list[3]);
  SetLength(s, 3);
  WriteLn(s, ' ', list[1], ' ', Length(PChar(s)));
  WriteLn('[', Copy(s, 0, 2), '|', Copy(s, -5, 100), '|', Copy(s, 4, 1), '|', Copy(s, 2, -1), ']');
  s := '';
  WriteLn(Pointer(s) = nil, ' ', s = '', ' ', s < t, ' ', t >= t, ' ', Copy(t, 1, 1) = 'b');
  Move(t[1], s[1], 0);
  s := 'the quick brown fox jumps over the lazy dog';
  WriteLn(Pos('the', s), ' ', Pos('the', s, 2), ' ', Pos('dog', s), ' ', Pos('dot', s), ' ', Pos('', s), ' ', Pos('z', s));
end.
