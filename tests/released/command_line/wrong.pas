var b: Byte; begin b := 300; WritLn(b) end.
