begin
  (* one (* two *) { error: this comment has no end }
end.
