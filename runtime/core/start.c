/* The start and the end of a program. */

extern void (*const pasq_main)(void);
/* By how many times the optimizer may have enlarged the frames of a recursion. */
extern const uint64_t pasq_stack_growth;
/* Only a build for `pasq diff --run` counts what it executes. */
extern char pasq_counts[] __attribute__((weak)), pasq_counts_end[] __attribute__((weak));

int32_t pasq_exit_code;

static void save_counts(void) {
    const char *path = pasq_counts ? getenv("PASQ_COUNTS") : NULL;
    int descriptor = path ? open(path, O_WRONLY | O_CREAT | O_TRUNC, 0666) : -1;
    if (descriptor >= 0) write_fully(descriptor, pasq_counts, pasq_counts_end - pasq_counts);
}

static void save_what_can_be_saved(void) {
    for (File *file = all_files; file; file = file->next) {
        if (file->on_disk) drain(file);
    }
    restore_terminal();
}

/* Also runs within C's exit, after its handlers: C may have called that itself, and they may call the program back. */
__attribute__((destructor)) static void shut_down(void) {
    static bool has_run;
    for (File *file = all_files; file; file = file->next) drain(file);
    if (has_run) return;
    has_run = true;
    restore_terminal();
    save_counts();
}

void pasq_halt(void) {
    pasq_forget_handlers();
    pasq_io_unchecked = false;
    for (File *file = all_files; file; file = file->next) flush(file);
    shut_down();
    if (pasq_error_address) {
        write_noted_report();
        pasq_error_address = NULL;
    } else {
        list_leaks();
    }
    exit(exit_status(pasq_exit_code));
}

/* For a program that calls C, whose exit handlers may look at all that it has been given. */
void pasq_foreign_halt(void) { pasq_halt(); }

static void run(void) {
    pasq_main();
    pasq_halt();
}

/* Our frames may be larger than Free Pascal's, so the stack is several times the size that it would have had. */
static uintptr_t wanted_stack_size(int threads) {
    enum { FACTOR = 16, LEAST = 8 << 20, MOST = 256 << 20 };
    struct rlimit limit;
    if (getrlimit(RLIMIT_STACK, &limit)) limit.rlim_cur = LEAST;
    uintptr_t size = FACTOR * (limit.rlim_cur > MOST ? MOST : limit.rlim_cur < LEAST ? LEAST : limit.rlim_cur);
    size *= pasq_stack_growth;
    if (getrlimit(RLIMIT_AS, &limit) == 0) size = least(size, limit.rlim_cur / 4 / threads);
    return size & -(uintptr_t)LARGEST_PAGE;
}

/* Returns only if there is no memory for the stack. */
static void run_on_new_stack(void (*routine)(void), uintptr_t size) {
    enum { GUARD_SIZE = 1 << 20 };
    int flags = MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE | MAP_STACK;
    char *start = mmap(NULL, GUARD_SIZE + size, PROT_READ | PROT_WRITE, flags, -1, 0);
    if (start == MAP_FAILED || mprotect(start, GUARD_SIZE, PROT_NONE)) return;
    stack_guard = (uintptr_t)start;
    stack_low = stack_guard + GUARD_SIZE;
    stack_high = stack_low + size;
    ucontext_t context;
    getcontext(&context);
    context.uc_stack = (stack_t){.ss_sp = (void *)stack_low, .ss_size = stack_high - stack_low};
    context.uc_link = NULL;
    makecontext(&context, routine, 0);
    setcontext(&context);
}

int main(int count, char **values) {
    pasq_argc = count;
    pasq_argv = values;
    catch_faults();
    open_standard_files();
    advise_huge_pages((uintptr_t)edata, (uintptr_t)end - (uintptr_t)edata);
    run_on_new_stack(run, wanted_stack_size(1));
    fail(ERROR_STACK, "no memory for the stack");
}
