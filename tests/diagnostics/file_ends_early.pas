begin
  WriteLn(1 + { error: the file ends }
