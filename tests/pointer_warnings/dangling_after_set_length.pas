{$mode objfpc}{$H+}
procedure Grow(Count: Integer);
var
  Values: array of Integer;
  First: ^Integer;
begin
  SetLength(Values, Count);
  First := @Values[0];
  SetLength(Values, Length(Values) + 100);
  First^ := 1; { pointer-dangling }
end;

var
  Count: Integer;
begin
  Read(Count);
  Grow(Count);
end.
