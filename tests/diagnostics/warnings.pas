{$frobnicate on} { warning: not understood }
var
  total, i, last: Integer;
  s: string[3];

function Forgetful(n: Integer): Integer; { warning: is never set }
var
  sum: Integer;
begin
  sum := sum + n { warning: `sum` is read before it is set }
end;

begin
  for i := 1 to 3 do
  begin
    if i > 1 then
      WriteLn(last);
    last := i;
    total := total + i { warning: `total` is read before it is set }
  end;
  i := 40000; { warning: outside the range }
  s := 'long' { warning: only 3 of these 4 }
end.
