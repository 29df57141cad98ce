begin
  try { error: mode `fpc` has no exceptions }
    WriteLn
  finally
  end
end.
