unit Ping;
interface
const
  Title = 'first';
var
  Count: Integer;
procedure Serve(n: Integer);
implementation
uses Pong;
procedure Serve(n: Integer);
begin
  Inc(Ping.Count);
  if n > 0 then Return(n - 1)
end;
initialization
  WriteLn('Ping starts')
finalization
  WriteLn('Ping ends')
end.
