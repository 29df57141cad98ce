{$mode objfpc}
type
  IShape = interface
    function Area: Integer;
    procedure Draw(Scale: Integer);
  end;
  TBase = class(TInterfacedObject, IShape)
  strict private
    Secret: Integer;
  public
    function Area: Integer; virtual;
    procedure Draw(Scale: Real);
    procedure Plain;
    property Size: Integer read Secret;
    property Wrong: Char read Area;
  end;
  TChild = class sealed(TBase)
    function Area: Integer;
    procedure Plain; override;
  end;
  TGrandchild = class(TChild) end;
  generic TOwner<T: TBase> = class Item: T end;
  TBadOwner = specialize TOwner<Integer>;

procedure TBase.Unknown;
begin
end;

label Out;
var
  Base: TBase;
  Owner: TOwner;
begin
  WriteLn(Base.Secret, Base.Siz, TBase.Size);
  Base.Size := 1;
  TBase.Plain;
  if Base is TAggregatedObject then raise 3;
  Base := Base as IShape;
  try goto Out finally raise end;
Out:
  inherited Create;
end.
