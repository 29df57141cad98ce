{$mode objfpc}{$H+}
uses SysUtils;
type
  TPair = class
    First, Second: TObject;
    constructor Create(Count: Integer);
    destructor Destroy; override;
  end;

constructor TPair.Create(Count: Integer);
begin
  First := TObject.Create;
  if Count < 0 then raise Exception.Create('negative');
  Second := TObject.Create;
end;

destructor TPair.Destroy;
begin
  Second.Free;
  First.Free;
end;

procedure Attempt(Count: Integer);
var
  Pair: TPair;
begin
  Pair := nil;
  try
    try
      Pair := TPair.Create(Count);
      WriteLn(Pair.Second.ClassName);
    finally
      Pair.Free;
    end;
  except
    on E: Exception do WriteLn(E.Message);
  end;
end;

var
  Count: Integer;
begin
  Attempt(-1);
  Read(Count);
  Attempt(Count);
end.
