{ A store through nil in a loop fails before the loop's output, although its place is kept in a register. }
var
  cell: LongInt;
  p: ^LongInt;
  i: LongInt;
begin
  if ParamCount > 0 then p := @cell;
  WriteLn('start');
  i := 0;
  repeat
    p^ := i;
    WriteLn(i);
    Inc(i);
  until i > ParamCount + 3;
  WriteLn(cell);
end.
