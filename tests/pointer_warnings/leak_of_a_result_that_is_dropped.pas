{$mode objfpc}{$H+}
uses SysUtils;
type
  TReport = class
    Title: string;
    constructor Create(Number: Integer);
  end;

constructor TReport.Create(Number: Integer);
begin
  if Number < 0 then raise Exception.Create('negative');
  Title := Format('report %d', [Number]);
end;

function NewReport(Number: Integer): TReport;
begin
  Result := TReport.Create(Number); { pointer-leak }
end;

var
  Line: string;
begin
  ReadLn(Line);
  WriteLn(NewReport(StrToInt(Line)).Title);
end.
