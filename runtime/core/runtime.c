/* The core of pasq's runtime, compiled as one unit so that its parts can share static functions.
 *
 * Every entry point is named pasq_*, has a fixed arity, and takes and returns only int64_t, pointers, double and
 * float. None calls back into the program, and only unwinding follows a pointer that it finds in the program's memory.
 * src/ir/runtime.rs states what each one does, and the optimizer believes it: change both together.
 * The exceptions have no row there: pasq_parallel_* and pasq_foreign_* count as foreign code, and only the code
 * generator calls pasq_trampoline_*, pasq_check_failed and pasq_doubtful_access.
 *
 * A part uses only those included before it. */

#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <linux/futex.h>
#include <malloc.h>
#include <math.h>
#include <poll.h>
#include <pthread.h>
#include <sched.h>
#include <setjmp.h>
#include <signal.h>
#include <stdarg.h>
#include <stdatomic.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <termios.h>
#include <time.h>
#include <ucontext.h>
#include <unistd.h>

#define LIKELY(condition) __builtin_expect(!!(condition), 1)
#define UNLIKELY(condition) __builtin_expect(!!(condition), 0)
/* Keeps a rare path out of its caller, which then needs no saved registers. */
#define SLOW_PATH __attribute__((noinline))

static inline int64_t least(int64_t a, int64_t b) { return a < b ? a : b; }
static inline int64_t greatest(int64_t a, int64_t b) { return a > b ? a : b; }

/* Writes out what files hold back and restores the terminal. Defined last, as it knows every part. */
static void shut_down(void);

#include "descriptors.c"
#include "signals.c"
#include "chains.c"
#include "errors.c"
#include "lines.c"
#include "free_lists.c"
#include "large_blocks.c"
#include "bounds.c"
#include "checked_heap.c"
#include "heap.c"
#include "pointer_checks.c"
#include "counted.c"
#include "strings.c"
#include "integers.c"
#include "reals.c"
#include "keyboard.c"
#include "terminal.c"
#include "files.c"
#include "opening.c"
#include "write.c"
#include "read.c"
#include "records.c"
#include "system.c"
#include "iso.c"
#include "crt.c"
#include "predictions.c"
#include "trampoline.c"
#include "unwinding.c"
#include "traces.c"
#include "leaks.c"
#include "start.c"
#include "parallel.c"
#include "rows.c"
