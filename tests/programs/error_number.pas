var
  n: longint;
begin
  WriteLn('before');
  ReadLn(n);
  WriteLn(n);
end.
