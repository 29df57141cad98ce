{$mode objfpc}{$H+}
type
  TThing = class
    Name: string;
  end;
var
  Thing, Other: TThing;
begin
  Thing := TThing.Create;
  Other := Thing;
  Thing.Destroy;
  Other.Destroy; { pointer-twice }
end.
