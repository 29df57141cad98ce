{$mode objfpc}{$H+}
procedure Fill(Count: Integer);
var
  Squares: array of Integer;
  I: Integer;
begin
  for I := 0 to Count - 1 do
    Squares[I] := I * I; { pointer-nil }
end;

var
  Count: Integer;
begin
  Read(Count);
  Fill(Count);
end.
