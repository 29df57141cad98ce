{ A `var` parameter may stand for nil, so a store to it fails before the loop's output. }
var
  cell: LongInt;

procedure Count(var target: LongInt);
var
  i: LongInt;
begin
  for i := 0 to 3 do
  begin
    target := i;
    WriteLn(i);
  end;
end;

procedure Pass(target: PLongInt);
begin
  Count(target^);
end;

procedure Choose;
var
  p: PLongInt;
begin
  p := nil;
  if ParamCount > 0 then p := @cell;
  Pass(p);
end;

begin
  WriteLn('start');
  Choose;
end.
