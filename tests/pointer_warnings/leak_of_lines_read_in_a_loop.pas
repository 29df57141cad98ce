{$mode objfpc}{$H+}
uses Classes, SysUtils;

procedure Show;
var
  Lines: TStringList;
  Line: string;
  I: Integer;
begin
  Lines := TStringList.Create; { pointer-leak }
  while not Eof do
  begin
    ReadLn(Line);
    Lines.Add(UpperCase(Line));
  end;
  for I := 0 to Lines.Count - 1 do
    WriteLn(Lines[I]);
end;

begin
  Show;
end.
