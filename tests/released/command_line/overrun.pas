{ `a[i]` lies outside `a` and changes `b`, so the optimizer changes what this prints. }
var
  a: array[0..1] of Int64;
  b, i: Int64;

procedure Work;
begin
  b := 1;
  a[i] := 2;
  WriteLn(b)
end;

begin
  Read(i);
  if i = 0 then
    i := (PtrInt(@b) - PtrInt(@a)) div 8;
  Work
end.
