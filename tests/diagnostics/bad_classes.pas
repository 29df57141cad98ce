{$mode objfpc}
type
  IShape = interface
    function Area: Integer;
    procedure Draw(Scale: Integer);
  end;
  TBase = class(TInterfacedObject, IShape) { error: does not implement }
  strict private
    Secret: Integer;
  public
    function Area: Integer; virtual;
    procedure Draw(Scale: Real);
    procedure Plain;
    property Size: Integer read Secret;
    property Wrong: Char read Area; { error: cannot read the property }
  end;
  TChild = class sealed(TBase)
    function Area: Integer; { warning: hides the virtual method }
    procedure Plain; override; { error: to override }
  end;
  TGrandchild = class(TChild) end; { error: is sealed }
  generic TOwner<T: TBase> = class Item: T end;
  TBadOwner = specialize TOwner<Integer>; { error: must be a kind of }

procedure TBase.Unknown; { error: declares no method }
begin
end;

label Out;
var
  Base: TBase;
  Owner: TOwner; { error: needs type arguments }
begin
  WriteLn(Base.Secret, Base.Siz, TBase.Size); { error: strict private } { error: no member } { error: an instance }
  Base.Size := 1; { error: read-only }
  TBase.Plain; { error: belongs to an instance }
  if Base is TAggregatedObject then raise 3; { error: not related } { error: an instance of a class }
  Base := Base as IShape; { error: has no GUID }
  try goto Out finally raise end; { error: cannot enter or leave } { error: needs an exception }
Out:
  inherited Create; { error: only stand in a method }
end.
