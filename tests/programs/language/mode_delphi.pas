program Delphi;
{$mode delphi}{$apptype console}
type
  PPair = ^TPair;
  TPair = record Key: string; Value: Integer end;
  TCompare = function(a, b: Integer; Strict: Boolean = True): Boolean;

function Less(a, b: Integer; Strict: Boolean = True): Boolean;
begin
  Result := (a < b) or not Strict and (a = b)
end;

var
  p: PPair;
  Compare: TCompare;
begin
  New(p);
  p.Key := StringOfChar('x', 300);
  p.Value := MaxInt;
  Compare := Less;
  WriteLn(Length(p.Key + '!'), ' ', p.Value, ' ', Compare(1, 1), ' ', Compare(1, 1, False));
  Dispose(p)
end.
