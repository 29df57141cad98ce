var
  größe: Integer; { error: a name cannot contain }
begin
  WriteLn(‘hello’); { error: typographic quotes }
  WriteLn("hello"); { error: double quotes }
  if 1 != 2 then Exit; { error: has no meaning here }
  WriteLn('hello); { error: no closing quote }
end.
