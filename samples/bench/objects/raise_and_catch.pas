{ Raises through a few routines with cleanups, and catches by class. }
program RaiseAndCatch;
{$mode objfpc}{$H+}
uses SysUtils;
type
  ESyntax = class(Exception);
var
  Cleanups: Int64;

function Parse(const Text: string; Level, Seed: Integer): Integer;
var
  Rest: string;
begin
  Rest := Text;
  if (Level = 0) and (Seed mod 3 = 0) then raise ESyntax.Create(Rest);
  if (Level = 0) and (Seed mod 3 = 1) then raise EConvertError.Create('not a number');
  if Level = 0 then Exit(Length(Rest));
  try
    Result := Parse(Rest, Level - 1, Seed) + 1;
  finally
    Inc(Cleanups);
  end;
end;

var
  Rounds, I: Integer;
  Total: Int64;
begin
  ReadLn(Rounds);
  Total := 0;
  for I := 1 to Rounds do
    try
      Inc(Total, Parse('unexpected token', I and 3, I));
    except
      on E: ESyntax do Inc(Total, Length(E.Message));
      on Exception do Dec(Total);
    end;
  WriteLn(Total, ' ', Cleanups);
end.
