{$mode objfpc}{$H+}
type
  TTree = record
    Name: string;
    Children: array of TTree;
    Visit: function(const Tree: TTree): string
  end;

function Names(const Tree: TTree): string;
var
  Child: TTree;
begin
  Result := Tree.Name;
  for Child in Tree.Children do Result += '(' + Names(Child) + ')'
end;

var
  Root: TTree;
  Short: string[200];
begin
  Root.Name := 'a';
  Root.Visit := @Names;
  SetLength(Root.Children, 2);
  Root.Children[1].Name := 'c';
  WriteLn(Root.Visit(Root));
  { A literal makes the sum an AnsiString, which is not cut at 255. }
  Short := StringOfChar('x', 200);
  WriteLn(Length(Short + '..' + Short), ' ', Length(Short + Short))
end.
