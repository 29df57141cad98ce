{ Text, typed and untyped files, and the numbers of their errors. }
type
  Entry = record
    key: word;
    value: longint;
  end;
var
  t: text;
  entries: file of Entry;
  raw: file;
  e: Entry;
  line: string;
  bytes: array[1..100] of byte;
  i, done: longint;

procedure Report(step: string);
var
  error: word;
begin
  error := IOResult;
  WriteLn(step, ': ', error);
end;

begin
  {$I-}
  Reset(t);
  Report('not assigned');
  Assign(t, 'files.tmp');
  Reset(t);
  Report('missing');
  WriteLn(t, 'x');
  Report('closed');
  Rewrite(t);
  ReadLn(t, line);
  Report('not for input');
  {$I+}
  WriteLn(t, 'first');
  Close(t);
  Append(t);
  for i := 1 to 30000 do
    Write(t, i, ' ');
  Reset(t);
  ReadLn(t, line);
  done := 0;
  while not SeekEof(t) do
  begin
    Read(t, i);
    Inc(done, i);
  end;
  WriteLn(line, ' ', done);
  Close(t);

  Assign(entries, 'files.tmp');
  Rewrite(entries);
  for i := 0 to 9 do
  begin
    e.key := i;
    e.value := i * i;
    Write(entries, e);
  end;
  WriteLn(FilePos(entries), ' ', FileSize(entries), ' ', Eof(entries));
  Reset(entries);
  Seek(entries, 3);
  Read(entries, e);
  Write(entries, e);
  Read(entries, e);
  WriteLn(e.value, ' ', FilePos(entries));
  Truncate(entries);
  Seek(entries, 0);
  while not Eof(entries) do
  begin
    Read(entries, e);
    Write(e.value, ' ');
  end;
  {$I-}
  Read(entries, e);
  {$I+}
  Report('past the end');
  Close(entries);
  Rename(entries, 'files2.tmp');

  Assign(raw, 'files2.tmp');
  Reset(raw, 1);
  BlockRead(raw, bytes, SizeOf(bytes), done);
  WriteLn(done, ' ', bytes[21]);
  Close(raw);
  Erase(raw);

  Flush(Output);
  Assign(Output, 'files.tmp');
  Rewrite(Output);
  WriteLn('redirected');
  Close(Output);
  Assign(Output, '');
  Rewrite(Output);
  Assign(Input, 'files.tmp');
  Reset(Input);
  ReadLn(line);
  Close(Input);
  Erase(Input);
  WriteLn(line);
end.
