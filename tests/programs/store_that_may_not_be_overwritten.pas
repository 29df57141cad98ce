{ The second store hits the first one's element only when the subscripts are equal. }
var
  a: array[0..3] of Byte;
  i, j: Int64;
begin
  i := ParamCount;
  j := ParamCount + 1;
  a[i] := 5;
  a[j] := 6;
  for i := 0 to 3 do
    WriteLn(a[i]);
end.
