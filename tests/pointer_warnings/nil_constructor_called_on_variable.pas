{$mode objfpc}{$H+}
type
  TPoint = class
    X: Integer;
    constructor Create(AX: Integer);
  end;

constructor TPoint.Create(AX: Integer);
begin
  X := AX; { pointer-nil }
end;

var
  Point: TPoint;
begin
  Point.Create(3);
end.
