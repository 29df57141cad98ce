{ runs: 3 }
{$R+}
var
  Cells: array[1..2] of LongInt;

procedure Leave;
begin
  if ParamCount = 1 then
    ErrorAddr := nil
end;

procedure Fail(N: LongInt);
begin
  if N < 2 then
    RunError(9);
  Cells[N + 1] := 1
end;

begin
  ExitProc := @Leave;
  Fail(ParamCount)
end.
