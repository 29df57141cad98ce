{$mode objfpc}{$H+}
uses SysUtils;
type
  TShape = class
    function Area: Integer; virtual;
  end;

function TShape.Area: Integer;
begin
  Result := 0;
end;

procedure Show;
var
  Shape: TShape;
begin
  Shape := TShape.Create;
  try
    WriteLn(IntToStr(Shape.Area));
  finally
    FreeAndNil(Shape);
  end;
  WriteLn(Shape.Area); { pointer-nil }
end;

begin
  Show;
end.
