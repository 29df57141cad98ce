{ The jump that starts an iteration of the outer loop is also the one that leaves the inner loop. }
{$goto on}
var
  marks: array[0..7] of LongInt;

procedure Mark;
label again, middle;
var
  i, j: LongInt;
begin
  i := 0;
  goto middle;
again:
  j := 0;
  repeat
    Inc(j);
    Write(j);
  until j > 2;
middle:
  marks[i] := i + 1;
  Inc(i);
  if i <= 1 then goto again;
end;

begin
  Mark;
  WriteLn(' ', marks[0], marks[1], marks[2], marks[3], marks[4]);
end.
