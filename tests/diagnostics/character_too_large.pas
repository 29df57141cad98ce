begin
  WriteLn(#$110000) { error: no character has a code above $10FFFF }
end.
