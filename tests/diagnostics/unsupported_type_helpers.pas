{$mode objfpc}
uses SysUtils;
var n: LongInt = 7;
begin
  WriteLn(n.ToString) { error: type helpers are not supported }
end.
