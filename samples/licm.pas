{ Loop-invariant code motion: the square root is taken once, before the loop.
  pasq diff samples/licm.pas -O1 --base '-O1 --disable licm' --run }
program Licm;
var
  lengths: array[1..1000] of Double;

procedure Measure(x, y: Double);
var
  i: Int64;
begin
  for i := 1 to 1000 do
    lengths[i] := i * Sqrt(x * x + y * y)
end;

begin
  Measure(3, 4);
  WriteLn(lengths[1000]:0:1)
end.
