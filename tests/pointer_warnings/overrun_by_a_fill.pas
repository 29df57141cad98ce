{$mode objfpc}{$H+}
var
  Block: Pointer;
begin
  Block := AllocMem(10);
  FillChar(Block^, 10 * SizeOf(Word), 0); { pointer-overrun }
  FreeMem(Block);
end.
