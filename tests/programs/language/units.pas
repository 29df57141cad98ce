program Units;
uses Ping, Pong;
var
  Count: Integer = 100;
begin
  Serve(3);
  WriteLn(Count, ' ', Ping.Count, ' ', Pong.Count, ' ', Units.Count, ' ', Title, ' ', System.Length(Ping.Title))
end.
