//= calls => Any: One Two; ByConstant: Two; Filled: Three; One:; RoutineTables: Any ByConstant Filled; Three:; Two:
program RoutineTables;
type
  TAction = procedure;

procedure One; begin Write(1) end;
procedure Two; begin Write(2) end;
procedure Three; begin Write(3) end;

const
  fixed: array[0..1] of TAction = (@One, @Two);
var
  table: array[0..1] of TAction;

procedure ByConstant;
begin
  fixed[1]() //= points-to with ranges => fixed(0,8,7)->One! fixed(8,8,15)->Two!
end;

procedure Filled;
begin
  table[1]()
end;

procedure Any(i: longint);
begin
  fixed[i]()
end;

begin
  table[0] := @One;
  table[1] := @Three;
  ByConstant;
  Filled;
  Any(Random(2))
end.
