{$mode objfpc}
type
  TLater = class; { error: never declared in full }
  TThing = class
    procedure Run(Times: Integer); { error: has no body }
  end;
begin
end.
