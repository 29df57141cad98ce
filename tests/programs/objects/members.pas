{ Visibility, nested types, class members, properties of every form, and published members. }
program Members;
{$mode objfpc}{$H+}
uses SysUtils;
type
  {$M+} TVisible = class end; {$M-}
  TNotify = procedure(Sender: TObject; Code: Integer) of object;
  TNamer = function(Count: Integer): string of object;
  TMessage = record Id: Cardinal; Value: Integer end;
  TShapeClass = class of TShape;

  TShape = class abstract(TVisible)
  public type
    TKind = (skRound, skSquare);
    TCorner = record X, Y: Integer end;
    PLink = ^TLink;
    TLink = record Next: PLink end;
    TPen = class
    public
      Width: Integer;
      function Describe: string;
    end;
  const
    Sides = 4;
    Names: array[TKind] of string = ('round', 'square');
  strict private
    class var FCount: Integer;
    class function GetTwice: Integer; static;
  private
    FCorner: TCorner;
    FCells: array[0..3] of Integer;
    FOnChange: TNotify;
    function GetCell(Index: Integer): Integer;
    procedure SetCell(Index, Value: Integer);
    function GetGrid(Row, Column: Integer): Integer;
    function GetNamed(const Name: string): string;
  protected
    function Area: Integer; virtual; abstract;
    property Hidden: Integer read FCorner.Y write FCorner.Y;
  public
    class constructor Prepare;
    class destructor Finish;
    constructor Create; virtual;
    class function Kind: TKind; virtual;
    class function Make: TShape;
    procedure Grow(By: Integer); overload; virtual;
    procedure Handle(var Message: TMessage); message 7;
    procedure DefaultHandler(var Message); override;
    class property Count: Integer read FCount write FCount;
    class property Twice: Integer read GetTwice;
    property X: Integer read FCorner.X write FCorner.X default 0;
    property First: Integer index 0 read GetCell write SetCell;
    property Last: Integer read FCells[3];
    property Cells[Index: Integer]: Integer read GetCell write SetCell; default;
    property Grid[Row, Column: Integer]: Integer read GetGrid;
    property Named[const Name: string]: string read GetNamed;
    property OnChange: TNotify read FOnChange write FOnChange;
  published
    Pen: TVisible;
    procedure Changed(Sender: TObject; Code: Integer); virtual;
  end;

  TSquare = class sealed(TShape)
  protected
    function Area: Integer; override; final;
  public
    constructor Create; override;
    class function Kind: TKind; override;
    procedure Grow(By: Integer); override;
    procedure Grow(const By: string); overload;
    procedure Changed(Sender: TObject; Code: Integer); override;
    function Repeated(Times: Integer): string;
    property Hidden;
  end;

  TPicky = class
    constructor Create(Accepts: Boolean);
  end;

function TShape.TPen.Describe: string;
begin Result := ClassName + ' of ' + IntToStr(Width * Sides) end;
class function TShape.GetTwice: Integer;
begin Result := 2 * FCount end;
function TShape.GetCell(Index: Integer): Integer;
begin GetCell := FCells[Index] end;
procedure TShape.SetCell(Index, Value: Integer);
begin
  FCells[Index] := Value;
  if Assigned(OnChange) then OnChange(Self, Index);
end;
function TShape.GetGrid(Row, Column: Integer): Integer;
begin Result := Self[2 * Row + Column] end;
function TShape.GetNamed(const Name: string): string;
begin Result := Name + '!' end;
class constructor TShape.Prepare;
begin FCount := 100 end;
class destructor TShape.Finish;
begin WriteLn('finish at ', Count); Flush(Output) end;
constructor TShape.Create;
begin Count := Count + 1 end;
class function TShape.Kind: TKind;
begin Result := skRound end;
class function TShape.Make: TShape;
begin Result := Create end;
procedure TShape.Grow(By: Integer);
  procedure Step; begin X := X + By end;
begin Step end;
procedure TShape.Handle(var Message: TMessage);
begin Message.Value := Area end;
procedure TShape.DefaultHandler(var Message);
begin TMessage(Message).Value := -1 end;
procedure TShape.Changed(Sender: TObject; Code: Integer);
begin WriteLn('shape changed ', Code) end;

function TSquare.Area: Integer;
begin Result := X * X end;
constructor TSquare.Create;
begin inherited; X := 2 end;
class function TSquare.Kind: TKind;
begin Result := Succ(inherited Kind) end;
procedure TSquare.Grow(By: Integer);
begin inherited Grow(2 * By) end;
procedure TSquare.Grow(const By: string);
begin Grow(StrToInt(By)) end;
procedure TSquare.Changed(Sender: TObject; Code: Integer);
begin Write(Sender.ClassName, ': '); inherited end;
function TSquare.Repeated(Times: Integer): string;
begin Result := StringOfChar('s', Times + X) end;

constructor TPicky.Create(Accepts: Boolean);
begin if not Accepts then Fail end;

procedure Show(const Items: array of const);
begin WriteLn(Items[0].VType, ' ', Items[0].VObject.ClassName, ' ', Items[1].VType, ' ', Items[1].VClass.ClassName) end;

const
  Makers: array[0..0] of TShapeClass = (TSquare);
  Nobody: TNotify = nil;
var
  Shape, Other: TShape;
  Method: TMethod;
  Namer: TNamer;
  Message: TMessage;
begin
  Shape := Makers[0].Make;
  WriteLn(Shape.ClassName, ' ', TShape.Names[Shape.Kind], ' ', TShape.Count, ' ', Shape.Twice, ' ', TSquare.InstanceSize);
  Shape.OnChange := @Shape.Changed;
  Shape.First := 5;
  Shape[3] := 8;
  Shape.OnChange := Nobody;
  Shape.Cells[1] := 6;
  WriteLn(Shape.Grid[0, 1], Shape.First, Shape.Last, ' ', Shape.Named['ab'][3], ' ', Shape.OnChange = nil);
  with Shape as TSquare do
  begin
    Grow('3');
    Hidden := 9;
    Namer := @Repeated;
    WriteLn(X, ' ', Hidden, ' ', Namer(1));
  end;
  Method.Code := Shape.MethodAddress('CHANGED');
  Method.Data := Shape;
  TNotify(Method)(Shape, 42);
  WriteLn(TShape.MethodName(Method.Code), ' ', Shape.MethodAddress('Grow') = nil, ' ', Shape.FieldAddress('pen') = @Shape.Pen);
  Message.Id := 7; Shape.Dispatch(Message); Write(Message.Value, ' ');
  Message.Id := 8; Shape.Dispatch(Message); WriteLn(Message.Value);
  with TShape.TPen.Create do begin Width := 3; WriteLn(Describe); Free end;
  Other := nil;
  WriteLn(Other is TShape, ' ', Shape is Makers[0], ' ', Shape.ClassParent = TShape, ' ', Shape.InheritsFrom(TObject));
  WriteLn(Shape.UnitName, ' ', Shape.ToString, ' ', Shape.Equals(Other), ' ', Shape.ClassNameIs('tsquare'));
  WriteLn(TPicky.Create(False) = nil, ' ', TPicky.Create(True) = nil);
  Show([Shape, TShape]);
  FreeAndNil(Shape);
  Shape.Free;
end.
