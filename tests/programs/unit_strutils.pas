{$mode objfpc}{$H+}
uses
  StrUtils;
var
  s, part: string;
begin
  s := 'one, two  three,one';
  WriteLn(PosEx('one', s, 2), ' ', RPos('e', s), ' ', RPos('one', s), ' ', NPos('o', s, 2), ' ', PosSet([' '], s));
  WriteLn(StartsStr('one', s), ' ', EndsText('ONE', s), ' ', AnsiContainsStr(s, 'x'), ' ', IndexStr('b', ['a', 'b']));
  WriteLn(LeftStr(s, 3), '|', RightStr(s, 30), '|', MidStr(s, 6, 3), '|', ReverseString('abc'), '|', DupeString('ab', 3));
  WriteLn(PadLeft('a', 3), '|', PadRight('a', 3), '|', PadCenter('ab', 5), '|', AddChar('0', '7', 3), '|', IfThen(true, 'y', 'n'));
  WriteLn(ReplaceStr(s, 'one', '1'), '|', DelSpace1(s), '|', DelSpace(s), '|', StuffString(s, 2, 15, '-'), '|', TrimSet(s, ['o', 'e']));
  for part in SplitString('a,b,,c,', ',') do
    Write('[', part, ']');
  WriteLn(Length(SplitString('', ',')), ' ', Length(SplitString('a b;c', ' ;')));
  WriteLn(WordCount(s, StdWordDelims), ' ', ExtractWord(3, s, StdWordDelims), ' [', ExtractDelimited(2, s, [',']), ']');
  WriteLn(AnsiProperCase(s, StdWordDelims), '|', Copy2SpaceDel(s), '|', s);
  WriteLn(Dec2Numb(255, 4, 16), ' ', Numb2Dec('zz', 36), ' ', Hex2Dec('1F'), ' ', IntToBin(5, 6), ' ', IntToRoman(1994));
  WriteLn(RomanToInt('mcmxciv'));
end.
