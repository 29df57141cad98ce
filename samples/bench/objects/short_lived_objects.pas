{ Makes and frees small instances, some of them behind counted interfaces. }
program ShortLivedObjects;
{$mode objfpc}{$H+}
uses SysUtils;
type
  TVector = class
    X, Y: Int64;
    constructor Create(AX, AY: Int64);
    function Plus(Other: TVector): TVector;
  end;
  IToken = interface
    function Weight: Int64;
  end;
  TToken = class(TInterfacedObject, IToken)
    FWeight: Int64;
    constructor Create(AWeight: Int64);
    function Weight: Int64;
  end;

constructor TVector.Create(AX, AY: Int64);
begin
  inherited Create;
  X := AX;
  Y := AY;
end;

function TVector.Plus(Other: TVector): TVector;
begin
  Result := TVector.Create((X + Other.X) and $FFFF, Y xor Other.Y);
end;

constructor TToken.Create(AWeight: Int64);
begin
  FWeight := AWeight;
end;

function TToken.Weight: Int64;
begin
  Result := FWeight;
end;

var
  Recent: array[0..63] of IToken;
  Position, Step, Next: TVector;
  Rounds, I: Integer;
  Total: Int64;
begin
  ReadLn(Rounds);
  Position := TVector.Create(0, 0);
  Total := 0;
  for I := 1 to Rounds do
  begin
    Step := TVector.Create(I, 3 * I);
    try
      Next := Position.Plus(Step);
    finally
      Step.Free;
    end;
    Position.Free;
    Position := Next;
    if Recent[I and 63] <> nil then Inc(Total, Recent[I and 63].Weight);
    Recent[I and 63] := TToken.Create(Position.X);
  end;
  WriteLn(Total, ' ', Position.Y);
end.
