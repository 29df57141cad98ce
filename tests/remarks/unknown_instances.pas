{ flags: -O2 }
program UnknownInstances;
{$mode objfpc}
type
  TShape = class function Edge: LongInt; virtual; function Kind: LongInt; virtual; end;
  TSquare = class(TShape) side: LongInt; function Edge: LongInt; override; function Kind: LongInt; override; end;
  TStrip = class(TShape) function Kind: LongInt; override; end;
  TRing = class(TShape) function Kind: LongInt; override; end;
var
  hidden: array[0..3] of PtrUInt;
  i, total: LongInt;

function TShape.Edge: LongInt; begin Result := 0 end;
function TSquare.Edge: LongInt; begin Result := side end;
function TShape.Kind: LongInt; begin Result := 0 end;
function TSquare.Kind: LongInt; begin Result := 1 end;
function TStrip.Kind: LongInt; begin Result := 2 end;
function TRing.Kind: LongInt; begin Result := 3 end;

begin
  hidden[0] := PtrUInt(TShape.Create); hidden[1] := PtrUInt(TSquare.Create);
  hidden[2] := PtrUInt(TStrip.Create); hidden[3] := PtrUInt(TRing.Create);
  for i := 0 to 3 do
  begin
    Inc(total, TShape(hidden[i]).Edge); { +devirtualize: `TSquare.Edge` directly, and its other targets as before }
    Inc(total, TShape(hidden[i]).Kind); { -devirtualize: several routines }
  end;
  WriteLn(total);
end.
