{ Two variables on one file see each other's records at once. A copy of a closed file is a file of its own, and closing
  a standard stream leaves its copies open. }
program file_variables_on_one_file;
var
  writer, reader: file of LongInt;
  named, copied, saved: Text;
  n: LongInt;
  line: string;
begin
  Assign(writer, 'numbers.dat');
  Rewrite(writer);
  for n := 1 to 3 do
    Write(writer, n);
  Assign(reader, 'numbers.dat');
  Reset(reader);
  Read(reader, n);
  n := 77;
  Seek(writer, 1);
  Write(writer, n, n, n);
  Read(reader, n);
  WriteLn(n, ' of ', FileSize(reader));
  Close(writer);
  Close(reader);

  Assign(named, 'lines.txt');
  copied := named;
  Rewrite(named);
  WriteLn(named, 'first');
  Flush(named);
  Reset(copied);
  ReadLn(copied, line);
  WriteLn(named, 'still open for writing');
  Close(named);
  Close(copied);
  WriteLn(line);

  Flush(Output);
  saved := Output;
  Close(Output);
  Output := saved;
  WriteLn('open again');
end.
