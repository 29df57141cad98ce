{ flags: -O2 }
program Objects;
{$mode objfpc}{$H+}
uses SysUtils;
type
  TShape = class function Area: LongInt; virtual; abstract; function Edge: LongInt; virtual; end;
  TSquare = class(TShape) side: LongInt; function Edge: LongInt; override; function Area: LongInt; override; end;
  TStrip = class(TShape) function Area: LongInt; override; end;
var shapes: array[0..1] of TShape; lone: TShape; a, b: array[1..1000] of LongInt; i, total: LongInt; name: string;

function TShape.Edge: LongInt; begin Result := 0 end;
function TSquare.Edge: LongInt; begin Result := side end;
function TSquare.Area: LongInt; begin Result := side * Edge end; { +devirtualize: calls `TSquare.Edge` directly }
function TStrip.Area: LongInt; begin Result := 1 end;

procedure Add(p: PLongInt);
var i: LongInt;
begin
  for i := 1 to 1000 do a[i] := a[i] + b[i]; { +vectorize: lanes }
  total := 0; { -dead-stores: a handler may then look at memory }
  p^ := 1;
  total := 1
end;

begin
  shapes[0] := TSquare.Create; shapes[1] := TStrip.Create; lone := TStrip.Create;
  name := ParamStr(1);
  WriteLn(lone.Area); { +devirtualize: calls `TStrip.Area` directly }
  for i := 1 to 1000 do b[i] := shapes[i and 1].Area; { +devirtualize: `TSquare.Area` or `TStrip.Area` }
  WriteLn(shapes[ParamCount].Area); { -devirtualize: several routines }
  try total := Length(name) finally WriteLn(total) end; { +try-elim: nothing within its `try` can fail }
  try Add(PLongInt(PtrUInt(ParamCount))) except WriteLn(total, a[1]) end { -try-elim: may fail }
end.
