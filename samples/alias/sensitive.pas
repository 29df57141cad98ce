{ A load through one result of an allocating function is hoisted over stores through another.
  Try: pasq diff samples/alias/sensitive.pas --run -O1 --alias sensitive --base '-O1 --alias insensitive' }
program Sensitive;

type
  PRow = ^TRow;
  TRow = array[0..999] of longint;

var
  factors, results: PRow;
  i: longint;

function NewRow(first: longint): PRow;
begin
  New(NewRow);
  NewRow^[0] := first
end;

begin
  factors := NewRow(7);
  results := NewRow(0);
  for i := 0 to 999 do
    results^[i] := factors^[0] * i;
  WriteLn(results^[999])
end.
