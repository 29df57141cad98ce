{$mode objfpc}{$H+}
procedure Swap(var A, B; Size: Integer);
var
  I: Integer;
  Spare: Byte;
begin
  for I := 0 to Size - 1 do
  begin
    Spare := PByte(@A)[I];
    PByte(@A)[I] := PByte(@B)[I];
    PByte(@B)[I] := Spare;
  end;
end;

procedure Work;
var
  Full, Empty: ^Integer;
begin
  New(Full);
  Empty := nil;
  Swap(Full, Empty, SizeOf(Pointer));
  Empty^ := 1;
  Dispose(Empty);
end;

begin
  Work;
end.
