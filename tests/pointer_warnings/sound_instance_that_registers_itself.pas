{$mode objfpc}{$H+}
uses Contnrs;
var
  All: TObjectList;
type
  TThing = class
    constructor Create;
  end;

constructor TThing.Create;
begin
  All.Add(Self);
end;

procedure Make;
begin
  TThing.Create;
end;

begin
  All := TObjectList.Create;
  while not Eof do
  begin
    ReadLn;
    Make;
  end;
  All.Free;
end.
