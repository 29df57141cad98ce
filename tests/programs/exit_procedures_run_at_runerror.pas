{ RunError runs the exit procedures, which see the variables as they are. One may halt, and the next then runs. }
program exit_procedures_run_at_runerror;
var
  earlier: CodePointer;
  i, total: LongInt;

procedure Last;
begin
  WriteLn('last sees ', ExitCode, ' ', ErrorCode, ' ', ErrorAddr <> nil);
  ErrorAddr := nil;
  ExitCode := 0;
end;

procedure First;
begin
  ExitProc := earlier;
  WriteLn('first sees ', ExitCode, ' ', i, ' ', total);
  Halt(7);
end;

begin
  AddExitProc(@Last);
  earlier := ExitProc;
  ExitProc := @First;
  for i := 1 to 100 do
  begin
    total := total + i;
    if total > 50 then
      RunError(300);
  end;
end.
