{$mode tp}{$A+,B-,F+,N+}{$M 16384,0,655360}
{ Comments do not { nest. }
type
  Func = function: Integer;
  Suit = (Clubs, Hearts);
var
  f: Func;
  i, Left: Integer;

function Sum(a, b: Integer): Integer; forward;

function Countdown: Integer; far;
begin
  Dec(Left);
  if Left = 0 then Countdown := 0 else Countdown := Countdown + 1
end;

function Sum;
begin
  Sum := a + b
end;

begin
  f := Countdown;
  Left := 4;
  WriteLn(Sum(f, 10), ' ', @f = @Countdown, ' ', Assigned(f), ' ', SizeOf(Suit));
  for i := 1 to 10 do
  begin
    Write(i, ' ');
    if i = 2 then i := 8
  end;
  WriteLn
end.
