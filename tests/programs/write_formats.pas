{ Write's formats. }
type
  Colour = (red, green);
const
  Samples: array[1..12] of double = (0, 0.1, 1.005, 2.5, -0.001, 1e20, 123456789.125, 9.995, 1e-300, 0.045, 1e300, 2.675);
var
  i: integer;
  x: double;
  s: single;
  q: qword;
  c: Colour;
  text: string;
begin
  for i := 1 to 12 do
  begin
    x := Samples[i];
    WriteLn(x, '|', x:0:2, '|', x:0:0, '|', x:0:20, '|', x:10, '|', x:1, '|', x:26, '|', x:12:3);
  end;
  s := 0.1;
  WriteLn(s, '|', s:0:12, '|', s:10, '|', s:1);
  q := High(qword);
  c := green;
  WriteLn(q, '|', Low(int64), '|', 0, '|', -7:4, '|', 12345:2, '|', 10, '|', 100);
  WriteLn(c:7, '|', c:2, '|', true:6, '|', false, '|', 'x':3, '|', 'abc':-5, '|', '':70, '|');
  WriteStr(text, c, ' ', i:3, ' ', x:0:1, ' ', i > 0, 'z':2);
  WriteLn(text);
  ReadStr('RED 42 1.5 rest', c, i, x, text);
  WriteLn(c, ' ', i, ' ', x:0:1, ' [', text, ']');
end.
