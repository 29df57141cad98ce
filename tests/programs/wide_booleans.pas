{ Truth survives every assignment and cast between Booleans, whichever bits hold it. }
{$mode objfpc}{$R+}
program wide_booleans;
var
  bits: Int64;
  huge: QWordBool;
  long: LongBool;
  small: ByteBool;
  sixteen: Boolean16;
  plain: Boolean;
begin
  bits := Int64(1) shl 40;
  huge := QWordBool(bits);
  long := huge;
  small := huge;
  plain := huge;
  WriteLn(Ord(long), ' ', Ord(small), ' ', Ord(plain), ' ', Ord(WordBool(huge)), ' ', Ord(Boolean32(huge)));
  sixteen := Boolean16(bits shr 32);
  plain := sixteen;
  WriteLn(plain, ' ', Boolean(sixteen), ' ', Ord(ByteBool(plain)), ' ', Ord(LongBool(plain)));
  long := not long;
  Write(Ord(long), ' ', Ord(not long), ' ');
  long := not long and huge;
  WriteLn(Ord(long), ' ', SizeOf(long or small), ' ', Ord(ByteBool(LongBool(256))));
end.
