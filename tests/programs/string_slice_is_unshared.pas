{ A slice of a string that is passed to a var parameter changes neither its copies nor the literal. }
{$mode objfpc}{$H+}
program StringSliceIsUnshared;

procedure Mark(var u: array of char);
begin
  u[0] := '*'
end;

var
  s, t: string;
  i: longint;
begin
  for i := 1 to 2 do
  begin
    s := 'abc';
    t := s;
    Mark(s[2..3]);
    WriteLn(s, ' ', t)
  end
end.
