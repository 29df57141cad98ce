{$mode objfpc}{$H+}
uses Contnrs;
type
  TItem = class
    Price: Integer;
  end;
var
  Items: TObjectList;
  Cheapest: TItem;
begin
  Items := TObjectList.Create(True);
  Cheapest := TItem.Create;
  Items.Add(Cheapest);
  Items.Add(TItem.Create);
  Items.Free;
  WriteLn(Cheapest.Price); { pointer-freed }
end.
