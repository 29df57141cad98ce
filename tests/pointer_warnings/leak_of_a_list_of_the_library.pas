{$mode objfpc}{$H+}
uses Classes;

function CountOf(const Text: string): Integer;
var
  Words: TStringList;
begin
  Words := TStringList.Create; { pointer-leak }
  Words.CommaText := Text;
  Result := Words.Count;
end;

var
  Line: string;
begin
  ReadLn(Line);
  WriteLn(CountOf(Line));
end.
