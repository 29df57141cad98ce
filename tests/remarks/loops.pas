{ flags: -O2 }
program Loops;
var
  a, b: array[0..999] of LongInt;
  x: array[0..999] of Double;
  grid: array[0..99, 0..99] of LongInt;
  few: array[0..15] of LongInt;
  n, i, mode, total: LongInt;
  sum: Double;
begin
  ReadLn(n, mode);
  for i := 0 to n do { +vectorize: 4 lanes of 32 bits }
    a[i] := b[i] + i;
  for i := 1 to n do { -vectorize: from 1 iteration before } { +unroll: 4 times }
    a[i] := a[i - 1] xor b[i]; { +carry-forward: handed on }
  for i := 1 to n do
    if b[i] > 0 then a[i] := a[i - 1] + 1; { -carry-forward: may not reach it }
  for i := 0 to n do { -vectorize: in another order }
    sum := sum + x[i];
  for i := 0 to n do
    Read(b[i], x[i], grid[i, mode]); { +address-modes: the scaled counter } { +address-modes: a pointer that steps }
  for i := 0 to n do
    if b[i] > 0 then
      WriteLn(grid[i, 3]); { -address-modes: not used on every iteration }
  for i := 0 to n do
    if mode = 0 then WriteLn(a[i]) else Write(b[i]); { +unswitch: tested once }
  for i := 0 to n do
    if mode = 1 then { -unswitch: too large to copy }
      WriteLn(a[i], i, a[i + 1], i, a[i + 2], i, a[i + 3], i, a[i + 4], i, a[i + 5], i, a[i + 6], i, a[i + 7], i,
        b[i], i, b[i + 1], i, b[i + 2], i, b[i + 3], i, b[i + 4], i, b[i + 5], i, b[i + 6], i, b[i + 7], i);
  for i := 0 to n do
    if a[i] < a[mode] then mode := i; { -if-convert: the best element }
  for i := 0 to n do
    if a[mode] < i then mode := mode + 1; { +if-convert: no longer branches }
  for i := 0 to n do
    case a[mode] of
      0: if b[i] = 0 then mode := i; { -if-convert: which case }
      1, 3, 5, 7, 9: Inc(mode);
      2: WriteLn
    end;
  for i := 0 to n do { +vectorize: around the iteration that changes `a[mode]` }
    a[i] := a[mode] + b[i];
  for i := 0 to n do { -unroll: too few iterations }
    few[i] := few[i] * mode div 3;
  while total < n do { +rotate: to the bottom }
    total := total * 2 + 1;
  while a[i] * b[i] + a[i + 1] * b[i + 1] + a[i + 2] * b[i + 2] + a[i + 3] * b[i + 3] > total do { -rotate: too long }
    i := i + 1;
  WriteLn(i, total, sum, few[n])
end.
