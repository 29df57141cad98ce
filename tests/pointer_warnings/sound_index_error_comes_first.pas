{$mode objfpc}{$H+}
uses SysUtils, FGL;
{$R+}

function Element(const Values: array of Int64; Position: Integer): Int64;
begin
  Result := Values[Position];
end;

procedure Attempt(Position: Integer);
var
  Empty: specialize TFPGList<Integer>;
  Values: array of Int64;
begin
  Empty := specialize TFPGList<Integer>.Create;
  try
    WriteLn(Empty[Position]);
  except
    WriteLn('not in the list');
  end;
  Empty.Free;
  SetLength(Values, Position);
  WriteLn(Element(Values, Position));
end;

var
  Position: Integer;
begin
  Read(Position);
  Attempt(Position);
end.
