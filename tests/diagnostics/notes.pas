program Notes;
{$mode objfpc}{$H+}
uses
  Math, { note: nothing of the unit `Math` }
  StrUtils, SysUtils;
label Again;
var
  Spare: Integer; { note: `Spare` is never used }
  Last: Integer; { note: `Last` is assigned, but never read }
  Count: Integer;
  Letter: Char;

function Endless(N: Integer): Integer; { note: nothing calls `Endless` }
begin
  Endless := Endless(N + 1);
end;

procedure Later; forward;

function Sign(N: Integer): Integer;
var
  Doubled: Integer;
  Unused: string; { note: `Unused` is never used }
begin
  Doubled := 0; { note: this value of `Doubled` }
  Doubled := 2 * N;
  Last := Doubled;
  N := Doubled; { note: this value of `N` }
  if Doubled < 0 then Exit(-1) else Exit(1);
  Later; { note: can never run }
  Later;
end;

{ Each value here is read: by the next iteration, a handler or a `finally`. }
procedure Later;
var
  Previous, Stage, I: Integer;
begin
  Previous := 0;
  for I := 1 to 3 do
  begin
    WriteLn(Previous);
    Previous := I;
    if I = 2 then Continue;
  end;
  try
    Stage := 1;
    WriteLn(StrToInt('x'));
    Stage := 2;
  except
    on E: Exception do WriteLn(Stage);
  end;
  try
    Stage := 3;
    Exit;
  finally
    WriteLn(Stage);
  end;
end;

procedure Quiet;
var
  {$push}{$warn 5025 off}
  Allowed: Integer;
  {$pop}{$hints off}
  AlsoAllowed: Integer;
  {$hints on}
  Told: Integer; { note: `Told` is never used }
  Cell: ^Integer;
begin
  New(Cell);
  Dispose(Cell);
  Cell := nil;
end;

begin
  Count := 0;
Again:
  WriteLn(ReverseString('on'), Sign(Count));
  Quiet;
  for Letter in 'abc' do
    Break;
  if Count > 2 then Halt;
  Count := Count + 1;
  goto Again;
  WriteLn; { note: can never run }
end.
