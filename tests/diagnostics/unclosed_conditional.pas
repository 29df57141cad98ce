{$ifdef never} { error: has no }
begin
end.
