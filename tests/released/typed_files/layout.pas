{ `layout write FILE` writes two records with every type of the layout table. `layout read FILE` compares them with what it would write. }
{$ifdef ISO} {$mode iso} {$endif}
{$ifdef TIGHT} {$packrecords 1} {$packenum 1} {$packset 1} {$endif}
{$ifdef EVEN} {$A2} {$Z2} {$packset 2} {$endif}
{$ifdef LOOSE} {$align on} {$minenumsize 4} {$packset 8} {$endif}
{$ifdef ODD} {$packrecords c} {$bitpacking on} {$codealign recordmin=4} {$modeswitch unicodestrings} {$endif}
program layout;
type
  TColour = (Red, Green, Blue);
  TCode = (Least = -1, Most = 300);
  TAll = record
    flag: Boolean;
    whole: Integer;
    letter: Char;
    i64: Int64;
    u8: Byte;
    u16: Word;
    i8: ShortInt;
    i32: LongInt;
    i16: SmallInt;
    u64: QWord;
    u32: LongWord;
    colour: TColour;
    code: TCode;
    r32: Single;
    r: Real;
    r64: Double;
    tiny: 1..200;
    r80: Extended;
    signed: -1..200;
    medium: 0..70000;
    huge: 0..5000000000;
    {$ifndef ISO} name: string[6]; {$endif}
    few: set of 0..7;
    some: set of 8..15;
    colours: set of TColour;
    more: set of 0..31;
    truth: WordBool;
    many: set of 0..40;
    letters: set of 'a'..'z';
    grid: array[1..2, Boolean] of SmallInt;
    bits: packed array[1..3] of Boolean;
    inner: record
      first: Byte;
      second: Double;
      third: Byte;
    end;
    dense: packed record
      first: Byte;
      second: LongInt;
    end;
    big: Comp;
    case kind: Byte of
      0: (short: Byte);
      1: (long: Int64);
  end;
var
  data: file of TAll;
  want, got: TAll;
  n: Integer;

procedure Make(var all: TAll; n: Integer);
begin
  FillChar(all, SizeOf(all), 0);
  with all do
  begin
    flag := Odd(n); whole := -n; letter := Chr(64 + n); i64 := -5000000000 * n; u8 := 200 + n; u16 := 60000 + n;
    i8 := -n; i32 := -70000 * n; i16 := -300 * n; u64 := High(QWord) - QWord(n); u32 := 4000000000 + n;
    colour := TColour(n); code := Most; r32 := n / 4; r := n / 3; r64 := -n / 7; r80 := n * 1e100;
    tiny := 198 + n; signed := n - 2; medium := 69000 + n; huge := 4999999990 + n;
    {$ifndef ISO} name := 'row ' + letter; {$endif}
    few := [n, 7]; some := [8 + n]; colours := [colour, Red]; more := [n, 31]; truth := flag; many := [n, 40];
    letters := ['a', Chr(120 + n)]; grid[1, True] := n; grid[2, False] := -n; bits[n] := True;
    inner.first := n; inner.second := n / 8; inner.third := 9; dense.first := n; dense.second := -n; big := 77 * n;
    kind := n - 1;
    if kind = 0 then short := 5 else long := -5;
  end;
end;

begin
  Assign(data, ParamStr(2));
  if ParamStr(1) = 'write' then
  begin
    Rewrite(data);
    for n := 1 to 2 do
    begin
      Make(want, n);
      Write(data, want);
    end;
  end
  else
  begin
    Reset(data);
    for n := 1 to 2 do
    begin
      Make(want, n);
      Read(data, got);
      WriteLn(CompareByte(want, got, SizeOf(TAll)):1, ' ', got.i32:1, ' ', Ord(got.colour):1, ' ', got.dense.second:1);
    end;
    WriteLn(Ord(Eof(data)):1);
  end;
  Close(data);
end.
