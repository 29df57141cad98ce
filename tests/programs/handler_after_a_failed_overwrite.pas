{ The pointer is nil or points to the variable. When the store through it fails, the handler sees the one before. }
{$mode objfpc}
var
  total: Int64;
  p: PInt64;
begin
  p := @total;
  if ParamCount = 0 then
    p := nil;
  try
    total := 3;
    p^ := 4;
  except
    Write('caught ');
  end;
  WriteLn(total);
end.
