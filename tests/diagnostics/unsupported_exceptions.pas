{$mode objfpc}
begin
  try { error: exceptions are not supported }
    WriteLn(1)
  finally
  end
end.
