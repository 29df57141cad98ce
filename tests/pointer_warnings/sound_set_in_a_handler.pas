{$mode objfpc}{$H+}
uses SysUtils;
var
  Problem: ^Integer;
  Count, Failures: Integer;
begin
  Read(Count);
  Problem := nil;
  Failures := Count - Count;
  try
    WriteLn(100 div Count);
  except
    New(Problem);
    Failures := Random(1) + 1;
  end;
  if Failures * Failures > 0 then Problem^ := Count;
end.
