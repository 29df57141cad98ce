{$mode objfpc}
type
  TThing = class
    Count: Integer;

procedure Run; { error: an `end` is missing }
begin
end;

begin
end.
