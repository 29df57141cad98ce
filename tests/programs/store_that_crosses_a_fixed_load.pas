{ Each trip loads one place, which a trip somewhere in the loop, or just outside it, stores to. }
program StoreThatCrossesAFixedLoad;
var
  a: array[0..99] of LongInt;
  w: array[0..99] of Word;
  d: array[0..39, 0..39] of LongInt;
  wide: ^LongInt;
  n, k, i, j, sum: LongInt;
  hash: Int64;
begin
  hash := 0;
  for n := 0 to 40 do
    for k := 0 to 47 do
    begin
      for i := 0 to 99 do
      begin
        a[i] := i * 7 + k;
        w[i] := i * 3 + n
      end;
      sum := 0;
      for i := 3 to n + 3 do
      begin
        a[i] := a[k] + a[i] + 1;
        sum := sum + a[n div 2]
      end;
      for i := n + 3 downto 3 do
        a[i] := a[i] - a[k] + 5;
      { This place lies across two or three elements. }
      wide := Pointer(PByte(@w) + k);
      for i := 3 to n + 3 do
        w[i] := Word(w[i] + wide^ + wide^ shr 16);
      for i := n + 3 downto 3 do
        w[i] := Word(w[i] xor wide^ + wide^ shr 16);
      for i := 0 to 99 do
        hash := (hash * 31 + a[i] + w[i] + sum) mod 1000000007
    end;
  WriteLn(hash);
  for i := 0 to 39 do
    for j := 0 to 39 do
      d[i, j] := (i * 37 + j * 101) mod 53 - Ord(i = j);
  for k := 0 to 9 do
    for i := 0 to 39 do
      for j := 0 to 39 do
        if d[i, k] + d[k, j] < d[i, j] then d[i, j] := d[i, k] + d[k, j];
  for i := 0 to 39 do
    for j := 0 to 39 do
      hash := (hash * 31 + d[i, j]) mod 1000000007;
  WriteLn(hash)
end.
