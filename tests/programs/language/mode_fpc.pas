{ Words of other modes are free, comments { nest }, and a function's name is its result. }
var
  Result, Out, Try, Class: Integer;
  Local, Name, Index: Integer;

function Power(n: Integer): Integer;
begin
  Power := 1;
  while Power < n do
    Power := Power * 2
end;

function Depth: Integer;
begin
  Dec(Out);
  Depth := 1;
  if Out > 0 then
    Depth := Depth + Depth()
end;

begin
  Result := MaxInt;
  Inc(Result);
  Out := 3; Try := 1; Class := 2; Local := 3; Name := 4; Index := 5;
  WriteLn(Result, ' ', Power(100), ' ', Depth, ' ', SizeOf(string), ' ', Try + Class + Local + Name + Index)
end. Anything may follow: it's { not read
