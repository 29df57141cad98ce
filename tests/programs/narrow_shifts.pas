{ A constant count of an arithmetic shift is taken modulo the width of the type. }
program narrow_shifts;
var
  small: SmallInt = -1000;
  short: ShortInt = 63;
  count: Byte = 3;
begin
  WriteLn(SarSmallInt(small, 20), ' ', SarSmallInt(small, count), ' ', SarSmallInt(small));
  WriteLn(SarShortInt(short, 12), ' ', SarShortInt(short, count), ' ', SizeOf(SarShortInt(short)));
end.
