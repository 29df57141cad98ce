{ Vectors of reals are compared straight after they are loaded, from addresses that are no multiple of 16. }
var
  d, e: array[0..47] of Double;
  s, t: array[0..47] of Single;
  shift, i: LongInt;
  sum: Double;
begin
  for shift := ParamCount to 3 do
  begin
    for i := 0 to 47 do
    begin
      d[i] := i mod 7; e[i] := 1;
      s[i] := i mod 5; t[i] := 1;
    end;
    for i := 0 to 40 do
    begin
      e[i] := -e[i];
      if d[i + shift] >= 3.0 then e[i] := e[i] * 2;
    end;
    for i := 0 to 40 do
    begin
      t[i] := -t[i];
      if s[i + shift] > 2.0 then t[i] := t[i] * 8;
    end;
    sum := 0;
    for i := 0 to 47 do
      sum := sum + (e[i] + t[i]) * i;
    WriteLn(sum:0:0);
  end;
end.
