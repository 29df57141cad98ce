{ Without SysUtils a run-time error is an exception with no object, and exit procedures still run after it. }
{$mode objfpc}
var
  Zero: Integer;

procedure Leave;
begin
  WriteLn('leaving with ', ExitCode, ' ', ErrorAddr <> nil);
end;

begin
  Zero := ParamCount;
  ExitProc := @Leave;
  try
    WriteLn(1 div Zero);
  except
    on TObject do WriteLn('an object');
    else WriteLn('no object');
  end;
  try
    WriteLn(1 div Zero);
  finally
    WriteLn('cleanup');
  end;
end.
