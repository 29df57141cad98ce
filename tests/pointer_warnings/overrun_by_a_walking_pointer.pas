{$mode objfpc}{$H+}
var
  Block, Walk: PByte;
  Count: Integer;
begin
  GetMem(Block, 256);
  Walk := Block;
  Count := 0;
  while Count <= 256 do
  begin
    Walk^ := 0; { pointer-overrun }
    Inc(Walk);
    Inc(Count);
  end;
  FreeMem(Block);
end.
