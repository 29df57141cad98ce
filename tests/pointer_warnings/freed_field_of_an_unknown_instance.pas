{$mode objfpc}{$H+}
type
  TCache = class
    Data: PInteger;
    Count: Integer;
    procedure Clear;
    function First: Integer;
  end;

procedure TCache.Clear;
begin
  FreeMem(Data);
  Count := 0;
end;

function TCache.First: Integer;
begin
  Clear;
  Result := Data[0]; { pointer-freed }
end;

begin
end.
