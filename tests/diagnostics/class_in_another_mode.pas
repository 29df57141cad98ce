type
  TShape = class(TObject) { error: mode `fpc` has no classes }
    Sides: Integer;
  end;
begin
end.
