{ Read takes any line ending, no last one, and numbers in any base. }
var
  a, b: longint;
  big: int64;
  x: real;
  c: char;
  short: string[4];
  long: ansistring;
begin
  ReadLn(a, b);
  Read(big, x, c);
  WriteLn(a, ' ', b, ' ', big, ' ', x:0:3, ' ', Ord(c));
  ReadLn(short, long);
  WriteLn('[', short, '][', long, ']');
  while not SeekEoln do
  begin
    Read(a);
    Write(a, ';');
  end;
  ReadLn;
  {$I-}
  Read(a);
  a := IOResult;
  {$I+}
  WriteLn(' error ', a);
  ReadLn;
  while not Eof do
  begin
    ReadLn(long);
    WriteLn('[', long, ']');
  end;
  Read(a, c);
  WriteLn(a, ' ', Ord(c), ' ', Eoln, ' ', SeekEof);
end.
