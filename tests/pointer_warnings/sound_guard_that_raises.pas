{$mode objfpc}{$H+}
uses SysUtils;

procedure Require(Cell: PInteger);
begin
  if Cell = nil then raise Exception.Create('no cell');
end;

function ValueOf(Cell: PInteger): Integer;
begin
  Require(Cell);
  Result := Cell^;
end;

begin
  try
    WriteLn(ValueOf(nil));
  except
    on E: Exception do WriteLn(E.Message);
  end;
end.
