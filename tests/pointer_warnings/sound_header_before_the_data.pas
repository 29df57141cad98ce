{$mode objfpc}{$H+}
function Sized(Size: Integer): PByte;
begin
  GetMem(Result, Size + 8);
  PInt64(Result)^ := Size;
  Inc(Result, 8);
end;

procedure Release(Data: PByte);
begin
  WriteLn(PInt64(Data)[-1]);
  FreeMem(Data - 8);
end;

function Aligned(Block: Pointer): PByte;
begin
  Result := PByte((PtrUInt(Block) + 15) and not PtrUInt(15));
end;

var
  Block: Pointer;
begin
  Release(Sized(10));
  GetMem(Block, 32);
  Aligned(Block)[16] := 1;
  FreeMem(Block);
end.
