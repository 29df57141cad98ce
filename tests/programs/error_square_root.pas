var
  x: real;
begin
  ReadLn(x);
  WriteLn('before');
  WriteLn(Sqrt(x):0:1);
end.
