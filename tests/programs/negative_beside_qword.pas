{ Under range checks a negative operand does not fit the QWord beside it, though Sqr may wrap under overflow checks. }
{$R+}{$Q+}{$goto on}
program negative_beside_qword;
label 1, 01;
var
  total: QWord = 5;
  step: LongInt = 500000;
begin
  goto 01;
1:
  WriteLn('labels go by their spelling');
01:
  WriteLn(Sqr(step), ' ', total + step);
  step := -1;
  WriteLn(total and step);
  WriteLn(total + step);
end.
