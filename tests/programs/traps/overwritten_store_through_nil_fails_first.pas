{ A store through nil fails before the output that follows it, although a later store overwrites it. }
var
  p: ^LongInt;
begin
  if ParamCount > 0 then New(p);
  WriteLn('before');
  p^ := 1;
  WriteLn('after');
  p^ := 2;
  WriteLn(p^);
end.
