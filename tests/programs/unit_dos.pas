{ Dos agrees with SysUtils about the date. }
uses
  SysUtils, Dos;
var
  before, moment: TDateTime;
  year, month, day, weekday, hour, minute, second, hundredths: word;
  stamp: DateTime;
  bits: longint;
  f: text;
begin
  repeat
    before := Now;
    GetDate(year, month, day, weekday);
    GetTime(hour, minute, second, hundredths);
  until Trunc(before) = Trunc(Now);
  moment := EncodeDate(year, month, day) + EncodeTime(hour, minute, second, hundredths * 10);
  WriteLn(Abs(moment - before) < 0.01, ' ', weekday + 1 = DayOfWeek(before));
  UnpackTime(710109373, stamp);
  PackTime(stamp, bits);
  with stamp do
    WriteLn(Year, ' ', Month, ' ', Day, ' ', Hour, ' ', Min, ' ', Sec, ' ', bits);
  Assign(f, 'dos.tmp');
  Rewrite(f);
  SetFTime(f, bits);
  bits := 0;
  GetFTime(f, bits);
  WriteLn(bits);
  Close(f);
  Erase(f);
end.
