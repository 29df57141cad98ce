{$mode objfpc}{$H+}
type
  PBox = ^TBox;
  TBox = record
    Width, Height, Depth: Integer;
  end;
var
  Box: PBox;
begin
  GetMem(Box, SizeOf(Box));
  Box^.Height := 2;
  Box^.Depth := 3; { pointer-overrun }
  FreeMem(Box);
end.
