type
  Colour = (Red, Green, Blue);
  Shape = record
    Tag: Byte;
    case Kind: Colour of
      Red: (Small: Byte);
      Green, Blue: (Flag: Boolean; Big: Int64)
  end;
  Tight = packed record A: Byte; B: LongInt end;
  Holder = record A: Byte; T: Tight; S: string[2]; W: Word end;
{$push}{$packenum 1}{$packrecords 2}
  Tiny = (One = 1, Ten := 10, Eleven);
  Loose = record A: Byte; B: Int64 end;
{$pop}
  Plain = (Only);
var
  s: Shape;
begin
  WriteLn(SizeOf(Colour), ' ', SizeOf(Shape), ' ', SizeOf(Tight), ' ', SizeOf(Holder), ' ', SizeOf(Loose));
  WriteLn(PtrUInt(@s.Kind) - PtrUInt(@s), ' ', PtrUInt(@s.Small) - PtrUInt(@s), ' ', PtrUInt(@s.Big) - PtrUInt(@s));
  WriteLn(SizeOf(Tiny), ' ', Ord(Eleven), ' ', SizeOf(Plain), ' ', SizeOf(Integer), ' ', Colour.Blue)
end.
