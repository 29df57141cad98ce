var
  a: array of int64;
begin
  WriteLn('before');
  SetLength(a, 100000000000000);
  WriteLn(Length(a));
end.
