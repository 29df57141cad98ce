{$mode objfpc}
type
  TLater = class;
  TThing = class
    procedure Run(Times: Integer);
  end;
begin
end.
