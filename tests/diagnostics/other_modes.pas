type
  TAction = procedure;
var
  Action: TAction;
  f: Text;

procedure Fetch(out n: Integer; { error: no `out` parameters }
  step: Integer = 1); { error: no default parameters }
begin
  n := step
end;

procedure Total(a: array[lo..hi: Integer] of Real); { error: no conformant arrays }
begin
end;

procedure Nothing;
begin
end;

begin
  Action := Nothing; { error: needs `@` }
  Write(f^) { error: no buffer variables }
end.
