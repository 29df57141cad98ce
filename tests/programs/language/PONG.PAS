unit Pong;
{$mode objfpc}
interface
const
  Title = 'second';
var
  Count: Integer;
procedure Return(n: Integer);
implementation
uses Ping;
procedure Return(n: Integer);
begin
  Inc(Count, 10);
  Serve(n)
end;
begin
  WriteLn('Pong starts')
end.
