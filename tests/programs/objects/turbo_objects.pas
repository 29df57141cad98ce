{ Turbo Pascal's object types, in a mode where `class` and `try` are still names. }
{$mode tp}
type
  PNode = ^TNode;
  TNode = object
    Weight: Integer;
    constructor Init(AWeight: Integer);
    destructor Done; virtual;
    function Total: Integer; virtual;
  private
    Spare: Byte;
  end;
  PPair = ^TPair;
  TPair = object(TNode)
    Other: PNode;
    constructor Init(AWeight: Integer; AOther: PNode);
    destructor Done; virtual;
    function Total: Integer; virtual;
  end;
  TPoint = object
    X, Y: Integer;
    procedure Move(By: Integer);
  end;

constructor TNode.Init;
begin if AWeight < 0 then Fail; Weight := AWeight end;
destructor TNode.Done;
begin WriteLn('done ', Weight) end;
function TNode.Total: Integer;
begin Total := Weight end;
constructor TPair.Init(AWeight: Integer; AOther: PNode);
begin if not inherited Init(AWeight) then Fail; Other := AOther end;
destructor TPair.Done;
begin Dispose(Other, Done); TNode.Done end;
function TPair.Total: Integer;
begin Total := TNode.Total + Other^.Total end;
procedure TPoint.Move(By: Integer);
begin with Self do Inc(X, By) end;

procedure Weigh(var Node: TNode);
begin WriteLn(Node.Total, ' ', SizeOf(Node), ' ', TypeOf(Node) = TypeOf(TPair)) end;

const
  Origin: TPoint = (X: 1; Y: 2);
  Fixed: TNode = (Weight: 9);
var
  Node: PNode;
  Pair: PPair;
  Local: TNode;
  class, try, on, property: Integer;
begin
  Node := New(PPair, Init(1, New(PNode, Init(2))));
  Weigh(Node^);
  Weigh(Fixed);
  Local.Init(5);
  Weigh(Local);
  New(Pair, Init(-1, nil));
  WriteLn(Pair = nil);
  Dispose(Node, Done);
  Origin.Move(4);
  class := Origin.X; try := class; on := try; property := on;
  WriteLn(property, ' ', SizeOf(TPoint));
end.
