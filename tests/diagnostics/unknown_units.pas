uses
  SysUtil, { error: cannot find the unit }
  Graph; { error: is not supported }
begin
end.
