{$macro on}
{$define m0 := m1}{$define m1 := m2}{$define m2 := m3}{$define m3 := m4}
{$define m4 := m5}{$define m5 := m6}{$define m6 := m7}{$define m7 := m8}
{$define m8 := m9}{$define m9 := m10}{$define m10 := m11}{$define m11 := m12}
{$define m12 := m13}{$define m13 := m14}{$define m14 := m15}{$define m15 := m16}
{$define m16 := m17}{$define m17 := m18}{$define m18 := m19}{$define m19 := m20}
begin
  m0 { error: macros expand beyond the limits }
end.
