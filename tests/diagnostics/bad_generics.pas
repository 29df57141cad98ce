{$mode delphi}
type
  TBox<T> = class
    function Twice(X: T): T;
  end;

function TBox<T>.Twice(X: T): T;
begin
  Result := X * 2; { error: cannot be applied }
end;

var
  Numbers: TBox<Integer>;
  Truths: TBox<Boolean>;
begin
end.
