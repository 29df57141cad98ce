{$mode objfpc}
uses SysUtils;
begin
  try
    OutOfMemoryError;
  except
    on E: EOutOfMemory do WriteLn(E.Message);
  end;
end.
