{ An address taken of a temporary string stays good after its statement. }
{$mode objfpc}{$H+}
function Name(n: LongInt): string;
begin
  Str(n, Result);
  Result := 'item' + Result;
end;

procedure Show;
var
  a, b: PChar;
  other: string;
begin
  a := PChar(Name(1));
  b := Pointer(Name(2) + '!');
  other := StringOfChar('#', 5);
  WriteLn(a, ' ', b, ' ', other);
end;

begin
  Show;
end.
