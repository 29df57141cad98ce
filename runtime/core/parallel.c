/* The pool of threads that runs parallel loops, one loop at a time.
 *
 * A loop's iterations are cut into chunks, and the chunks into one share for each thread. A thread starts with its own
 * share, so that it meets the same data when the loop runs again, and then helps with the others. The main thread
 * goes through all shares in order, so a loop ends even if no other thread ever runs. */

enum {
    MOST_THREADS = 64,
    CHUNKS_PER_THREAD = 8,
    RESULT_WORDS = 32, /* as in src/passes/loops/parallelize */
    CACHE_LINE = 64,
    USUAL_LEAST_WORK = 300000,
    SPIN_NANOSECONDS = 100000,
};

/* Runs the iterations from `first` up to but not including `end`. */
typedef void Body(void *inputs, int64_t first, int64_t end, int64_t *results);

/* A loop with less work stays serial without asking. While one loop runs in parallel, no other has enough. */
int64_t pasq_parallel_least_work;
/* What each chunk leaves for the loop's own routine to combine. */
_Alignas(CACHE_LINE) int64_t pasq_parallel_results[MOST_THREADS * CHUNKS_PER_THREAD][RESULT_WORDS];

/* Only a thread that has claimed a chunk may read this: until that is finished, it does not change. */
static struct {
    Body *body;
    void *inputs;
    int64_t iterations, chunks;
    uint64_t number;
    uintptr_t frame, end_of_stack; /* of pasq_parallel_run, and of the main thread */
} loop;

static struct {
    _Alignas(CACHE_LINE) atomic_long unclaimed;
} shares[MOST_THREADS];

/* For each chunk, the number of the last loop that finished it. */
static _Alignas(CACHE_LINE) atomic_ulong finished_in[MOST_THREADS * CHUNKS_PER_THREAD];

/* A number whose change threads can wait for. */
typedef struct {
    _Alignas(CACHE_LINE) atomic_uint value;
    atomic_uint sleepers;
} Signal;

static Signal loops_started, chunks_unfinished;
static int thread_count;
static _Thread_local int own_share;
static _Thread_local int64_t own_chunk = -1;
static _Thread_local uintptr_t chunk_frame;
/* Where the main thread goes on if it meets a bad address while it looks ahead at a loop's data. */
static sigjmp_buf *looking_ahead;

static int64_t nanoseconds(void) {
    struct timespec now;
    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec * 1000000000 + now.tv_nsec;
}

static inline void spin(void) {
#if defined(__x86_64__)
    __builtin_ia32_pause();
#else
    __asm__ volatile("yield");
#endif
}

/* Sleeping and waking take longer than many loops do, so a thread spins first. It yields now and then, in case the
 * thread that it waits for needs its core. */
static unsigned await_change(Signal *signal, unsigned old) {
    enum { SPINS = 128 };
    for (int64_t deadline = 0;; sched_yield()) {
        for (int turn = 0; turn < SPINS; turn++, spin()) {
            unsigned value = atomic_load(&signal->value);
            if (value != old) return value;
        }
        if (!deadline) deadline = nanoseconds() + SPIN_NANOSECONDS;
        if (nanoseconds() < deadline) continue;
        atomic_fetch_add(&signal->sleepers, 1);
        syscall(SYS_futex, &signal->value, FUTEX_WAIT_PRIVATE, old, NULL, NULL, 0);
        atomic_fetch_sub(&signal->sleepers, 1);
    }
}

static void add_and_wake(Signal *signal, int amount) {
    atomic_fetch_add(&signal->value, amount);
    if (!atomic_load(&signal->sleepers)) return;
    syscall(SYS_futex, &signal->value, FUTEX_WAKE_PRIVATE, INT32_MAX, NULL, NULL, 0);
}

static int64_t first_chunk(int share) { return (loop.chunks * share + thread_count - 1) / thread_count; }

static int64_t first_iteration(int64_t chunk) { return loop.iterations * chunk / loop.chunks; }

static void run_chunk(int64_t chunk) {
    own_chunk = chunk, chunk_frame = THIS_FRAME;
    loop.body(loop.inputs, first_iteration(chunk), first_iteration(chunk + 1), pasq_parallel_results[chunk]);
    own_chunk = -1;
    atomic_store_explicit(&finished_in[chunk], loop.number, memory_order_release);
}

static void run_unclaimed_chunks(void) {
    int count = 0;
    for (int step = 0; step < thread_count; step++) {
        int share = (own_share + step) % thread_count;
        atomic_long *unclaimed = &shares[share].unclaimed;
        for (long left; atomic_load(unclaimed) > 0 && (left = atomic_fetch_sub(unclaimed, 1)) > 0; count++) {
            run_chunk(first_chunk(share + 1) - left);
        }
    }
    if (!count) return;
    if (own_share) share_free_blocks();
    add_and_wake(&chunks_unfinished, -count);
}

/* An error is reported once all earlier iterations have finished. If one of those fails, this thread waits for ever,
 * and that one ends the program. */
static void await_earlier_iterations(void) {
    if (looking_ahead) siglongjmp(*looking_ahead, 1);
    for (int64_t chunk = 0; chunk < own_chunk; chunk++) {
        while (atomic_load(&finished_in[chunk]) != loop.number) nanosleep(&(struct timespec){0, 100000}, NULL);
    }
}

/* The chain is the same on every thread. The body stands for the routine that it was taken from, so the call that
 * started the loop is left out. */
static void find_chain_through_loop(Chain *chain, Origin origin) {
    await_earlier_iterations();
    find_chain(chain, origin, own_chunk < 0 ? end_of_stack() : chunk_frame);
    if (own_chunk >= 0) add_callers(chain, chain->length ? outer_frame(loop.frame) : loop.frame, loop.end_of_stack);
}

static void serve(void) {
    for (unsigned seen = 0;; run_unclaimed_chunks()) seen = await_change(&loops_started, seen);
}

static void *start_worker(void *share) {
    char signal_stack[SIGNAL_STACK_SIZE];
    sigaltstack(&(stack_t){.ss_sp = signal_stack, .ss_size = sizeof signal_stack}, NULL);
    own_share = (int)(intptr_t)share;
    run_on_new_stack(serve, wanted_stack_size(thread_count));
    return NULL;
}

/* A variable that does not hold a number from `low` up is ignored, with a warning. */
static int64_t setting(const char *name, int64_t low, int64_t usual) {
    const char *text = getenv(name);
    if (!text || !*text) return usual;
    char *end;
    long long value = strtoll(text, &end, 10);
    if (!*end && value >= low) return value;
    dprintf(2, "warning: %s is ignored: `%s` is not a whole number from %lld up\n", name, text, (long long)low);
    return usual;
}

static int available_cores(void) {
    cpu_set_t cores;
    return sched_getaffinity(0, sizeof cores, &cores) ? 1 : CPU_COUNT(&cores);
}

static void read_settings(void) {
    thread_count = (int)least(setting("PASQ_THREADS", 1, available_cores()), MOST_THREADS);
    pasq_parallel_least_work = thread_count > 1 ? setting("PASQ_MIN_WORK", 0, USUAL_LEAST_WORK) : INT64_MAX;
    find_chain_to_report = find_chain_through_loop;
}

static bool is_worth_threads(int64_t work) {
    if (!thread_count) read_settings();
    return work >= pasq_parallel_least_work;
}

static void start_workers(void) {
    if (!region) reserve_region();
    /* Counts of executed operations are exact only on one thread. */
    if (pasq_counts) return;
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, 4 * SIGNAL_STACK_SIZE);
    /* Only the thread that writes files can save them, so the workers start with those signals blocked. */
    sigset_t fatal = fatal_signal_set(), usual;
    pthread_sigmask(SIG_BLOCK, &fatal, &usual);
    pthread_t thread;
    for (intptr_t share = 1; share < thread_count; share++) {
        pthread_create(&thread, &attributes, start_worker, (void *)share);
    }
    pthread_sigmask(SIG_SETMASK, &usual, NULL);
    pthread_attr_destroy(&attributes);
}

/* Returns the number of chunks, or 0 if the caller is to run the loop itself. */
int64_t pasq_parallel_run(Body *body, void *inputs, int64_t iterations, int64_t work) {
    if (!is_worth_threads(work)) return 0;
    if (!loop.number++) start_workers();
    int64_t least_work = pasq_parallel_least_work;
    pasq_parallel_least_work = INT64_MAX;
    share_free_blocks();
    /* The other threads could not be called back, so an error in the loop ends the program. */
    ChainRecord *records = pasq_innermost_record;
    pasq_forget_handlers();

    loop.body = body;
    loop.inputs = inputs;
    loop.iterations = iterations;
    loop.chunks = least(iterations, thread_count * CHUNKS_PER_THREAD);
    loop.frame = THIS_FRAME, loop.end_of_stack = end_of_stack();
    atomic_store(&chunks_unfinished.value, (unsigned)loop.chunks);
    for (int share = 0; share < thread_count; share++) {
        atomic_store(&shares[share].unclaimed, first_chunk(share + 1) - first_chunk(share));
    }
    add_and_wake(&loops_started, 1);

    run_unclaimed_chunks();
    for (unsigned left = atomic_load(&chunks_unfinished.value); left;) left = await_change(&chunks_unfinished, left);
    pasq_parallel_least_work = least_work;
    pasq_innermost_record = records;
    return loop.chunks;
}
