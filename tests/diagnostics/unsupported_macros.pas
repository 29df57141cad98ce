{$macro on}
{$define twice := 2 *} { error: macros are not supported }
begin
end.
