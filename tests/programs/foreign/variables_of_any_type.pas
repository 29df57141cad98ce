{ C's variables may be records, arrays, pointers to each other, and pointers to code. }
{$mode objfpc}{$packrecords c}{$linklib c}
type
  TPair = record
    count: LongInt;
    weight: Double;
  end;
  TTwice = function(x: SmallInt): SmallInt; cdecl;
var
  pair: TPair; external name 'pair';
  table: array[0..3] of LongInt; external name 'table';
  cursor: PLongInt; external name 'cursor';
  twice: TTwice; external name 'twice';
  mine, i: LongInt;

procedure bump; cdecl; external name 'bump';

begin
  cursor^ := 5;
  table[2] := 6;
  WriteLn(cursor^, ' ', pair.count, ' ', pair.weight:0:1, ' ', twice(-20000));
  cursor := @mine;
  mine := 0;
  for i := 1 to 3 do
  begin
    bump;
    Inc(pair.count, mine);
  end;
  WriteLn(pair.count);
end.
