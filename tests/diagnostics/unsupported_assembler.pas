begin
  asm { error: `asm` }
    movl $1, %eax
  end
end.
