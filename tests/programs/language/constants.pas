type
  TPoint = record X, Y: Integer end;
  TStep = function(n: Integer): Integer;
  PNode = ^TNode;
  TNode = record Name: string[5]; Next: PNode end;

function Double2(n: Integer): Integer;
begin
  Double2 := 2 * n
end;

const
  Size = 2 * (1 + 2);
  Greeting = 'it''s' + #32 + 'me'^J;
  Bell = ^G;
  Vowels = ['a', 'e'] + ['i', 'o'..'o', 'u'];
  Third = Sqrt(9) / 9;
  Grid: array[Boolean, 1..2] of TPoint = (((X: 1; Y: 2), (X: 3)), ((X: 5; Y: 6), (X: 7; Y: 8;)));
  Letters: array[0..4] of Char = 'abc';
  Steps: array[1..1] of TStep = (@Double2);
  Ring: TNode = (Name: 'ring'; Next: @Ring);
  Second: ^Integer = @Grid[False, 1].Y;
  Message: PChar = 'text';
  Long: AnsiString = 'long';
var
  Table: array[1..Size, Ord('a')..Ord('a') + Length(Greeting)] of Byte;
  Total: Real = 1.;
  Bytes: array[0..1] of Byte absolute Grid;

procedure Count;
const
  Kept: Integer = 0;
var
  Fresh: Integer = 10;
begin
  Inc(Kept);
  Fresh += Kept;
  Write(Kept, ':', Fresh, ' ')
end;

begin
  Write(Greeting);
  WriteLn(SizeOf(Table), ' ', Ord(Bell), ' ', 'o' in Vowels, ' ', Third:0:4, ' ', Total:0:1, ' ', Greeting[2]);
  WriteLn(Grid[True, 2].Y, ' ', Grid[False][2].Y, ' ', Letters, ' ', Steps[1](21), ' ', Second^, ' ', Bytes[0]);
  WriteLn(Ring.Next^.Next^.Name, ' ', Message, ' ', Long);
  Count; Count; WriteLn
end.
