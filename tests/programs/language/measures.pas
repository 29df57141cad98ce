{ What conditions_across_units.pas asks about. }
unit Measures;
{$mode objfpc}

interface

const
  Major = 3;
  Version = Major * 100 + 7;
  IsStable = Version > 300;

type
  TLevel = 2..9;
  TSample = record
    Level: TLevel;
    Value: Double;
  end;

function Precision: Integer;

implementation

const
  Hidden = 1;

function Precision: Integer;
begin
  {$if SizeOf(TSample) = 16}
  Result := 16 * Hidden;
  {$else}
  Result := 0;
  {$endif}
end;

end.
