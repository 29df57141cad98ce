{ Variant without the unit Variants: System's own text of reals and dates, and what a variant owns. }
{$mode objfpc}{$H+}
type
  TNoisy = class(TInterfacedObject)
    destructor Destroy; override;
  end;
  THolder = record
    Values: array[0..1] of Variant;
  end;

destructor TNoisy.Destroy;
begin
  WriteLn('destroyed');
end;

function Doubled(V: Variant): Variant;
begin
  V := V + V;
  Result := V;
end;

procedure Hold;
var
  Counted: IUnknown;
  A, B: THolder;
  List: array of Variant;
begin
  Counted := TNoisy.Create;
  A.Values[1] := Counted;
  Counted := nil;
  B := A;
  SetLength(List, 2);
  List[0] := B.Values[1];
  A.Values[1] := 'text';
  B.Values[1] := B.Values[0];
  WriteLn('held ', TVarData(List[0]).vType = varUnknown, ' ', TVarData(B.Values[1]).vType = varEmpty);
end;

const
  Reals: array[0..11] of Double = (0, 1, -2.5, 0.1, 1 / 3, 123456.789, 0.00001, -0.000001234, 1e14, 1e15, 1.5e300, 100);
  Moments: array[0..6] of TDateTime = (0, 0.75, 1, 36585, 36586.5, 45657.999, -400.25);
var
  V, W: Variant;
  X: Double;
  Moment: TDateTime;
  Amount: Currency;
  Number: LongInt;
begin
  for X in Reals do
    WriteLn(Variant(X));
  for Moment in Moments do
  begin
    V := Moment;
    WriteLn(V);
  end;
  Amount := -12.5;
  V := Amount;
  WriteLn(V, ' ', V * 8, ' ', V < 0);
  V := 'ab';
  WriteLn(Doubled(V), ' ', V, ' ', Doubled(MaxLongint), ' ', Doubled(0.25));
  V := '41';
  Number := V + 1;
  W := 'TRUE';
  if W then
    WriteLn(Number, ' ', not W, ' ', V = 41, ' ', V = Null);
  VarCast(W, V, varDouble);
  WriteLn(TVarData(W).vDouble:0:1);
  Hold;
end.
