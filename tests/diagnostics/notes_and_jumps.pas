{ A value is read if a nested routine can jump to a label before its use. }
procedure Work;
label Failed;
var
  Stage: Integer;
  Spare: Integer; { note: never used }

  procedure Step;
  begin
    if Random(2) = 0 then goto Failed;
  end;

begin
  Stage := 1;
  Step;
  Stage := 2;
  Step;
  Exit;
Failed:
  WriteLn(Stage);
end;

begin
  Work;
end.
