type
  TShape = object { error: objects are not supported }
    Sides: Integer;
  end;
begin
end.
