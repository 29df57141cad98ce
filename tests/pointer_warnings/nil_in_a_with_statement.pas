{$mode objfpc}{$H+}
type
  TQueue = record
    Head, Tail: ^Integer;
  end;

procedure Start(out Queue: TQueue);
begin
  Queue := Default(TQueue);
end;

procedure Work;
var
  Queue: TQueue;
begin
  Start(Queue);
  with Queue do
    Tail^ := 1; { pointer-nil }
end;

begin
  Work;
end.
