{ Free Pascal's mode iso leaves errors for IOResult, reads blanks beyond the end, and can update a typed file. }
{$mode iso}
program iso_mode_goes_on_after_errors(output);
{$I-}
var
  t, scratch: text;
  f: file of integer;
  c: char;
  n: integer;

procedure Report(action: ShortString);
var
  code: integer;
begin
  code := IOResult;
  WriteLn(action, ': ', code:1);
end;

begin
  Reset(scratch);
  Report('never written');
  Assign(t, 'missing/file');
  Rewrite(t);
  Report('no folder');
  WriteLn(t, 1.5, 'x');
  Report('write while closed');
  ReadLn(t, n, c);
  Report('read while closed');

  Rewrite(scratch);
  WriteLn(scratch, 'word');
  Close(scratch);
  Append(scratch);
  WriteLn(scratch, '  12');
  Reset(scratch);
  Read(scratch, n);
  Report('not a number');
  ReadLn(scratch);
  if not SeekEof(scratch) then
    ReadLn(scratch, n);
  Read(scratch, c);
  ReadLn(scratch);
  Report('beyond the end');
  WriteLn(n:1, Ord(c), Eof(scratch), Eoln(scratch));

  Assign(f, 'numbers.dat');
  f^ := 3;
  Rewrite(f);
  Put(f);
  Write(f, 4, 5);
  Seek(f, 0);
  Read(f, n);
  WriteLn(n:1, f^, FileSize(f));
end.
