{ Crt writes no escape codes into a pipe, and takes its keys from the input. }
uses
  Crt;
var
  name: string;
begin
  ClrScr;
  TextColor(Yellow + Blink);
  TextBackground(Blue);
  GotoXY(5, 3);
  Write('hi');
  WriteLn(' ', WhereX, ' ', WhereY, ' ', TextAttr);
  Window(10, 10, 20, 12);
  ClrEol;
  CursorOff;
  ReadLn(name);
  WriteLn(name, ' ', KeyPressed, ' ', ReadKey, ' ', Ord(ReadKey), ' ', Ord(ReadKey), ' ', WhereY);
end.
