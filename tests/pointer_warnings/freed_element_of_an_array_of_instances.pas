{$mode objfpc}{$H+}
type
  TCard = class
    Rank: Integer;
  end;
var
  Cards: array[1..5] of TCard;
  I: Integer;

procedure Discard;
var
  I: Integer;
begin
  for I := 1 to 5 do
    Cards[I].Free;
end;

begin
  for I := 1 to 5 do
  begin
    Cards[I] := TCard.Create;
    Read(Cards[I].Rank);
  end;
  Discard;
  WriteLn(Cards[1].Rank); { pointer-freed }
end.
