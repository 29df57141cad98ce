{$mode delphi}
type
  TEndless<T> = class
    Left: TEndless<TArray<T>>;
    Right: TEndless<TEndless<T>>;
  end;
var
  Endless: TEndless<Byte>;
begin
end.
