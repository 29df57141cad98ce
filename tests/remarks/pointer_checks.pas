{ flags: -O2 --checks all --disable inline }
program PointerChecks;
{$mode objfpc}{$R-}{$Q-}
type
  PPair = ^TPair;
  TPair = record first, second: LongInt end;
var
  total, other: LongInt;

procedure Add(var sum: LongInt; amount: LongInt);
begin
  sum := sum + amount; { +check-elim: only variables that are alive }
end;

procedure Clear(words: PLongInt; count: LongInt);
var
  i: LongInt;
begin
  for i := 0 to count - 1 do { +check-elim: once, before it } { +vectorize: }
    words[i] := 0;
end;

procedure Work(given, spare: PPair);
var
  fresh: PPair;
begin
  New(fresh);
  fresh^.second := 1; { +check-elim: has just been allocated }
  WriteLn(given^.second); { -check-elim: its block freed or too short }
  WriteLn(given^.first); { +check-elim: a check before it covers }
  Dispose(spare);
  given^.first := 2; { -check-elim: its block freed or too short }
  Dispose(fresh);
end;

begin
  Add(total, ParamCount);
  Add(other, total);
  Clear(GetMem(4 * other), other);
  Work(New(PPair), New(PPair));
end.
