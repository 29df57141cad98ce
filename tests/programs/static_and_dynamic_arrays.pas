{ Static arrays and lists become dynamic ones, and a type's indices can be gone through. }
{$mode objfpc}{$H+}
program static_and_dynamic_arrays;
type
  TNames = array of string;
  TNumbers = array of LongInt;
  TSuit = (Clubs, Hearts);
  TBySuit = array[TSuit] of Byte;
  TSuits = set of TSuit;
  TTeam = record
    size: Byte;
    names: TNames;
  end;
const
  Teams: array[1..2] of TTeam = ((size: 1; names: ('Ann')), (size: 2; names: ('Bob', 'Cy')));

procedure Show(names: TNames);
var
  name: string;
begin
  for name in names do
    Write('[', name, ']');
  WriteLn;
end;

var
  fixed: array[0..2] of string = ('a', 'b', 'c');
  names: TNames;
  numbers: TNumbers;
  pair: array[0..1] of LongInt = (8, 9);
  letters: array of Char;
  suit: TSuit;
begin
  names := fixed;
  fixed[0] := 'z';
  Show(names);
  Insert(fixed, names, 1);
  Show(names);
  Finalize(fixed[0], 2);
  Show(fixed);
  Show(Teams[2].names);
  numbers := Concat([3, 1], Concat([400], [3]));
  WriteLn(Length(numbers), ' ', numbers[2]);
  numbers := TNumbers(pair);
  letters := 'abc';
  WriteLn(numbers[1], letters[2], Length(letters));
  for suit in TBySuit do
    Write(suit, ' ');
  for suit in TSuits do
    Write(Ord(suit));
  WriteLn;
end.
