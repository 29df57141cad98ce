{$mode objfpc}{$H+}
procedure Report(Total: PInteger; IsWanted: Boolean);
begin
  if IsWanted then WriteLn(Total^);
end;

var
  Count, Total: Integer;
begin
  Read(Count);
  Total := Count;
  if Count * Count > 4 then
    Report(@Total, Count <> 0)
  else
    Report(nil, Count > 2);
end.
