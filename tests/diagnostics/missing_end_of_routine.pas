procedure First;
begin
  WriteLn(1);

procedure Second; { error: an `end` is missing }
begin
  WriteLn(2)
end;

begin
end.
