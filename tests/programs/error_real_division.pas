var
  x: real;
begin
  ReadLn(x);
  WriteLn('before');
  WriteLn(1 / x:0:1);
end.
