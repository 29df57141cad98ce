{ Mode switches bring single rules of other dialects into this one. }
{$modeswitch objpas}{$modeswitch isomod}{$modeswitch isounaryminus}{$modeswitch isoio}
{$modeswitch autoderef}{$modeswitch pointertoprocvar}{$modeswitch repeatforward-}
program mode_switches;
type
  TPair = record
    left, right: Integer;
  end;

procedure Show(n: Integer); forward;

procedure Show;
begin
  WriteLn(n, n > 0);
end;

var
  pairs: array[0..1] of TPair = ((left: 7; right: -7), (left: 1; right: 2));
  p: ^TPair;
  address: Pointer;
  shower: procedure(n: Integer);
begin
  p := @pairs[0];
  address := @Show;
  shower := address;
  shower(MaxInt);
  shower(p.right mod 3);
  shower(-p.left mod 3);
  shower(p[1].right);
end.
