{$mode objfpc}{$H+}
var
  Text: PChar;
  I: Integer;
begin
  Text := AllocMem(4);
  Read(Text[0], Text[1]);
  for I := 0 to 100000 do
    if Text[I] = #0 then Break else Write(Text[I]);
  FreeMem(Text);
end.
