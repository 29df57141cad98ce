{$mode objfpc}{$H+}
label Again, 10;
type
  TDay = (Mon, Tue, Wed);
  TCell = record Value: Integer; Name: string end;
var
  Cells: array[0..2] of TCell;
  Grid: array[1..2, 1..2] of Integer = ((1, 2), (3, 4));
  List: array of Integer;
  Calls, i: Integer;
  c: Char;
  d: TDay;
  s: string;

function Next: Integer;
begin
  Inc(Calls);
  Exit(Calls mod 3)
end;

function Kind(const Name: string): Integer;
begin
  case Name of
    'one', 'uno': Result := 1;
    'x'..'zz': Result := 2;
    '': Result := 3
  otherwise
    Result := 0;
    Dec(Result)
  end
end;

begin
  Calls := 0;
  Inc(Cells[Next].Value, 5);
  Cells[Next].Name := 'two';
  i := 0;
  with Cells[i] do
  begin
    i := 2;
    Value := 9
  end;
  WriteLn(Calls, ' ', Cells[0].Value, ' ', Cells[1].Value, ' ', Cells[2].Name);
  for d in TDay do Write(d, ' ');
  for c in 'hi' do Write(c, ' ');
  for i in [3, 1, 5..6] do Write(i, ' ');
  for i in Grid do Write(i, ' ');
  for s in ['bb', 'aa'] do Write(s, ' ');
  List := [7, 8];
  for i in Concat(List, [9]) do
  begin
    List := nil;
    if i = 8 then Continue;
    Write(i, ' ')
  end;
  WriteLn;
  WriteLn(Kind('uno'), Kind('yes'), Kind(''), Kind('two'));
  i := 0;
Again:
  Inc(i);
  if i < 3 then goto Again;
  case i of
    3: if i = 0 then WriteLn('then') else goto 10
  else
    WriteLn('case else')
  end;
  WriteLn('skipped');
10:
  WriteLn(i)
end.
