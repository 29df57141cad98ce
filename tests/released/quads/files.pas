{ Files of every kind, folders, and the rest of the system. }
{$mode objfpc}{$H+}
program files;
uses Crt, Dos, Math, SysUtils;
var
  lines: Text;
  numbers: file of LongInt;
  raw: file;
  n, done, stamp: LongInt;
  s: string;
  x: Double;
  hour, minute, second, hundredth: Word;

procedure Scratch;
var
  kept, own: record
    log: Text;
  end;
begin
  Assign(own.log, 'log');
  kept := own;
end;

begin
  MkDir('inner');
  ChDir('inner');
  GetDir(0, s);
  WriteLn(Copy(s, Length(s) - 4, 5));
  Assign(lines, 'a.txt');
  Rewrite(lines);
  WriteLn(lines, 'one');
  Flush(lines);
  Close(lines);
  Append(lines);
  WriteLn(lines, 'two');
  Close(lines);
  Rename(lines, 'b.txt');
  Reset(lines);
  ReadLn(lines);
  ReadLn(lines, s);
  SetFTime(lines, $2A216000);
  GetFTime(lines, stamp);
  Close(lines);
  WriteLn(s, ' ', stamp, FileExists('a.txt'), RenameFile('b.txt', 'c.txt'), DeleteFile('c.txt'));
  Assign(numbers, 'n');
  Rewrite(numbers);
  for n := 1 to 5 do
    Write(numbers, n);
  Seek(numbers, 3);
  Truncate(numbers);
  Reset(numbers);
  Read(numbers, n);
  WriteLn(n, FilePos(numbers), FileSize(numbers), Eof(numbers));
  Close(numbers);
  Assign(raw, 'n');
  Reset(raw, 1);
  Seek(raw, 10);
  BlockRead(raw, n, 4, done);
  Close(raw);
  Erase(raw);
  {$I-} Reset(raw); {$I+}
  n := IOResult;
  WriteLn(done, n, FileMode);
  Scratch;
  ChDir('..');
  RmDir('inner');
  GetTime(hour, minute, second, hundredth);
  Sleep(1);
  WriteLn(ParamCount, ParamStr(0) <> '', GetEnv('PATH') <> '', hour < 24, GetTickCount64 > 0);
  x := 0.5 + ParamCount;
  WriteLn(Tan(x):6:3, ArcSin(x):6:3, ArcCos(x):6:3, ArcTan2(x, 2):6:3, Log2(x):7:3, Log10(x):7:3, Power(x, x):6:3);
  Window(1, 1, 40, 10);
  ClrScr;
  GotoXY(3, 2);
  ClrEol;
  InsLine;
  CursorOff;
  WriteLn(WhereX, WhereY, ScreenWidth > 0, ScreenHeight > 0, KeyPressed, ReadKey);
  WriteLn(StdErr, 'to the other stream');
  WriteLn(StdOut, 'last');
  if ParamCount > 0 then
    RunError(3);
  Halt(7);
end.
