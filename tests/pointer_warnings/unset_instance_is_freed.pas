{$mode objfpc}{$H+}
procedure Tidy;
var
  Helper: TObject;
begin
  Helper.Free; { pointer-unset }
end;

begin
  Tidy;
end.
