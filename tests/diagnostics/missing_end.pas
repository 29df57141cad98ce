program MissingEnd;
var
  i: Integer;
begin
  for i := 1 to 3 do
  begin
    if Odd(i) then
    begin
      WriteLn(i);
  end;
  WriteLn('done')
end. { error: an `end` is missing }
