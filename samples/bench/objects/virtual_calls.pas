{ Evaluates an expression tree of six node classes, again and again. }
program VirtualCalls;
{$mode objfpc}{$H+}
uses SysUtils;
type
  TNode = class
    function Value(X: Int64): Int64; virtual; abstract;
  end;
  TConstant = class(TNode)
    Number: Int64;
    function Value(X: Int64): Int64; override;
  end;
  TVariable = class(TNode)
    function Value(X: Int64): Int64; override;
  end;
  TPair = class(TNode)
    Left, Right: TNode;
  end;
  TSum = class(TPair)
    function Value(X: Int64): Int64; override;
  end;
  TProduct = class(TPair)
    function Value(X: Int64): Int64; override;
  end;
  TRemainder = class(TPair)
    function Value(X: Int64): Int64; override;
  end;
  TLarger = class(TPair)
    function Value(X: Int64): Int64; override;
  end;
  TPairClass = class of TPair;

function TConstant.Value(X: Int64): Int64;
begin
  Result := Number;
end;

function TVariable.Value(X: Int64): Int64;
begin
  Result := X;
end;

function TSum.Value(X: Int64): Int64;
begin
  Result := Left.Value(X) + Right.Value(X);
end;

function TProduct.Value(X: Int64): Int64;
begin
  Result := Left.Value(X) * Right.Value(X) and $FFFFFF;
end;

function TRemainder.Value(X: Int64): Int64;
begin
  Result := (Left.Value(X) + Right.Value(X)) mod 1009;
end;

function TLarger.Value(X: Int64): Int64;
var
  Other: Int64;
begin
  Result := Left.Value(X);
  Other := Right.Value(X);
  if Other > Result then Result := Other;
end;

function Grow(Depth: Integer): TNode;
const
  Kinds: array[0..3] of TPairClass = (TSum, TProduct, TRemainder, TLarger);
var
  Pair: TPair;
begin
  if (Depth = 0) and (Random(2) = 0) then Exit(TVariable.Create);
  if Depth = 0 then
  begin
    Result := TConstant.Create;
    TConstant(Result).Number := Random(100);
    Exit;
  end;
  Pair := Kinds[Random(4)].Create;
  Pair.Left := Grow(Depth - 1);
  Pair.Right := Grow(Depth - 1);
  Result := Pair;
end;

var
  Tree: TNode;
  Rounds, X: Integer;
  Total: Int64;
begin
  ReadLn(Rounds);
  RandSeed := 1;
  Tree := Grow(7);
  Total := 0;
  for X := 1 to Rounds do Inc(Total, Tree.Value(X));
  WriteLn(Total);
end.
