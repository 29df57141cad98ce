{$mode objfpc}{$H+}
uses Classes, SysUtils;

function Names: TStringList;
var
  Line: string;
begin
  Result := TStringList.Create;
  try
    while not Eof do
    begin
      ReadLn(Line);
      Result.Add(Trim(Line));
    end;
  finally
    Result.Free;
  end;
end;

begin
  WriteLn(Names.Count); { pointer-freed }
end.
