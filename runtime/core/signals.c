/* Signals that end the program. What it has written to files is saved first, and the terminal is restored. */

/* Safe in a signal handler, unless `is_writing_out`. Defined last, as it knows every part. */
static void save_what_can_be_saved(void);

/* While a buffer is on its way to a file, nobody knows how much of it is left. A signal then has to wait. */
static volatile sig_atomic_t is_writing_out, waiting_signal;

static const int fatal_signals[] = {SIGHUP,  SIGINT,  SIGQUIT, SIGTERM, SIGPIPE,
                                    SIGALRM, SIGUSR1, SIGUSR2, SIGXCPU, SIGABRT};

static sigset_t fatal_signal_set(void) {
    sigset_t set;
    sigemptyset(&set);
    for (size_t i = 0; i < sizeof fatal_signals / sizeof *fatal_signals; i++) sigaddset(&set, fatal_signals[i]);
    return set;
}

static void on_fatal_signal(int number) {
    if (is_writing_out) {
        waiting_signal = number;
        return;
    }
    save_what_can_be_saved();
    signal(number, SIG_DFL);
    raise(number);
}

/* A signal that is ignored, as under nohup, or that C code handles, is left as it is. */
static void handle_unless_taken(int number, void (*handler)(int)) {
    struct sigaction old, action = {.sa_handler = handler, .sa_mask = fatal_signal_set(), .sa_flags = SA_RESTART};
    if (!sigaction(number, NULL, &old) && old.sa_handler == SIG_DFL) sigaction(number, &action, NULL);
}

static void catch_fatal_signals(void) {
    static bool are_caught;
    for (size_t i = 0; !are_caught && i < sizeof fatal_signals / sizeof *fatal_signals; i++) {
        handle_unless_taken(fatal_signals[i], on_fatal_signal);
    }
    are_caught = true;
}

/* Keeps stores in their order, as a handler must see them. It costs no instruction. */
static inline void order_for_signals(void) { atomic_signal_fence(memory_order_seq_cst); }

static void begin_writing_out(void) {
    is_writing_out = true;
    order_for_signals();
}

static void end_writing_out(void) {
    order_for_signals();
    is_writing_out = false;
    int number = waiting_signal;
    waiting_signal = 0;
    if (number) raise(number);
}
