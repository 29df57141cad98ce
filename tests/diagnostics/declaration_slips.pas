program Slips;
const
  Size := 10; { error: `=` is needed here }
type
  Index: 1..Size; { error: `=` is needed here }
var
  i = Index; { error: a `:` goes between }
  j: Integer { error: missing `;` }
  k: Integer;

procedure Show(a: Integer, b: Integer); { error: `;` is needed here }
var { error: nothing is declared }
begin
  WriteLn(a, b)
end;

begin
  Show(1, 2)
end.
