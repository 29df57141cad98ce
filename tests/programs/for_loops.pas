{ What a for loop leaves in its variable, at the ends of 64-bit types, and when a callee changes it. }
var
  i, count: longint;
  big, top: int64;
  q: qword;

procedure Skip;
begin
  Inc(i, 2);
end;

procedure Peek;
begin
  Write(i, ' ');
end;

procedure Local(last: longint);
var
  k: longint;
begin
  k := -1;
  for k := 1 to last do
    if k = 7 then
      Break
    else if Odd(k) then
      Continue
    else
      Write(k, ' ');
  WriteLn('left ', k);
end;

begin
  ReadLn(top);
  Local(0);
  Local(4);
  Local(9);
  for i := 3 downto 1 do
    Peek;
  WriteLn('left ', i);
  for i := 1 to 9 do
  begin
    Peek;
    Skip;
  end;
  WriteLn('left ', i);
  count := 0;
  for big := top - 2 to top do
    Inc(count);
  for big := -top downto -top - 1 do
    Inc(count, 10);
  for q := qword(top) - 1 to qword(top) + 2 do
    Inc(count, 100);
  for q := 1 downto 0 do
    Inc(count, 1000);
  WriteLn(count, ' ', big, ' ', q);
end.
