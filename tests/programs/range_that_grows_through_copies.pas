{ A large value takes several trips to reach `a`, so the ranges of the first trip say nothing of the later ones. }
var
  a, b, c, d, e, f, g, i: Int64;
begin
  a := 0; b := 0; c := 0; d := 0; e := 0; f := 0; g := 0;
  for i := 1 to ParamCount + 9 do
  begin
    WriteLn(a > 10, ' ', d > 10, ' ', f > 10);
    a := b; b := c; c := d; d := e; e := f; f := g; g := i * 100;
  end;
end.
