/* Run-time errors: finds the source line, and goes to a handler, or else reports and ends the program.
 *
 * A failed check is a trap instruction, so checks, bad addresses and stack overflow all arrive as signals. */

typedef struct {
    uint32_t code;
    uint32_t format; /* in pasq_texts; it takes the values that the check hands over */
} Fault;

/* Defined by the compiled program. */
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

/* Set by parallel loops. It returns only if this error is the one to report, and then has found its chain. */
static void (*find_chain_to_report)(Chain *, Origin);

/* ErrorAddr and ErrorCode. While the address is not nil, the program ends with a report. */
const char *pasq_error_address;
uint16_t pasq_error_code;

/* Set where C can call the program back. After a failure its variables may be out of date, so nothing may. */
uint8_t pasq_has_callbacks;

/* `notes` are whole lines, which come between the first and the chain. */
static void write_report(int code, const char *message, const char *notes, uint32_t site, Chain *chain) {
    const Place *place = place_of(site);
    if (place->line) say("Runtime error %d: %s, at %s:%u\n", code, message, file_of(place), place->line);
    else say("Runtime error %d: %s\n", code, message);
    write_fully(2, notes, strlen(notes));
    write_chain(chain);
}

static int exit_status(int code) { return code > 255 ? 255 : code; }

/* Ends the program, whatever handlers it has. Each step is tried once, so that an error within it goes on with the
 * next. */
static _Noreturn void report(int code, const char *message, const char *notes, Origin origin) {
    static int steps_begun, status;
    Chain chain = {0};
    if (find_chain_to_report) find_chain_to_report(&chain, origin);
    else find_chain(&chain, origin, end_of_stack());
    if (steps_begun == 0) steps_begun++, shut_down();
    if (steps_begun == 1) {
        steps_begun++, status = exit_status(code);
        write_report(code, message, notes, chain.first_site, &chain);
        if (!pasq_has_callbacks) exit(status);
    }
    if (steps_begun == 2) steps_begun++, fflush(NULL);
    _exit(status);
}

static int error_code(int code) { return pasq_errors_are_exceptions ? ERROR_EXCEPTION : code; }

/* Returns if no handler is waiting. Defined after the parts whose values it releases. */
static void unwind_if_handled(int code, const char *message, Origin origin);

/* The message must stay until the next error. */
static _Noreturn void raise_error(int code, const char *message, Origin origin) {
    unwind_if_handled(code, message, origin);
    report(error_code(code), message, "", origin);
}

static _Thread_local char last_message[512];

__attribute__((format(printf, 2, 3), cold, noinline)) static _Noreturn void fail(int code, const char *format, ...) {
    char message[sizeof last_message]; /* an argument may be the last error's text */
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(message, sizeof message, format, arguments);
    va_end(arguments);
    raise_error(code, strcpy(last_message, message), MY_CALLER);
}

void pasq_fail(int64_t code, const char *message, int64_t length) {
    fail((int)code, "%.*s", (int)length, length ? message : "");
}

static const char run_error_message[] = "RunError was called";

void pasq_run_error(int64_t code) { report((int)code, run_error_message, "", MY_CALLER); }

/* For the report that pasq_halt makes while ErrorAddr is set. */
static const char *noted_message = run_error_message;
static Chain noted_chain;

/* No site lies at the start of the code. */
static void note_error(int64_t code, const char *message, uint64_t site) {
    noted_chain.first_site = place_of(site)->line ? (uint32_t)site : 0;
    pasq_error_address = pasq_code + (noted_chain.first_site ? pasq_sites[site - 1].offset : 0);
    pasq_error_code = (uint16_t)code;
    noted_message = message;
}

/* RunError in a program that has exit procedures or units to finalize. */
void pasq_note_run_error(int64_t code) {
    find_chain(&noted_chain, MY_CALLER, end_of_stack());
    note_error(code, run_error_message, noted_chain.first_site);
}

/* The program may have put another address in place of the one that the chain leads from. */
static void write_noted_report(void) {
    uint32_t site = site_at((uintptr_t)pasq_error_address);
    if (site != noted_chain.first_site) clear_chain(&noted_chain);
    write_report(pasq_error_code, noted_message, "", site, &noted_chain);
}

void pasq_assertion_failed(const char *message, int64_t length) {
    if (length) fail(ERROR_ASSERTION, "assertion failed: %.*s", (int)length, message);
    fail(ERROR_ASSERTION, "assertion failed");
}

/* The values are as many as the message shows. */
static _Noreturn void fail_check(const Place *check, int64_t first, int64_t second, int64_t third, Origin origin) {
    const Fault *fault = &pasq_faults[check->fault];
    snprintf(last_message, sizeof last_message, pasq_texts + fault->format, first, second, third);
    raise_error((int)fault->code, last_message, origin);
}

/* Called just before the trap of a check that may be caught, since a signal takes many times as long. */
void pasq_check_failed(int64_t first, int64_t second, int64_t third) {
    const Place *check = place_of(site_at((uintptr_t)__builtin_return_address(0)));
    if (check->fault) fail_check(check, first, second, third, MY_CALLER);
}

typedef struct {
    uintptr_t pc, frame, stack;
    uintptr_t leaf_return; /* where a routine that has made no frame would return */
} Interrupted;

static Interrupted interrupted(const ucontext_t *context) {
#if defined(__x86_64__)
    const greg_t *registers = context->uc_mcontext.gregs;
    uintptr_t top = registers[REG_RSP];
    return (Interrupted){registers[REG_RIP], registers[REG_RBP], top, on_stack(top) ? *(const uintptr_t *)top : 0};
#elif defined(__aarch64__)
    const mcontext_t *machine = &context->uc_mcontext;
    return (Interrupted){machine->pc, machine->regs[29], machine->sp, machine->regs[30]};
#else
#error "pasq's runtime supports x86-64 and AArch64"
#endif
}

/* A return address that is also in the frame belongs to a routine that has made one. */
static Origin origin_of(Interrupted at) {
    if (site_at(at.pc)) return (Origin){at.pc, at.frame};
    bool has_frame = on_stack(at.frame) && call_in(at.frame) == at.leaf_return - 1;
    return (Origin){has_frame ? 0 : at.leaf_return - 1, at.frame};
}

/* A check that traps leaves the values for its message just below the stack pointer. */
static int64_t word_below(uintptr_t stack, int words) {
    return on_stack(stack - 8 * words) ? ((const int64_t *)stack)[-words] : 0;
}

/* Under `--checks all`, a pointer that nothing has set is made of these bytes. */
enum { UNSET_BYTE = 0xFB };
static bool checks_pointers;
static const char unset_message[] = "a pointer that was never set is followed";

static bool is_unset(uintptr_t pointer) {
    enum { NEAR = 1 << 20 };
    return pointer - UNSET_BYTE * (UINTPTR_MAX / 255) + NEAR < 2 * NEAR;
}

/* For an access that needs no check if its pointer is set. x86-64 gives no malformed address, so only a register can
 * tell; AArch64 drops its top byte. */
static bool follows_unset(const siginfo_t *details, const ucontext_t *context) {
#if defined(__x86_64__)
    for (int i = REG_R8; i < REG_RSP && details->si_code == SI_KERNEL; i++) {
        if (is_unset(context->uc_mcontext.gregs[i])) return true;
    }
    return false;
#else
    (void)context;
    return is_unset((uintptr_t)details->si_addr << 8 >> 8 | (uintptr_t)UNSET_BYTE << 56);
#endif
}

static void on_fault(int number, siginfo_t *details, void *context) {
    Interrupted at = interrupted(context);
    Origin origin = origin_of(at);
    const Place *place = place_of(site_at(at.pc));
    if (number == SIGILL && place->fault) {
        fail_check(place, word_below(at.stack, 1), word_below(at.stack, 2), word_below(at.stack, 3), origin);
    }
    uintptr_t address = (uintptr_t)details->si_addr;
    if (number == SIGFPE) raise_error(ERROR_DIVISION, "division by zero, or a quotient too large", origin);
    if (number == SIGILL) raise_error(ERROR_ACCESS, "illegal instruction", origin);
    if (address >= stack_guard && address < stack_low) raise_error(ERROR_STACK, "stack overflow", origin);
    if (checks_pointers && follows_unset(details, context)) report(ERROR_ACCESS, unset_message, "", origin);
    /* The kernel gives no address for one that is malformed. Strings and arrays keep their length below their data. */
    bool near_nil = details->si_code != SI_KERNEL && address + 64 < 65536;
    raise_error(ERROR_ACCESS, near_nil ? "nil pointer dereferenced" : "invalid memory access", origin);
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
