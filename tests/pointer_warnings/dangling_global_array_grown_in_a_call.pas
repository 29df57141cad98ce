{$mode objfpc}{$H+}
type
  TItem = record
    Name: string;
    Count: Integer;
  end;
var
  Items: array of TItem;

function Add(const Name: string): Integer;
begin
  Result := Length(Items);
  SetLength(Items, Result + 1);
  Items[Result].Name := Name;
end;

var
  First: ^TItem;
begin
  Add('nut');
  First := @Items[0];
  Add('bolt');
  First^.Count := 5; { pointer-dangling }
end.
