
import pasq_output: 8

routine show(n)
  file := load.ptr [&pasq_output]
  call pasq_write_int(file, n, 0)
  call pasq_write_line(file)

// Gives its argument, which no pass can know.
routine opaque(n): i64
  count := call pasq_argument_count()
  n := n + count
  return n
