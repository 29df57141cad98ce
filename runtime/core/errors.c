/* Run-time errors: finds the source line, and goes to a handler, or else reports and ends the program.
 *
 * A failed check is a trap instruction, so checks, bad addresses and stack overflow all arrive as signals. */

typedef struct {
    uint32_t offset;
    uint32_t line; /* 0 in library and generated code */
    uint16_t file;
    uint16_t fault; /* 1 + an index into pasq_faults, or 0 */
} Site;

typedef struct {
    const char *message;
    uint64_t code;
} Fault;

/* Defined by the compiled program. Sites are sorted by offset. */
extern const char pasq_code[];
extern const uint64_t pasq_site_count;
extern const Site pasq_sites[];
extern const char *const pasq_files[];
extern const Fault pasq_faults[];

enum {
    ERROR_DIVISION = 200,
    ERROR_RANGE = 201,
    ERROR_STACK = 202,
    ERROR_HEAP = 203,
    ERROR_POINTER = 204,
    ERROR_ACCESS = 216,
    ERROR_EXCEPTION = 217,
    ERROR_ASSERTION = 227,
};

/* Set by SysUtils, under which Free Pascal turns each error into an exception that nothing handles. */
uint8_t pasq_errors_are_exceptions;

/* This thread's stack, with the guard below it. */
static _Thread_local uintptr_t stack_guard, stack_low, stack_high;

/* Set by parallel loops. It returns only if this error is the one to report, and gives its site. */
static const Site *(*before_report)(const Site *);

static const Site *site_at(uintptr_t pc) {
    uintptr_t offset = pc - (uintptr_t)pasq_code;
    uint64_t low = 0, high = pasq_site_count;
    while (low < high) {
        uint64_t middle = (low + high) / 2;
        if (pasq_sites[middle].offset < offset) low = middle + 1;
        else high = middle;
    }
    return low < pasq_site_count && pasq_sites[low].offset == offset ? &pasq_sites[low] : NULL;
}

static const Site *source_site_at(uintptr_t pc) {
    const Site *site = site_at(pc);
    return site && site->line ? site : NULL;
}

static bool on_stack(uintptr_t address) {
    return address >= stack_low && address < stack_high - 16 && address % 8 == 0;
}

/* The innermost call from the user's own source. A frame holds its caller's frame, then its return address. */
static const Site *calling_site(uintptr_t frame) {
    while (on_stack(frame)) {
        const uintptr_t *words = (const uintptr_t *)frame;
        const Site *site = source_site_at(words[1]);
        if (site) return site;
        if (words[0] <= frame) break;
        frame = words[0];
    }
    return NULL;
}

/* The program knows a site by its number, and none as 0. */
static int64_t site_number(const Site *site) { return site ? site - pasq_sites + 1 : 0; }

static const Site *numbered_site(int64_t number) {
    return (uint64_t)number - 1 < pasq_site_count && pasq_sites[number - 1].line ? &pasq_sites[number - 1] : NULL;
}

int64_t pasq_calling_site(void) { return site_number(calling_site((uintptr_t)__builtin_frame_address(0))); }

const char *pasq_site_file(int64_t site) { return numbered_site(site) ? pasq_files[numbered_site(site)->file] : ""; }

int64_t pasq_site_line(int64_t site) { return numbered_site(site) ? numbered_site(site)->line : 0; }

/* ErrorAddr and ErrorCode. While the address is not nil, the program ends with a report. */
const char *pasq_error_address;
uint16_t pasq_error_code;

/* Set where C can call the program back. After a failure its variables may be out of date, so nothing may. */
uint8_t pasq_has_callbacks;

static void write_report(int code, const char *message, const Site *site) {
    char text[PATH_MAX + 1024];
    if (site) snprintf(text, sizeof text, "Runtime error %d: %s, at %s:%u\n", code, message, pasq_files[site->file],
                       site->line);
    else snprintf(text, sizeof text, "Runtime error %d: %s\n", code, message);
    write_fully(2, text, strlen(text));
}

static int exit_status(int code) { return code > 255 ? 255 : code; }

/* Each step is tried once, so that an error within it goes on with the next. */
static _Noreturn void report(int code, const char *message, const Site *site) {
    static int steps_begun, status;
    if (before_report) site = before_report(site);
    if (steps_begun == 0) steps_begun++, shut_down();
    if (steps_begun == 1) {
        steps_begun++, status = exit_status(code);
        write_report(code, message, site);
        if (!pasq_has_callbacks) exit(status);
    }
    if (steps_begun == 2) steps_begun++, fflush(NULL);
    _exit(status);
}

static int error_code(int code) { return pasq_errors_are_exceptions ? ERROR_EXCEPTION : code; }

/* Returns if no handler is waiting. Defined after the parts whose values it releases. */
static void unwind_if_handled(int code, const char *message, const Site *site);

/* The message must stay until the next error. */
static _Noreturn void raise_error(int code, const char *message, const Site *site) {
    unwind_if_handled(code, message, site);
    report(error_code(code), message, site);
}

__attribute__((format(printf, 2, 3), cold, noinline)) static _Noreturn void fail(int code, const char *format, ...) {
    static _Thread_local char kept[512];
    char message[sizeof kept]; /* an argument may be the last error's text */
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    raise_error(code, strcpy(kept, message), calling_site((uintptr_t)__builtin_frame_address(0)));
}

void pasq_fail(int64_t code, const char *message, int64_t length) {
    fail((int)code, "%.*s", (int)length, length ? message : "");
}

static const char run_error_message[] = "RunError was called";

void pasq_run_error(int64_t code) {
    report((int)code, run_error_message, calling_site((uintptr_t)__builtin_frame_address(0)));
}

/* For the report that pasq_halt makes while ErrorAddr is set. */
static const char *noted_message = run_error_message;

/* No site lies at the start of the code. */
static void note_error(int64_t code, const char *message, const Site *site) {
    pasq_error_address = pasq_code + (site ? site->offset : 0);
    pasq_error_code = (uint16_t)code;
    noted_message = message;
}

/* RunError in a program that has exit procedures or units to finalize. */
void pasq_note_run_error(int64_t code) {
    note_error(code, run_error_message, calling_site((uintptr_t)__builtin_frame_address(0)));
}

/* An exception that nothing handles. */
void pasq_note_failure(int64_t code, const char *text, int64_t length, int64_t site) {
    static char message[960];
    snprintf(message, sizeof message, "%.*s", (int)least(length, sizeof message), length ? text : "");
    note_error(code, message, numbered_site(site));
}

void pasq_assertion_failed(const char *message, int64_t length) {
    if (length) fail(ERROR_ASSERTION, "assertion failed: %.*s", (int)length, message);
    fail(ERROR_ASSERTION, "assertion failed");
}

static void raise_if_check(const Site *exact, const Site *site) {
    if (!exact || !exact->fault) return;
    const Fault *fault = &pasq_faults[exact->fault - 1];
    raise_error((int)fault->code, fault->message, site);
}

/* Called just before the trap of a check that may be caught, since a signal takes many times as long. */
void pasq_check_failed(void) {
    const Site *exact = site_at((uintptr_t)__builtin_return_address(0));
    raise_if_check(exact, exact && exact->line ? exact : calling_site((uintptr_t)__builtin_frame_address(0)));
}

typedef struct {
    uintptr_t pc, frame;
    uintptr_t leaf_return; /* where a routine that has made no frame would return */
} Interrupted;

static Interrupted interrupted(const ucontext_t *context) {
#if defined(__x86_64__)
    const greg_t *registers = context->uc_mcontext.gregs;
    uintptr_t top = registers[REG_RSP];
    return (Interrupted){registers[REG_RIP], registers[REG_RBP], on_stack(top) ? *(const uintptr_t *)top : 0};
#elif defined(__aarch64__)
    return (Interrupted){context->uc_mcontext.pc, context->uc_mcontext.regs[29], context->uc_mcontext.regs[30]};
#else
#error "pasq's runtime supports x86-64 and AArch64"
#endif
}

static void on_fault(int number, siginfo_t *details, void *context) {
    Interrupted at = interrupted(context);
    const Site *exact = site_at(at.pc);
    const Site *site = exact ? source_site_at(at.pc) : source_site_at(at.leaf_return);
    if (!site) site = calling_site(at.frame);

    raise_if_check(exact, site);
    uintptr_t address = (uintptr_t)details->si_addr;
    if (number == SIGFPE) raise_error(ERROR_DIVISION, "division by zero, or a quotient too large", site);
    if (number == SIGILL) raise_error(ERROR_ACCESS, "illegal instruction", site);
    if (address >= stack_guard && address < stack_low) raise_error(ERROR_STACK, "stack overflow", site);
    /* The kernel gives no address for one that is malformed. Strings and arrays keep their length below their data. */
    bool near_nil = details->si_code != SI_KERNEL && address + 64 < 65536;
    raise_error(ERROR_ACCESS, near_nil ? "nil pointer dereferenced" : "invalid memory access", site);
}

enum { SIGNAL_STACK_SIZE = 1 << 16 };

static void catch_faults(void) {
    static char signal_stack[SIGNAL_STACK_SIZE];
    sigaltstack(&(stack_t){.ss_sp = signal_stack, .ss_size = sizeof signal_stack}, NULL);
    struct sigaction action = {.sa_sigaction = on_fault, .sa_flags = SA_SIGINFO | SA_ONSTACK | SA_NODEFER};
    static const int numbers[] = {SIGILL, SIGSEGV, SIGBUS, SIGFPE};
    for (size_t i = 0; i < sizeof numbers / sizeof *numbers; i++) sigaction(numbers[i], &action, NULL);
    /* A file that outgrows its limit then fails like one on a full disk. */
    signal(SIGXFSZ, SIG_IGN);
}
