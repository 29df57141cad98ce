{$mode delphi}
type
  TRow = array of Integer;
  TPoint = record X, Y: Integer end;
const
  Primes: TRow = [2, 3, 5];
  Escape = ^[;
var
  Corners: array of TPoint = [(X: 1; Y: 2), (X: 3; Y: 4)];
  Rows: array of TRow;
  Row: TRow;

procedure Show(const Values: array of Integer);
var
  Value: Integer;
begin
  for Value in Values do Write(Value, ' ');
  WriteLn
end;

begin
  Rows := [[1, 2], [], [300]];
  Row := Rows[0] + Primes + [7];
  Show(Row);
  Show(TRow.Create(Length(Rows[1]), Rows[2][0], Corners[1].Y, Ord(Escape)))
end.
