{$mode objfpc}{$H+}
var
  Cell: ^Integer;
  Count: Integer;
begin
  Read(Count);
  New(Cell);
  if Odd(Count) then Dispose(Cell);
  if Count mod 2 = 0 then
  begin
    Cell^ := Count;
    Dispose(Cell);
  end;
end.
