{$Q+}
{ The sum fits on the first trips, and its check must stay for the last. }
var
  sum: Int64;
  i: LongInt;
begin
  sum := ParamCount;
  for i := 1 to 5 do
  begin
    sum := sum + 4000000000000000000;
    WriteLn(sum);
  end;
end.
