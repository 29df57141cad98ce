{ The type of an intrinsic, a constant or an operator, as the overload that it chooses shows it. }
{$mode objfpc}{$H+}
program result_types;

procedure Kind(x: ShortInt); begin Write(' ShortInt') end;
procedure Kind(x: Byte); begin Write(' Byte') end;
procedure Kind(x: SmallInt); begin Write(' SmallInt') end;
procedure Kind(x: Word); begin Write(' Word') end;
procedure Kind(x: LongInt); begin Write(' LongInt') end;
procedure Kind(x: LongWord); begin Write(' LongWord') end;
procedure Kind(x: Int64); begin Write(' Int64') end;
procedure Kind(x: QWord); begin Write(' QWord') end;
procedure Kind(x: Single); begin Write(' Single') end;
procedure Kind(x: Comp); begin Write(' Comp') end;
procedure Kind(x: Boolean); begin Write(' Boolean') end;
procedure Kind(x: LongBool); begin Write(' LongBool') end;
procedure Kind(x: ShortString); begin Write(' ShortString') end;
procedure Kind(x: AnsiString); begin Write(' AnsiString') end;

procedure Wider(x: Byte); begin Write(' Byte') end;
procedure Wider(x: LongInt); begin Write(' LongInt') end;

type
  {$packenum 1}
  TSmall = (First, Second);
  TMedium = 0..70000;
const
  Text = 'abc';
var
  short: string[5] = 'ab';
  long: AnsiString = 'ab';
  row: array[1..5] of Word;
  growing: array of Word = (1);
  b: Byte = 1;
  medium: TMedium = 1;
  small: TSmall = Second;
  big: Comp = 1;
  flag: LongBool = True;
  c: Char = 'c';
begin
  Kind(Length(short)); Kind(Length(long)); Kind(Length(Text)); Kind(Length(row)); Kind(SizeOf(b)); Kind(BitSizeOf(b));
  WriteLn;
  Kind(Low(short)); Kind(High(short)); Kind(Low(long)); Kind(High(long)); Kind(High(Text));
  WriteLn;
  Kind(High(row)); Kind(Low(growing)); Kind(High(growing)); Kind(Low(medium));
  WriteLn;
  Kind(Abs(-1)); Kind(Abs(medium)); Kind(Sqr(medium)); Kind(Round(1.5)); Kind(Ord(small));
  WriteLn;
  Kind(+b); Kind(not 1); Kind(not b); Kind(-big); Kind(not flag);
  WriteLn;
  Kind(c + c); Kind(c + Text); Kind(Copy(Text, 1, 2)); Kind(Length(short) * b);
  WriteLn;
  Wider(1); Wider(200); Wider(Word(5));
  WriteLn;
end.
