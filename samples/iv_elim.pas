{ Induction-variable elimination: once the offset of marks[i] steps by itself, it ends the loop, and `i` goes.
  pasq diff samples/iv_elim.pas -O1 --base '-O1 --disable iv-elim' --run }
program IvElim;
var
  marks: array[1..1000] of Int64;
  i: Int64;
begin
  for i := 1 to 1000 do
    marks[i] := 7;
  WriteLn(marks[1] + marks[1000])
end.
