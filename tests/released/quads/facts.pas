{ Memory of each kind, for the checks that --assert-alias adds. }
program facts;
var
  p: ^LongInt;
  row: array of LongInt;
  pair, twin: record
    name: AnsiString;
  end;

procedure Add(var n: LongInt);
var
  own: array[0..1] of LongInt;
begin
  own[n and 1] := 2;
  n := n + own[n and 1];
end;

begin
  New(p);
  p^ := 1;
  SetLength(row, 2);
  Add(p^);
  Add(row[1]);
  Str(p^, pair.name);
  twin := pair;
  WriteLn(twin.name, row[1]);
end.
