{ Pascal leaves these orders open. Programs rely on Free Pascal's all the same. }
{$mode objfpc}{$H+}
var
  total: longint;
  wide: int64;
  cells: array[0..20] of longint;

function Step(n: longint): longint;
begin
  Write('<', n, '>');
  Inc(total, 10);
  Inc(wide, 10);
  Result := n;
end;

function Word(n: longint): string;
begin
  Result := Chr(Ord('a') + Step(n));
end;

procedure Three(a, b, c: longint);
begin
  WriteLn(a, ' ', b, ' ', c);
end;

begin
  total := total + Step(1);
  wide := wide + Step(1);
  WriteLn(total, ' ', wide);
  WriteLn(Step(1) - Step(2));
  Three(Step(1), Step(2), Step(3));
  Three(total, Step(2), total);
  cells[Step(1)] := Step(2);
  total := 0;
  cells[total] := Step(7);
  WriteLn(cells[0], ' ', cells[10]);
  WriteLn(Word(1) + Word(2));
  WriteLn(Word(1) + Word(2) + Word(3));
end.
