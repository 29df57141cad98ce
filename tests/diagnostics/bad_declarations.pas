const
  Limit: Integer = 5;
  Primes: array[1..3] of Integer = (2, 3); { error: 2 values are given }
type
  Empty = 5..1; { error: this range is empty }
  Wide = set of Integer; { error: 0..255 }
  Long = string[300]; { error: from 1 to 255 }
  Link = ^Nowhere; { error: `Nowhere` is not declared }
  Names = file of AnsiString; { error: a file cannot contain }
  Node = record Next: Node end; { error: cannot contain itself }
var
  n: Integer;
  N: Real; { error: already declared }
  a: array[1..Limit] of Byte; { error: a constant is needed }
  b: array[10] of Byte; { error: is not a type }
  Huge: array[1..100000, 1..100000] of Real; { error: is too large }

procedure Later(x: Integer); forward; { error: has no body }

procedure Sum(v: array[1..3] of Integer); { error: can only name a type }
begin
end;

procedure Log(f: Text); { error: only be passed as a `var` }
begin
end;

begin
end.
