{ A var parameter may stand for nil^, so its load does not overtake the division before it. }
{$mode objfpc}
function Total(var x: LongInt; first: LongInt): LongInt;
begin
  Result := 0;
  repeat
    Result := Result + 100 div first;
    Result := Result + x;
    Inc(first);
  until first > 9;
end;

var
  p: PLongInt;
begin
  if ParamCount > 0 then New(p);
  WriteLn('start');
  WriteLn(Total(p^, ParamCount));
end.
