var
  a: Integer;
begin
  a := (1 + 2; { error: missing `)` }
  a := 1 + * 2; { error: expected an expression }
  whlie a > 0 do Dec(a); { error: unexpected `whlie` }
  WriteLn('a is ' a); { error: missing `,` }
  a := ) ] 4 of 5; { error: expected an expression }
  WriteLn(a)
end.
