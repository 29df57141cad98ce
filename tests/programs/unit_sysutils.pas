{$mode objfpc}{$H+}
uses
  SysUtils;
const
  Samples: array[1..9] of double = (0, 1.5, -1234567.891, 0.00001, 0.000001234, 1e15, 123456789012345, 0.1, -0.004);
  Pictures: array[1..7] of string = ('0.00', '#,##0.0#', '000', '#.##', '0.00E+00', '0.0" kg";(0.0);"none"', '0.#%');
var
  x: double;
  picture, name: string;
  n: longint;
  year, month, day: word;
  moment: TDateTime;
  buffer: array[0..20] of char;
begin
  WriteLn(IntToStr(-5), ' ', StrToInt(' 12'), ' ', StrToIntDef('x', 7), ' ', StrToInt64('$100000000'), ' ', TryStrToInt('1.5', n));
  WriteLn(IntToHex(255, 4), ' ', IntToHex(-1, 2), ' ', BoolToStr(true), ' ', BoolToStr(false, true), ' ', StrToBool('true'));
  WriteLn('[', Trim(#9' a b '), '][', TrimLeft(' a '), '][', TrimRight(' a '), '] ', UpperCase('aZ1'), LowerCase('aZ1'));
  WriteLn(CompareText('abc', 'ABD'), ' ', CompareStr('b', 'ab'), ' ', SameText('a', 'A'), ' ', QuotedStr('it''s'));
  WriteLn(StringReplace('aXbxc', 'x', '--', [rfReplaceAll, rfIgnoreCase]), ' ', StringReplace('aaa', 'a', 'b', []));
  for x in Samples do
  begin
    Write(FloatToStr(x), ' ', FloatToStrF(x, ffFixed, 15, 2), ' ', FloatToStrF(x, ffNumber, 15, 1), ' ');
    WriteLn(FloatToStrF(x, ffExponent, 4, 2), ' ', FloatToStrF(x, ffGeneral, 4, 0), ' ', Format('%.3e %.5g %m', [x, x, x]));
    for picture in Pictures do
      if (x = 0) or (Abs(x) >= 0.1) then
        Write(FormatFloat(picture, x), ' | ');
    WriteLn;
  end;
  WriteLn(StrToFloat('2.5e1'):0:1, ' ', StrToFloatDef('2,5', -1):0:1);
  WriteLn(Format('%d|%5d|%-5d|%.3d|%x|%u|%%|%s|%6s|%-6.2s|%s', [1, 2, 3, -4, 255, -1, 'one', 'two', 'three', 'c']));
  WriteLn(Format('%f|%8.3f|%n|%*d|%1:.0f', [2.5, 3.14159, 12345.678, 4, 7]));
  WriteLn(SScanf('12 apples 2.5', '%d %s', [@n, @name]), ' ', n, ' ', name);
  moment := EncodeDate(2024, 2, 29) + EncodeTime(15, 4, 5, 60);
  WriteLn(moment:0:6, ' ', DayOfWeek(moment), ' ', DateTimeToStr(moment), ' ', IsLeapYear(1900));
  WriteLn(FormatDateTime('yyyy-mm-dd hh:mm:ss.zzz "at" ddd dddd mmm mmmm h:nn am/pm d/m/yy', moment));
  DecodeDate(IncMonth(moment, 12), year, month, day);
  WriteLn(year, ' ', month, ' ', day, ' ', Now > moment, ' ', Time < 1);
  name := '/a/b.c/d.txt';
  WriteLn(ExtractFileName(name), ' ', ExtractFileExt(name), ' ', ExtractFileDir(name), ' ', ChangeFileExt(name, '.o'));
  WriteLn(FileExists(name), ' ', DirectoryExists('.'), ' ', StrCat(StrPCopy(buffer, 'ab'), 'cd'), ' ', StrPos(buffer, 'bc'));
  WriteLn(DateToStr(StrToDate('3-12-1999')), ' ', TimeToStr(StrToTime('12:35 am')), ' ', TryStrToDate('30-2-2001', moment));
  WriteLn(StrToDateTime('3-12-1999 18:00'):0:2, ' ', StrToDateTime('6:00'):0:2);
  DefaultFormatSettings.DecimalSeparator := ',';
  WriteLn(FloatToStr(StrToFloat('2,5')));
  WriteLn(StrToInt('twelve'));
end.
