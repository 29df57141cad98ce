program ByteRanges;
type
  TPair = record key: int64; link: ^longint end;
var
  a, b, i: longint;
  row: array[0..99] of longint;
  p: array[0..1] of ^longint;
  pairs: array[1..4] of TPair;
  q, even, odd: ^longint;
begin
  p[0] := @a;
  p[1] := @b;
  ReadLn(i); //= points-to with ranges => p(0,8,7)->a! p(8,8,15)->b!
  a := 1;
  b := 2;
  p[0]^ := 3;
  WriteLn(a, b); //= reaching => a@16 b@15
  if i = 0 then q := @b else q := @row[0];
  WriteLn; //= points-to with ranges => q->b q->row(0,4,3)
  pairs[i].link := q;
  even := @row[0]; //= points-to with ranges => pairs(8,16,63)->b pairs(8,16,63)->nil pairs(8,16,63)->row(0,4,3)
  odd := @row[1];
  for i := 1 to 50 do
  begin
    even^ := odd^; //= points-to with ranges => even->row(0,8,395) odd->row(4,8,399)
    Inc(even, 2);
    Inc(odd, 2)
  end
end.
