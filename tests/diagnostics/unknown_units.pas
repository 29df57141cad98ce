uses
  SysUtil, { error: cannot find the unit }
  Graph, { error: is not supported }
  fpjson; { error: cannot find the unit }
begin
end.
