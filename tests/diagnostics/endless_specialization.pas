{$mode delphi}
type
  TEndless<T> = class
    Left: TEndless<TArray<T>>; { error: do not come to an end }
    Right: TEndless<TEndless<T>>;
  end;
var
  Endless: TEndless<Byte>;
begin
end.
