{$mode objfpc}{$H+}
var
  Cell: ^Integer;
begin
  while not SeekEof do
  begin
    New(Cell); { pointer-leak }
    Read(Cell^);
    WriteLn(Cell^);
  end;
end.
