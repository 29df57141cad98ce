{$mode delphi}
type
  TPair<T> = record { error: generics are not supported }
    First, Second: T
  end;
begin
end.
