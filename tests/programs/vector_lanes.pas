{ Element-wise loops of every width and direction, at every short length, with arrays that overlap at every small
  distance. Each line is a checksum of all arrays after one kind of loop. }
program VectorLanes;
{$mode objfpc}
const Top = 99;
type
  PInts = ^TInts;
  TInts = array[0..Top] of LongInt;
var
  b, b2: array[0..Top] of Byte;
  sb: array[0..Top] of ShortInt;
  w: array[0..Top] of Word;
  s: array[0..Top] of SmallInt;
  l, l2: TInts;
  c: array[0..Top] of LongWord;
  q: array[0..Top] of Int64;
  f: array[0..Top] of Single;
  d, d2: array[0..Top] of Double;
  seed, extra: Int64;

function Next: LongInt;
begin
  seed := (seed * 1103515245 + 12345) and $FFFFFFFF;
  Result := LongInt(seed xor (seed shr 13))
end;

procedure Scramble;
var i: LongInt;
begin
  for i := 0 to Top do
  begin
    b[i] := Byte(Next); b2[i] := Byte(Next); sb[i] := ShortInt(Next); w[i] := Word(Next); s[i] := SmallInt(Next);
    l[i] := Next; l2[i] := Next div 4; c[i] := LongWord(Next); q[i] := Int64(Next) * 77777;
    f[i] := Next mod 1000; d[i] := Next mod 4096; d2[i] := Next mod 512 + 1024
  end;
  extra := 0
end;

function Checksum: Int64;
var i: LongInt;
begin
  Result := extra;
  for i := 0 to Top do
    Result := (Result * 31 + b[i] + 2 * b2[i] + 3 * sb[i] + 5 * w[i] + 7 * s[i] + Int64(l[i]) + 11 * Int64(l2[i]) + c[i]
      + q[i] mod 1000003 + Round(f[i] * 4) + Round(d[i] * 64) + Round(d2[i] * 8)) mod 1000000007
end;

procedure Shifted(target, source: PInts; n: LongInt);
var i: LongInt;
begin
  for i := 0 to n do target^[i] := LongInt(source^[i] * 3 + 1)
end;

procedure ShiftedDown(target, source: PInts; n: LongInt);
var i: LongInt;
begin
  for i := n downto 0 do target^[i] := source^[i] xor i
end;

procedure Scaled(target: PInts; var factor: LongInt; n: LongInt);
var i: LongInt;
begin
  for i := 0 to n do target^[i] := LongInt(target^[i] + factor)
end;

procedure Run(kind, n, k: LongInt);
var
  i, count, best: LongInt;
  j, wide: Int64;
  small: Byte;
  largest: Double;
begin
  count := k; best := k; wide := k; small := k; largest := k;
  case kind of
    0: for i := 0 to n do b[i] := Byte(b[i] + b2[i] * 2 - k);
    1: for i := 0 to n do b[i] := (b[i] + b2[i] + 1) shr 1;
    2: for i := 0 to n do if b[i] > b2[i] then b2[i] := b[i];
    3: for i := 0 to n do if sb[i] < 0 then sb[i] := ShortInt(-sb[i]) else sb[i] := sb[i] and 15;
    4: for i := 0 to n do w[i] := Word(w[i] * s[i] + sb[i]);
    5: for i := 0 to n do s[i] := SmallInt((b[i] * w[i]) div 256);
    6: for i := 0 to n do l[i] := LongInt(l[i] * l2[i] + i);
    7: for i := n downto 0 do l[i] := LongInt(b[i] + s[i] - 3 * i);
    8: for i := 0 to n do if c[i] > $80000000 then c[i] := c[i] shr 3;
    9: for i := 0 to n do q[i] := q[i] + l[i] - c[i];
    10: for i := 0 to n do l[i] := LongInt(q[i] + k);
    11: for i := 0 to n do b[i] := Byte(q[i] shr 4);
    12: for i := 0 to n do f[i] := f[i] * f[i + 1];
    13: for i := 0 to n do d[i] := d[i] * 0.5 + d2[i] - i;
    14: for i := 0 to n do if d[i] > d2[i] then d[i] := d[i] - d2[i] else d[i] := -d[i];
    15: for i := 0 to n do d[i] := l2[i] mod 8 + Abs(d[i]);
    16: for i := 0 to n do if b[i] = b2[i] and 1 then Inc(count);
    17: for i := 0 to n do count := LongInt(count + l[i]);
    18: for i := 0 to n do wide := wide + l[i] - w[i];
    19: for i := 0 to n do if l[i] > best then best := l[i];
    20: for i := 0 to n do if b[i] < small then small := b[i];
    21: for i := 0 to n do if Abs(d[i] - d2[i]) > largest then largest := Abs(d[i] - d2[i]);
    22: for i := 0 to n do small := Byte(small + b[i]);
    23: for i := 0 to n do if (s[i] > 0) and (w[i] < 30000) then wide := wide + s[i];
    24: for i := 0 to n do l[i] := k;
    25: for i := n + k downto k do if l2[i - k] + 5 > l2[i] then l2[i] := l2[i - k] + 5;
    26: Shifted(PInts(@l[k]), PInts(@l[5]), n);
    27: ShiftedDown(PInts(@l[k]), PInts(@l[5]), n);
    28: Scaled(PInts(@l[3]), l[k], n);
    29: for j := 0 to Int64(n) + extra do w[j] := Word(w[j + k] + j);
    30: for i := 4 to n do l[i] := LongInt(l[i - 4] + l[i + 1]);
    31: for i := 0 to n do b2[i] := Ord(b[i] + b[i + 1] + b[i + 2] > 380);
    32: for i := 0 to n do s[i] := SmallInt(Abs(sb[i] * 3) + ShortInt(w[i]));
    33: for i := 0 to n do f[i] := s[i];
    34: for i := 0 to n do if l[i] + l[i + 1] < l2[i] then l2[i] := LongInt(l[i] + 1);
    35: for i := 0 to n do b[i] := Ord(l2[i] <= l[i] - l[i + 1]);
    36: for i := 0 to n do if l[i] - l[i + 2] > best then best := LongInt(l[i] - l[i + 2]);
    37: for i := 1 to n do s[i] := SmallInt(s[i - 1] * 3 + b[i]);
    38: for i := n downto 0 do d[i] := d[i + 1] * 0.5 + d2[i]
  end;
  extra := count + 3 * Int64(best) + 5 * wide + 7 * small + Round(largest)
end;

var
  kind, n, k, longest: LongInt;
  total: Int64;
begin
  ReadLn(longest);
  for kind := 0 to 38 do
  begin
    total := 0;
    for n := -1 to longest do
    begin
      k := (n + 1) mod 11;
      Scramble;
      Run(kind, n, k);
      total := (total * 7 + Checksum) mod 1000000007
    end;
    WriteLn(kind, ' ', total)
  end
end.
