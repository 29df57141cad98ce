{ A tie in the last digit that a type shows goes as Free Pascal's scaling takes it, and digits that fall just short of
  a half round up only if no zeros follow them. }
program RealsAtTies;
var
  I: LongInt;
  Narrow: Single;
  Wide: Double;
begin
  for I := 0 to 5 do
  begin
    Narrow := (1025 + 2 * I) / 2048;
    Wide := (131073 + 2 * I) / 131072;
    WriteLn(Narrow, Wide);
  end;
  Wide := 114980;
  WriteLn(Wide:9);
  Wide := Wide * 10;
  WriteLn(Wide:9);
  Narrow := 0.175;
  WriteLn(Narrow:0:2);
end.
