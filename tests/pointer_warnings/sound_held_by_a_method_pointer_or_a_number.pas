{$mode objfpc}{$H+}
type
  TAction = procedure of object;
  TJob = class
    procedure Run;
  end;

procedure TJob.Run;
begin
  Free;
end;

var
  Action: TAction;
  Handle: Cardinal;
  Base: PtrUInt;
  Boxed: Variant;
  Bytes: string;

procedure Prepare;
var
  Cell: PInteger;
begin
  Action := @TJob.Create.Run;
  New(Cell);
  Base := PtrUInt(Cell) shr 32;
  Handle := Cardinal(PtrUInt(Cell));
  New(Cell);
  Boxed := Int64(Cell);
  New(Cell);
  SetString(Bytes, PChar(@Cell), SizeOf(Cell));
end;

begin
  Prepare;
  Action();
  Dispose(PInteger(Base shl 32 or Handle));
  Dispose(PInteger(Int64(Boxed)));
  FreeMem(PPointer(Bytes)^);
end.
