{$mode objfpc}{$H+}
procedure Change(var S: AnsiString); begin end;
var
  Wide: UnicodeString;
  Amount: Currency = 1;
  Count: Integer;
begin
  Change(Wide); { error: AnsiString }
  Count := Wide[1]; { error: WideChar }
  Count := Amount; { error: Currency }
  Count := Amount div 2 { error: Currency }
end.
