{ System's routines. Random gives Free Pascal's sequence. }
var
  i: longint;
  total: int64;
  b: byte;
  w: word;
  d: dword;
  q: qword;
  s: ansistring;
  p: PLongInt;
  words: array[0..3] of word;
  x: real;
begin
  total := Random(1000);
  RandSeed := 42;
  WriteLn(total, ' ', Random(100), ' ', Random(-100), ' ', Random(int64(1000000000000)), ' ', Random:0:12, ' ', Random(0));
  for i := 1 to 2000 do
    total := total + Random(1000000);
  RandSeed := 42;
  WriteLn(total, ' ', Random(100));
  b := $96;
  w := $1234;
  d := $80000010;
  q := $0102030405060708;
  WriteLn(PopCnt(b), ' ', PopCnt(q), ' ', BsfDWord(d), ' ', BsrDWord(d), ' ', BsrQWord(q), ' ', BsfByte(b - b));
  WriteLn(RolByte(b, 3), ' ', RorWord(w), ' ', RolDWord(d, 33), ' ', RorQWord(q, 8), ' ', SarLongint(longint(d), 4));
  WriteLn(HexStr(SwapEndian(q), 16), ' ', BinStr(b, 10), ' ', OctStr(w, 5), ' ', Hi(w), ' ', Lo(d), ' ', Swap(w));
  s := StringOfChar('a', 3) + Space(2) + 'Z';
  WriteLn(UpCase(s), LowerCase(s), UpCase('{'), ' ', StrLen(PChar(s)), ' ', ParamCount, '[', ParamStr(1), ']');
  p := AllocMem(8);
  p[1] := 5;
  ReAllocMem(p, 4000);
  p[999] := 6;
  WriteLn(p[0], p[1], p[999]);
  FreeMem(p);
  FillWord(words, 4, 7);
  words[2] := 9;
  WriteLn(IndexWord(words, 4, 9), ' ', CompareWord(words[0], words[1], 2), ' ', CompareByte(words[2], words[0], 2) > 0);
  x := -2.5;
  WriteLn(Round(x), ' ', Round(x - 1), ' ', Trunc(x), ' ', Int(x):0:1, ' ', Frac(x):0:1, ' ', Abs(x):0:1, ' ', Sqr(x):0:2);
  WriteLn(Sin(x):0:12, ' ', Cos(x):0:12, ' ', ArcTan(x):0:12, ' ', Exp(x):0:12, ' ', Ln(-x):0:12, ' ', Sqrt(-x):0:12);
  {$I-}
  ChDir('no such directory');
  i := IOResult;
  WriteLn(i);
  ExitCode := 3;
end.
