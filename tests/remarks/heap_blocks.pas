{ flags: -O2 }
program HeapBlocks;
{$mode objfpc}
type
  PPair = ^TPair;
  TPair = record a, b: LongInt end;
  TCounter = class count: LongInt end;
var
  kept: PPair;

procedure Work(n: LongInt);
var
  own, shared: PPair;
  counter: TCounter;
  i: LongInt;
begin
  for i := 1 to n do
  begin
    New(own); { +stack-allocate: lives on the stack }
    New(shared); { -stack-allocate: its address is passed on }
    counter := TCounter.Create; { +stack-allocate: lives on the stack }
    kept := shared;
    own^.a := i;
    kept^.a := own^.a;
    Inc(counter.count, kept^.a);
    WriteLn(counter.count);
    counter.Free;
    Dispose(own);
    Dispose(shared);
  end;
end;

begin
  Work(ParamCount);
end.
