{ Insert of no elements, and Delete from a negative position, leave a dynamic array as it is. }
{$mode objfpc}
var
  a, b, empty: array of LongInt;
begin
  SetLength(a, 3);
  b := a;
  Insert(empty, a, 1);
  Delete(a, -1, 2);
  Delete(a, -1, 9);
  a[0] := 7;
  WriteLn(Length(a), ' ', b[0]);
end.
