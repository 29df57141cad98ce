{$mode objfpc}{$H+}
var
  Text, Tail: PChar;
begin
  GetMem(Text, 8);
  Tail := Text + 4;
  ReallocMem(Text, 4096);
  Tail^ := 'x'; { pointer-freed }
  FreeMem(Text);
end.
