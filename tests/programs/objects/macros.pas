{ Macros, and words that are reserved only in their places. }
{$mode objfpc}{$macro on}
{$define Limit := 3}
{$define Twice := 2 * Limit}
{$define Say := WriteLn}
type
  TWords = record private, public, strict, helper: Integer end;
  generic TBox<T> = record Item: T end;
generic function Larger<T>(A, B: T): T;
begin if A > B then Result := A else Result := B end;
var
  Words: TWords;
  Box: specialize TBox<specialize TBox<Char>>;
  on, at, index, static: Integer;
begin
  {$if Limit = 3} Say(Twice + 1, ' ', FPC_FULLVERSION); {$endif}
  {$undef Limit}
  Words.private := 1; Words.strict := 2; on := 3; at := on; index := at; static := index;
  Box.Item.Item := 'z';
  Say(Words.private + Words.strict + static, Box.Item.Item, specialize Larger<Byte>(4, 5));
end.
