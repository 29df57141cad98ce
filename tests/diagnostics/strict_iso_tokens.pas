program Strict(output);
var
  a_b: integer; { error: is not ISO 7185 }
begin
  writeln($FF); { error: is not ISO 7185 }
  writeln(''); { error: an empty string }
  writeln(10div 2) { error: a space must separate }
end.
