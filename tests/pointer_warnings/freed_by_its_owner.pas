{$mode objfpc}{$H+}
uses SysUtils;
type
  TEngine = class
    Power: Integer;
  end;
  TVehicle = class
  end;
  TCar = class(TVehicle)
    Engine: TEngine;
    Name: string;
    destructor Destroy; override;
  end;

destructor TCar.Destroy;
begin
  WriteLn(Format('scrapping %s', [Name]));
  Engine.Free;
  inherited;
end;

var
  Car: TVehicle;
  Engine: TEngine;
begin
  Engine := TEngine.Create;
  Car := TCar.Create;
  TCar(Car).Engine := Engine;
  ReadLn(TCar(Car).Name);
  Car.Free;
  WriteLn(Engine.Power); { pointer-freed }
end.
