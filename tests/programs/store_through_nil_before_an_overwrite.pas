{ The pointer is nil or points to the variable that is assigned next. The first store must still fail. }
var
  cells: array[0..1] of SmallInt;
  p: ^SmallInt;
begin
  p := @cells[1];
  if ParamCount = 0 then
    p := nil;
  p^ := 3;
  cells[1] := 4;
  WriteLn(cells[ParamCount]);
end.
