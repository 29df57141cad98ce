{$mode objfpc}
var n: LongInt = 7;
begin
  WriteLn(n.ToString) { error: has no member `ToString` }
end.
