{ Hot routines with try/finally and string locals, in a program that has a handler. }
program ProtectedRoutines;
{$mode objfpc}{$H+}
uses SysUtils;
var
  Depth: Integer;
  Names: array[0..7] of string = ('alpha', 'beta', 'gamma', 'delta', 'epsilon', 'zeta', 'eta', 'theta');

function Decorated(const Name: string; Level: Integer): string;
var
  Mark: string;
begin
  if Level < 0 then raise EArgumentException.Create('negative level');
  if Odd(Level) then Mark := '+' else Mark := '-';
  Result := Mark + Name;
end;

function Measure(Name: string; Level: Integer): Integer;
var
  Title: string;
begin
  Inc(Depth);
  try
    Title := Decorated(Name, Level);
    Result := Length(Title) + Ord(Title[1]);
    if Level > 0 then Inc(Result, Measure(Names[(Level + Depth) and 7], Level - 1));
  finally
    Dec(Depth);
  end;
end;

var
  Rounds, I: Integer;
  Total: Int64;
begin
  ReadLn(Rounds);
  Total := 0;
  try
    for I := 1 to Rounds do Inc(Total, Measure(Names[I and 7], I mod 6));
  except
    on E: Exception do WriteLn(E.Message);
  end;
  WriteLn(Total, ' ', Depth);
end.
