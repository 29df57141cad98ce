{ Read and Val take a sign for a subrange that the signed type of its size can hold. }
program subranges_read_with_a_sign;
var
  percent: 0..100;
  octet: 0..255;
  count: 1..70000;
  code: Word;
begin
  ReadStr('-0', percent);
  WriteLn(percent);
  Val('-0', percent, code);
  WriteLn(code);
  Val('-0', octet, code);
  WriteLn(code);
  Val('9223372036854775808', count, code);
  WriteLn(code);
end.
