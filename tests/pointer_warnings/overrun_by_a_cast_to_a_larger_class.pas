{$mode objfpc}{$H+}
type
  TShape = class
  end;
  TCircle = class(TShape)
    Radius: Double;
  end;
var
  Shape: TShape;
begin
  Shape := TShape.Create;
  TCircle(Shape).Radius := 1; { pointer-overrun }
  Shape.Free;
end.
