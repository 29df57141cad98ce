{$mode objfpc}
uses cthreads, Classes;
type
  TWorker = class(TThread) end; { error: a program has one thread }
function Work(Data: Pointer): PtrInt; begin Result := 0 end;
begin
  BeginThread(@Work) { error: a program has one thread }
end.
