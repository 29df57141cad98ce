{$mode objfpc}
type
  TVector = record X, Y: LongInt end;

operator + (const a, b: TVector) Sum: TVector;
begin
  Sum.X := a.X + b.X;
  Sum.Y := a.Y + b.Y
end;

operator := (n: LongInt): TVector;
begin
  Result.X := n;
  Result.Y := -n
end;

function Total(const Values: array of LongInt; Scale: LongInt = 1): LongInt;
var
  v: LongInt;
begin
  Result := 0;
  for v in Values do Result += Scale * v
end;

procedure Clear(var Memory; Size: SizeInt);
begin
  FillChar(Memory, Size, 0)
end;

function FirstByte(const Memory): Byte;
begin
  Result := Byte(Memory)
end;

procedure Name(out s: AnsiString);
begin
  s := s + 'fresh'
end;

procedure Show(c: Char); overload; begin Write('char ') end;
procedure Show(const s: ShortString); overload; begin Write('short ') end;
procedure Show(const s: AnsiString); overload; begin Write('ansi ') end;
procedure Show(r: Double); overload; begin Write('real ') end;
procedure Show(p: Pointer); overload; begin Write('pointer ') end;

var
  Numbers: array[5..8] of LongInt = (1, 2, 3, 4);
  v, w: TVector;
  Text: AnsiString;
  Truth: LongBool;
begin
  WriteLn(Total(Numbers), ' ', Total([1, 2], 10), ' ', Total([]), ' ', Total(Numbers[6..7]), ' ', Total(Slice(Numbers, 3)));
  v := 3;
  w := v + v;
  WriteLn(w.X, ' ', w.Y, ' ', FirstByte(w), ' ', FirstByte('A string'));
  Clear(w.X, SizeOf(w.X));
  LongWord(v.X) := 7;
  WriteLn(w.X, ' ', w.Y, ' ', v.X, ' ', Int64(w) shr 32);
  Text := 'stale';
  Name(Text);
  Show('a'); Show(Text); Show(ShortString(Text)); Show(1); Show(nil); WriteLn(Text);
  Truth := LongBool(4);
  WriteLn(Truth and True, ' ', Truth = LongBool(v.X), ' ', LongInt(Truth), ' ', LongInt(LongBool(v.X > 0)))
end.
