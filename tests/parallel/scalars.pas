{ What the variables of a loop hold after it: reductions, last values and counters. }
program Scalars;
var
  a: array[1..1000] of LongInt;
  x: array[1..1000] of Double;
  n, i, sum, least, bits, last, found, twice: LongInt;
  small: Byte;
  product: Int64;
  greatest: Double;
begin
  for n := 0 to 40 do
  begin
    twice := n;
    for i := 1 to n * n div 2 do
    begin
      a[i] := (i * 7919 + n) mod 1009 - 500;
      x[i] := a[i] / 8;
      twice := twice + 2
    end;
    sum := n; least := 400; bits := 0; last := -1; found := -1; small := 200; product := 3; greatest := 1;
    for i := 1 to n * n div 2 do
    begin
      last := a[i] * 3;
      sum := sum + last;
      small := Byte(small + a[i]);
      product := product * (2 * a[i] + 1);
      bits := bits xor a[i];
      if a[i] < least then least := a[i];
      if Abs(x[i]) > greatest then greatest := Abs(x[i]);
      if a[i] > 480 then found := i
    end;
    WriteLn(twice, ' ', sum, ' ', least, ' ', bits, ' ', last, ' ', found, ' ', small, ' ', product, greatest:8:3)
  end
end.
