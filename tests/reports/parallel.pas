{$R+}
var
  Cells, Shifts: array[1..4000] of LongInt;

function Shifted(I: LongInt): LongInt;
begin
  Shifted := Shifts[I + I div 3]
end;

procedure Fill(N: LongInt);
var
  I: LongInt;
begin
  for I := 1 to N do
    Cells[I] := Shifted(I)
end;

begin
  Fill(4000 - ParamCount);
  WriteLn(Cells[7])
end.
