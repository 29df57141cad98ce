{$mode objfpc}{$H+}
uses SysUtils;
var
  Last: Exception;
begin
  try
    raise Exception.Create('no');
  except
    on E: Exception do Last := E;
  end;
  WriteLn(Last.Message); { pointer-freed }
end.
