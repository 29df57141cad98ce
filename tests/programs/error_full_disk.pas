var
  f: text;
begin
  WriteLn('before');
  Assign(f, '/dev/full');
  Rewrite(f);
  WriteLn(f, 'lost');
  Close(f);
  WriteLn('after');
end.
