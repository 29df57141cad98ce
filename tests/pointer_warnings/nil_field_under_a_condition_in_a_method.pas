{$mode objfpc}{$H+}
uses Classes;
type
  TLog = class
    Lines: TStringList;
    procedure Add(const Line: string);
  end;

procedure TLog.Add(const Line: string);
begin
  if Line <> '' then
    Lines.Add(Line); { pointer-nil }
end;

var
  Log: TLog;
  Line: string;
begin
  Log := TLog.Create;
  ReadLn(Line);
  Log.Add(Line);
  Log.Free;
end.
