{ The layout of bitpacked types, and that a store leaves its neighbours alone. }
program BitpackedTypes;
{$mode objfpc}{$H+}

type
  TColour = (Red, Green, Blue);
  THeader = bitpacked record
    Version: 0..7;
    IsLast: Boolean;
    Shift: -4..3;
    Colour: TColour;
    Size: Byte;
    Weight: Double;
    Wide: 0..$1FFFFFFFF;
  end;
  TPair = bitpacked record
    Left, Right: 0..1023;
  end;
  TDigits = bitpacked array[0..9] of 0..7;
  TSamples = bitpacked array[-1..3] of -1000..1000;
  TGrid = bitpacked array[1..3, 1..5] of Boolean;
  TOuter = record
    Tag: Byte;
    Pair: TPair;
    Samples: TSamples;
    Digits: TDigits;
  end;

const
  Corner: TPair = (Left: 1023; Right: 5);
  Octal: TDigits = (7, 6, 5, 4, 3, 2, 1, 0, 1, 2);

procedure Dump(const X; Size: Integer);
var
  I: Integer;
begin
  for I := 0 to Size - 1 do
    Write(HexStr(PByte(@X)[I], 2));
  WriteLn;
end;

function Swapped(Pair: TPair): TPair;
begin
  Result.Left := Pair.Right;
  Result.Right := Pair.Left;
end;

var
  Header: THeader;
  Outer: TOuter;
  Grid: TGrid;
  I, J: Integer;
begin
  WriteLn(SizeOf(THeader), ' ', SizeOf(TPair), ' ', SizeOf(TDigits), ' ', SizeOf(TGrid));
  WriteLn(BitSizeOf(Header.Shift), ' ', BitSizeOf(Outer.Samples[0]));
  with Header do
  begin
    Version := 5;
    IsLast := True;
    Shift := -3;
    Colour := Blue;
    Size := 200;
    Weight := 0.5;
    Wide := $123456789;
    Shift := Shift + 2;
    Version := Pred(Version);
    WriteLn(Version, ' ', IsLast, ' ', Shift, ' ', Colour, ' ', Size, ' ', Weight:0:1, ' ', Wide);
  end;
  Dump(Header, SizeOf(Header));
  Outer.Pair := Swapped(Corner);
  Outer.Digits := Octal;
  for I := Low(TSamples) to High(TSamples) do
    Outer.Samples[I] := 333 * I - Outer.Digits[I + 1];
  Outer.Digits[2] := Outer.Digits[9];
  for I in Outer.Samples do
    Write(I, ' ');
  WriteLn(Outer.Pair.Left, ' ', Outer.Pair.Right);
  Dump(Outer.Samples, 7);
  Dump(Outer.Digits, 4);
  for I := 1 to 3 do
    for J := 1 to 5 do
      Grid[I, J] := Odd(I * J div 2);
  Dump(Grid, SizeOf(Grid));
end.
