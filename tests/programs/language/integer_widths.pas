{ The width in which each operation is done shows in the overload that it selects. }
var
  b: Byte; s: ShortInt; w: Word; l: LongInt; c: LongWord; i: Int64; q: QWord; f: Single; d: Double; big: Comp;

procedure T(x: ShortInt); begin Write(' i8') end;
procedure T(x: Byte); begin Write(' u8') end;
procedure T(x: SmallInt); begin Write(' i16') end;
procedure T(x: Word); begin Write(' u16') end;
procedure T(x: LongInt); begin Write(' i32') end;
procedure T(x: LongWord); begin Write(' u32') end;
procedure T(x: Int64); begin Write(' i64') end;
procedure T(x: QWord); begin Write(' u64') end;
procedure T(x: Single); begin Write(' f32') end;
procedure T(x: Double); begin Write(' f64') end;

procedure Near(x: LongInt); begin Write(' i32') end;
procedure Near(x: Int64); begin Write(' i64') end;
procedure Near(x: QWord); begin Write(' u64') end;

begin
  b := 200; s := -1; w := 60000; l := -5; c := 4000000000; i := 1; q := 1; f := 1; d := 1;
  T(127); T(128); T(256); T(40000); T(70000); T($FFFFFFFF); T(5000000000); T(Int64(1) + 1); WriteLn;
  T(b + b); T(b - b); T(b * s); T(c + l); T(q + l); T(q + i); T(q - c); WriteLn;
  T(b div b); T(q div l); T(q div 2); T(q mod c); T(i div q); WriteLn;
  T(b and b); T(b and s); T(b or 1); T(l and c); T(l xor c); T(q and i); T(w and 255); WriteLn;
  T(b shl 1); T(s shr 1); T(1 shl i); T(q shl 1); T(-b); T(not b); T(Abs(s)); T(Sqr(c)); T(Hi(l)); WriteLn;
  T(1.5); T(f * 1.5); T(f * l); T(l / l); T(l / 2.0); T(f * d); WriteLn;
  Near(b); Near(c); Near(1); WriteLn;
  WriteLn(l shr 1, ' ', s shr 28, ' ', w * w, ' ', c + c, ' ', b - c, ' ', not b, ' ', -7 div 2, ' ', -7 mod 2);
  WriteLn(1 shl 40, ' ', -1 shr 60, ' ', not $FF, ' ', $FFFFFFFFFFFFFFFF, ' ', High(QWord), ' ', %101, ' ', &17);
  WriteLn(Lo(w), ' ', Hi(w), ' ', Swap(w), ' ', Hi(b), ' ', Byte(300), ' ', ShortInt(b), ' ', MaxInt);
  big := 1e15;
  big := big * 1000 + 1;
  WriteLn(big:0:0, ' ', big / 1e17:0:2, ' ', LongInt('abcd'))
end.
