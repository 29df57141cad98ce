{$mode objfpc}{$H+}
{$I list.inc}

var
  Ring, Victim: PNode;
  Count, Step, I: Integer;
begin
  Read(Count, Step);
  New(Ring);
  Ring^.Next := Ring;
  for I := 2 to Count do
    Push(Ring^.Next, I);
  while Count > 1 do
  begin
    for I := 2 to Step do
      Ring := Ring^.Next;
    Victim := Ring^.Next;
    Ring^.Next := Victim^.Next;
    Dispose(Victim);
    Dec(Count);
  end;
  WriteLn(Ring^.Value);
  Dispose(Ring);
end.
