type
  TPoint = record
    Width, Height: Integer
  end;
var
  Counter: Integr; { error: `Integr` is not declared }
  Point: TPoint;

function Twice(n: Integer): Integer;
begin
  Result := 2 * n { error: `Result` is not declared }
end;

begin
  Countr := 1; { error: `Countr` is not declared }
  Countr := Countr + Counter;
  Point.Widht := 2; { error: has no field `Widht` }
  WritLn(Power(2, 3)); { error: `WritLn` is not declared } { error: `Power` is not declared }
  ClrScr { error: `ClrScr` is not declared }
end.
