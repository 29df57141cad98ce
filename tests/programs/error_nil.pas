{ Output comes out before the error. }
var
  p: ^longint;
begin
  WriteLn('before');
  if ParamCount > 5 then
    New(p);
  WriteLn(p^);
end.
