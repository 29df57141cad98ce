type
  TShape = class(TObject) { error: classes are not supported }
    Sides: Integer;
  end;
begin
end.
