{$mode objfpc}{$H+}
{$I list.inc}

function Last(List: PNode): Integer;
begin
  repeat
    List := List^.Next;
  until not Assigned(List);
  Result := List^.Value; { pointer-nil }
end;

begin
  WriteLn(Last(ReadList));
end.
