{ An out argument is cleared before any other argument is evaluated. }
{$mode objfpc}{$H+}
var
  s: string;

procedure Fill(seen: string; out target: string);
begin
  WriteLn('[', seen, '][', target, ']');
  target := 'filled';
end;

begin
  s := StringOfChar('x', 3);
  Fill(s, s);
  WriteLn(s);
end.
