program Inactive(output);
var
  v: record
    case isreal: boolean of
      true: (r: real);
      false: (i: integer)
  end;
begin
  v.isreal := false;
  v.i := 1;
  with v do
  begin
    writeln(i:1);
    writeln(r)
  end
end.
