{ Copy propagation: the uses of `width` and `height` read `side`, and the two copies go.
  pasq diff samples/copy_prop.pas -O1 --base '-O1 --disable copy-prop' --run }
program CopyProp;
var
  k, total: Int64;

function Area(side: Int64): Int64;
var
  width, height: Int64;
begin
  width := side;
  height := side;
  Area := width * height
end;

begin
  total := 0;
  for k := 1 to 100 do
    total := total + Area(k);
  WriteLn(total)
end.
