{$mode objfpc}{$H+}
var
  Text: PChar;
  Count, I: Integer;
begin
  Read(Count);
  GetMem(Text, Count + 1);
  Text^ := '>';
  Inc(Text);
  for I := 1 to Count do
  begin
    Read(Text^);
    Inc(Text);
  end;
  FreeMem(Text); { pointer-foreign }
end.
