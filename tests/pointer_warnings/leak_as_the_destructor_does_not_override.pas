{$mode objfpc}{$H+}
{$warn hidden-method off}
type
  TOwner = class
    Part: TObject;
    constructor Create;
    destructor Destroy;
  end;

constructor TOwner.Create;
begin
  Part := TObject.Create; { pointer-leak }
end;

destructor TOwner.Destroy;
begin
  Part.Free;
end;

begin
  TOwner.Create.Free;
end.
