{$mode objfpc}{$H+}
type
  TAccount = class
    Cents: Integer;
  end;

procedure Open(Account: TAccount);
begin
  Account := TAccount.Create; { pointer-leak }
end;

var
  Account: TAccount;
  Cents: Integer;
begin
  Open(Account);
  while not SeekEof do
  begin
    Read(Cents);
    if Cents > 0 then
      Inc(Account.Cents, Cents); { pointer-nil }
  end;
end.
