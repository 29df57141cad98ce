program Aliasing;
type
  PCell = ^TCell;
  TCell = record value: Int64 end;
var
  source, sum: PCell;
  rounds: Int64;

procedure Accumulate;
var
  i: Int64;
begin
  for i := 1 to rounds do
    sum^.value := sum^.value xor (source^.value * source^.value + i)
end;

begin
  New(source);
  New(sum);
  ReadLn(rounds);
  source^.value := rounds div 3;
  sum^.value := 0;
  if rounds = 0 then sum := source;
  Accumulate;
  WriteLn(sum^.value)
end.
