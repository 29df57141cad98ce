{ A condition sees the interfaces of the units that are used before it. }
program ConditionsAcrossUnits;
{$mode objfpc}

{$if declared(Version)}{$error The unit is not used yet}{$endif}

uses
  Measures, Math;

begin
  WriteLn({$if declared(Precision) and declared(TSample)} 'interface' {$else} 'nothing' {$endif});
  WriteLn({$if declared(Hidden)} 'implementation' {$else} 'hidden' {$endif});
  WriteLn({$if declared(ArcTan2) and not declared(TStringList)} 'library' {$else} 'other' {$endif});
  WriteLn({$if Version >= 308} 'new' {$elseif IsStable and (Major = 3)} 'stable' {$else} 'old' {$endif});
  WriteLn({$if (SizeOf(TSample) = 16) and (High(TLevel) = 9)} 'measured' {$else} 'wrong' {$endif});
  WriteLn({$if SizeOf(TGuid) + MaxSmallint = 32783} 'system' {$else} 'wrong' {$endif}, ' ', Precision);
end.
