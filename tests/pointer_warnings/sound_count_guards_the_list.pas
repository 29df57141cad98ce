{$mode objfpc}{$H+}
{$I list.inc}

var
  Stack: PNode;
  Count, Value: Integer;
begin
  Stack := nil;
  Count := 0;
  while not SeekEof do
  begin
    Read(Value);
    if Value > 0 then
    begin
      Push(Stack, Value);
      Inc(Count);
    end
    else if Count > 0 then
    begin
      WriteLn(Pop(Stack));
      Dec(Count);
    end;
  end;
end.
