{$mode objfpc}{$H+}
{$I list.inc}

function IsZero(List: PNode): Boolean;
begin
  Result := (List = nil) and (List^.Value = 0); { pointer-nil }
end;

begin
  WriteLn(IsZero(ReadList));
end.
