{$mode objfpc}{$H+}
type
  ICounter = interface
  end;
  TCounter = class(TInterfacedObject, ICounter)
    Count: Integer;
  end;

procedure Use(Counter: ICounter);
var
  Held: ICounter;
begin
  Held := Counter;
end;

var
  Counter: TCounter;
begin
  Counter := TCounter.Create;
  Use(Counter);
  WriteLn(Counter.Count); { pointer-freed }
end.
