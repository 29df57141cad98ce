{ An expression on globals survives a call to a recursive routine that changes other globals.
  Try: pasq diff samples/alias/basic.pas --run -O1 --alias basic --base '-O1 --alias none' }
program Basic;

var
  width, height, calls, total: longint;

procedure Count(n: longint);
begin
  calls := calls + 1;
  if n > 0 then Count(n - 1)
end;

procedure Survey;
var
  i: longint;
begin
  for i := 1 to 1000 do
  begin
    total := total + width * height;
    Count(2);
    total := total + width * height
  end
end;

begin
  width := 3 + ParamCount;
  height := 4 + ParamCount;
  Survey;
  WriteLn(total, ' ', calls)
end.
