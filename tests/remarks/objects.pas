{ flags: -O2 }
program Objects;
{$mode objfpc}{$H+}
uses SysUtils;
type
  TShape = class function Area: LongInt; virtual; abstract; function Edge: LongInt; virtual; end;
  TSquare = class(TShape) side: LongInt; function Edge: LongInt; override; function Area: LongInt; override; end;
  TStrip = class(TShape) function Area: LongInt; override; end;
  TStep = class function Next: LongInt; virtual; end;
  TFirst = class(TStep) function Next: LongInt; override; end;
  TSecond = class(TStep) function Next: LongInt; override; end;
  TThird = class(TStep) function Next: LongInt; override; end;
  TFourth = class(TStep) function Next: LongInt; override; end;
var steps: array[0..4] of TStep;
var shapes: array[0..1] of TShape; lone: TShape; a, b: array[1..1000] of LongInt; i, total: LongInt; name: string;

function TShape.Edge: LongInt; begin Result := 0 end;
function TSquare.Edge: LongInt; begin Result := side end;
function TSquare.Area: LongInt; begin Result := side * Edge end; { +devirtualize: calls `TSquare.Edge` directly }
function TStrip.Area: LongInt; begin Result := 1 end;

function TStep.Next: LongInt; begin Result := 0 end;
function TFirst.Next: LongInt; begin Result := ParamCount + 1 end;
function TSecond.Next: LongInt; begin Result := ParamCount + 2 end;
function TThird.Next: LongInt; begin Result := ParamCount + 3 end;
function TFourth.Next: LongInt; begin Result := ParamCount + 4 end;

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
  steps[0] := TStep.Create; steps[1] := TFirst.Create; steps[2] := TSecond.Create;
  steps[3] := TThird.Create; steps[4] := TFourth.Create;
  for i := 0 to 4 do WriteLn(steps[i].Next); { +devirtualize: `TStep.Next` directly, and its other targets as before }
  name := ParamStr(1);
  WriteLn(lone.Area); { +devirtualize: calls `TStrip.Area` directly }
  for i := 1 to 1000 do b[i] := shapes[i and 1].Area; { +devirtualize: `TSquare.Area` or `TStrip.Area` }
  WriteLn(shapes[ParamCount].Area); { -devirtualize: several routines }
  try total := Length(name) finally WriteLn(total) end; { +try-elim: nothing within its `try` can fail }
  try Add(PLongInt(PtrUInt(ParamCount))) except WriteLn(total, a[1]) end { -try-elim: may fail }
end.
