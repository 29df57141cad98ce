{$mode objfpc}{$H+}
uses Generics.Collections;

function Sum: Integer;
var
  Values: specialize TList<Integer>;
  Value: Integer;
begin
  Values := specialize TList<Integer>.Create; { pointer-leak }
  while not SeekEof do
  begin
    Read(Value);
    Values.Add(Value);
  end;
  Result := 0;
  for Value in Values do
    Inc(Result, Value);
end;

begin
  WriteLn(Sum);
end.
