{ IOResult, and what the routine gives, for directories, closed files and impossible requests. }
program ioresult_of_misuse;
{$I-}
var
  bytes: file;
  t: Text;
  c: Char;
  done: LongInt;

procedure Report(const action: string; value: LongInt);
var
  code: Word;
begin
  code := IOResult;
  WriteLn(action, ': ', code, ' ', value);
end;

begin
  Assign(bytes, 'bytes.dat');
  Report('Eof while closed', Ord(Eof(bytes)));
  Rewrite(bytes, 1);
  BlockWrite(bytes, c, -1, done);
  Report('a negative count', done);
  Close(bytes);
  FileMode := 0;
  Reset(bytes, 1);
  Truncate(bytes);
  Report('Truncate when only reading', 0);
  Close(bytes);

  Assign(bytes, '/dev/full');
  Rewrite(bytes, 1);
  BlockWrite(bytes, c, 1, done);
  Report('a full device', done);
  Close(bytes);

  MkDir('folder');
  Assign(t, 'folder');
  Reset(t);
  Report('Reset of a directory', 0);
  Read(t, c);
  Report('Read of a directory', Ord(c));
  Close(t);
  Rename(t, 'folder/inside');
  Report('Rename into itself', 0);
  RmDir('.');
  Report('RmDir of the current directory', 0);
  ChDir('bytes.dat/below');
  Report('ChDir through a file', 0);
end.
