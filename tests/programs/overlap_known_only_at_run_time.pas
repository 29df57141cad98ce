{ At a distance shorter than a vector, each trip reads what an earlier one wrote. }
var
  a: array[0..99] of Byte;
  distance, i, sum: LongInt;
begin
  for distance := ParamCount to 17 do
  begin
    FillChar(a, SizeOf(a), 1);
    for i := 0 to 79 do
      a[i + distance] := a[i] + 1;
    sum := 0;
    for i := 0 to 99 do
      sum := sum + a[i];
    WriteLn(sum);
  end;
end.
