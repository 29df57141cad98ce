{$mode objfpc}{$H+}
type
  TShared = class
    Users: Integer;
    procedure FreeInstance; override;
  end;

procedure TShared.FreeInstance;
begin
  Dec(Users);
  if Users = 0 then inherited;
end;

procedure LeaveTwice(Shared: TShared);
begin
  Shared.Free;
  Shared.Free;
end;

var
  Shared: TShared;
begin
  Shared := TShared.Create;
  Shared.Users := 2;
  LeaveTwice(Shared);
end.
