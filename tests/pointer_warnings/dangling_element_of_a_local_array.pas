{$mode objfpc}{$H+}
function Middle: PInteger;
var
  Values: array of Integer;
begin
  SetLength(Values, 3);
  Result := @Values[1];
end;

begin
  WriteLn(Middle^); { pointer-dangling }
end.
