{ Where Delphi calls a procedural variable, and where it means the variable or the routine in it. }
{$mode delphi}
program classic_routine_values;
type
  TSource = function: Integer;
  TScaled = function(by: Integer = 3): Integer;
  TAction = procedure;

function Seven: Integer;
begin
  Result := 7;
end;

function Scaled(by: Integer): Integer;
begin
  Result := 7 * by;
end;

procedure Greet;
begin
  WriteLn('hello');
end;

procedure Show(n: Integer); overload;
begin
  WriteLn('number ', n);
end;

procedure Show(source: TSource); overload;
begin
  WriteLn('source of ', source());
end;

procedure Sum(const sources: array of TSource);
begin
  WriteLn(sources[0] + sources[1]);
end;

procedure Perform(const actions: array of TAction);
begin
  actions[0];
end;

var
  source: TSource;
  scale: TScaled;
  address: Pointer;
begin
  source := Seven;
  scale := Scaled;
  Show(source);
  Show(Seven);
  WriteLn(scale + 1, ' ', PtrUInt(Pointer(source)));
  Sum([source, Seven]);
  Perform([Greet]);
  address := @Greet;
  TAction(address);
  WriteLn(Addr(source) = @Seven, ' ', @Addr(source) = @@source, ' ', Addr(@source) = @@source);
end.
