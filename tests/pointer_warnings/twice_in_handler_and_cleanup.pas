{$mode objfpc}{$H+}
uses SysUtils;

procedure Work(Count: Integer);
var
  Helper: TObject;
begin
  Helper := TObject.Create;
  try
    if Count < 0 then
    begin
      Helper.Free;
      raise Exception.Create('negative');
    end;
  finally
    Helper.Free; { pointer-twice }
  end;
end;

var
  Count: Integer;
begin
  Read(Count);
  Work(Count);
end.
