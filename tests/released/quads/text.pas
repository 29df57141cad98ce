{ Strings, arrays, the heap, and text in and out. }
{$mode objfpc}{$H+}{$R+}{$Q+}
program text;
type
  TSuit = (Clubs, Hearts);
var
  s, t: string;
  short, other: string[12];
  letters: array[0..3] of Char;
  n, code: LongInt;
  big: QWord;
  r: Double;
  f: Single;
  c: Char;
  suit: TSuit;
  row, shared: array of LongInt;
  p: Pointer;
  q: ^LongInt;
begin
  ReadLn(n, big, r, suit);
  ReadLn(c, letters, short);
  ReadLn(s);
  WriteLn(SeekEoln, Eoln, SeekEof, Eof);
  f := r;
  WriteLn(n:4, big, r:8:2, f, suit:7, c:2, letters, short, n > 0);
  t := s;
  t[1] := 'S';
  s := s + t + short;
  s := s + c;
  s := s + t;
  Delete(s, 2, n);
  Insert(t, s, 3);
  SetLength(t, 2);
  t := Copy(s, 2, 9);
  WriteLn(s, ' ', t, ' ', s < t, Pos(c, s), Pos(t, s));
  short := short + t;
  other := short;
  short := short + other;
  Delete(short, 1, 2);
  Insert(t, short, 2);
  WriteLn(short);
  WriteStr(s, n:3, big, r:6:1, f:10, suit, t:11);
  WriteLn(s);
  Val('12x', n, code);
  Write(code);
  Val(Copy('2.5e1', 1, code + 2), r, code);
  Val('clubs', suit, code);
  ReadStr('77', n);
  WriteLn(r:5:1, suit, code, n);
  WriteLn(Sin(r):6:3, Cos(r):6:3, ArcTan(r):6:3, Exp(r / 10):7:3, Ln(r):6:3, Int(r / 2):5:1, Sqrt(r):4:1, Round(r / 2));
  SetLength(row, n);
  shared := row;
  shared[n - 1] := 5;
  p := AllocMem(16);
  ReAllocMem(p, 100);
  New(q);
  q^ := row[76] + PByte(p)^;
  WriteLn(q^, MemSize(p) >= 100);
  Dispose(q);
  FreeMem(p);
  {$C+} Assert(n = 0, 'the end');
end.
