{$mode objfpc}
type
  TThing = class
    Count: Integer;

procedure Run;
begin
end;

begin
end.
