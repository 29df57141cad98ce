{$mode objfpc}{$H+}
var
  Buffer: ^Integer;
begin
  New(Buffer);
  while not SeekEof do
  begin
    Read(Buffer^); { pointer-freed }
    WriteLn(Buffer^);
    Dispose(Buffer);
  end;
end.
