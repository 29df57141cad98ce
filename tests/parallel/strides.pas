{ Odd and even elements, columns, triangles, and a distance that is only known at run time. }
program Strides;
var
  a: array[0..4095] of LongInt;
  m: array[0..63, 0..63] of LongInt;
  even, odd: ^LongInt;
  i, j, distance: LongInt;

procedure Show;
var
  i: LongInt;
  hash: Int64;
begin
  hash := 0;
  for i := 0 to 4095 do
    hash := (hash * 31 + a[i] + m[i div 64, i mod 64]) mod 1000000007;
  WriteLn(hash)
end;

begin
  for i := 0 to 4095 do
    a[i] := i * i mod 97;
  even := @a[0];
  odd := @a[1];
  for i := 1 to 2048 do
  begin
    even^ := odd^ + i;
    Inc(even, 2);
    Inc(odd, 2)
  end;
  Show;
  for distance := 998 to 1002 do
  begin
    for i := 0 to 999 do
      a[i + distance] := a[i] + 1;
    Show
  end;
  for j := 63 downto 0 do
    for i := 1 to 63 do
      m[i, j] := m[i - 1, j] + a[i + j];
  Show;
  for i := 0 to 63 do
    for j := 0 to i do
      m[i, j] := m[i, j] * 2 + j;
  Show
end.
