/* Exceptions: the chain of records on the stack, and the way from a failure to its handler.
 *
 * Compiled code links and unlinks the records itself. docs/quads.md describes them, and the layouts of guards. */

typedef struct ChainRecord {
    struct ChainRecord *outer;
    uintptr_t frame;          /* in a guard, one more than the address of its layout, and so odd */
    uintptr_t stack, handler; /* in a guard, its cells start here */
} ChainRecord;

ChainRecord *pasq_innermost_record;

typedef struct {
    int64_t offset, kind, repeat, inner;
} LayoutEntry;

enum { HOLDS_COUNTED, HOLDS_FILES, HOLDS_PARTS, HOLDS_POINTER };

/* The last run-time error that went to a handler. Its code is 0 once it has been taken. */
static struct {
    int code;
    const char *message;
    Chain chain; /* as far as the handler */
    uintptr_t frame;
} caught;

/* A packed record may hold it at any address. */
static void *pointer_at(const char *address) {
    void *pointer;
    memcpy(&pointer, address, sizeof pointer);
    return pointer;
}

static void release_by_layout(const char *thing, const int64_t *layout, int64_t list);

static void release_each(const char *things, int64_t count, const int64_t *layout, int64_t list) {
    for (int64_t i = 0; i < count; i++) release_by_layout(things + i * layout[list - 1], layout, list);
}

static void release_by_layout(const char *thing, const int64_t *layout, int64_t list) {
    const LayoutEntry *entries = (const LayoutEntry *)(layout + list + 1);
    for (const LayoutEntry *entry = entries; entry < entries + layout[list]; entry++) {
        const char *start = thing + entry->offset;
        switch (entry->kind) {
        case HOLDS_COUNTED:
            for (int64_t i = 0; i < entry->repeat; i++) {
                char *value = pointer_at(start + i * sizeof value);
                if (entry->inner >= 0 && is_unique(value)) release_each(value, length_of(value), layout, entry->inner);
                release(value);
            }
            break;
        case HOLDS_FILES:
            for (int64_t i = 0; i < entry->repeat; i++) release_file_quietly(pointer_at(start + i * sizeof(File *)));
            break;
        case HOLDS_PARTS: release_each(start, entry->repeat, layout, entry->inner); break;
        case HOLDS_POINTER:
            if (pointer_at(start)) release_by_layout(pointer_at(start), layout, entry->inner);
            break;
        }
    }
}

static bool is_guard(const ChainRecord *record) { return record->frame & 1; }

static const ChainRecord *innermost_handler(void) {
    const ChainRecord *record = pasq_innermost_record;
    while (record && is_guard(record)) record = record->outer;
    return record;
}

/* A handler takes nothing from any other register. Faults block no signal, so this may also leave `on_fault`. */
static _Noreturn void land(const ChainRecord *record) {
#if defined(__x86_64__)
    __asm__ volatile("mov %0, %%rbp; mov %1, %%rsp; jmp *%2"
                     :
                     : "D"(record->frame), "S"(record->stack), "d"(record->handler)
                     : "memory");
#else
    register uintptr_t frame __asm__("x0") = record->frame, stack __asm__("x1") = record->stack;
    register uintptr_t handler __asm__("x2") = record->handler;
    __asm__ volatile("mov x29, %0; mov sp, %1; br %2" : : "r"(frame), "r"(stack), "r"(handler) : "memory");
#endif
    __builtin_unreachable();
}

/* Each record is unlinked first, so that an error while it is released goes on from the next. */
void pasq_unwind(void) {
    for (const ChainRecord *record; (record = pasq_innermost_record);) {
        pasq_innermost_record = record->outer;
        if (is_guard(record)) {
            release_by_layout((const char *)record, (const int64_t *)(record->frame - 1), 0);
        } else {
            forget_trampolines_below(record->frame);
            forget_activations_below(record->frame);
            land(record);
        }
    }
    fail(ERROR_EXCEPTION, "an exception was raised with no handler to go to");
}

/* A handler on the stack of another thread is out of reach. */
static void unwind_if_handled(int code, const char *message, Origin origin) {
    const ChainRecord *handler = innermost_handler();
    if (!on_stack((uintptr_t)handler)) return;
    caught.code = code, caught.message = message, caught.frame = handler->frame;
    find_chain(&caught.chain, origin, handler->frame);
    /* The handler may be the library's own. */
    if (!caught.chain.first_site) caught.chain.first_site = calling_site(handler->frame);
    pasq_io_unchecked = false;
    pasq_unwind();
}

int64_t pasq_has_handler(void) { return innermost_handler() != NULL; }

void pasq_forget_handlers(void) { pasq_innermost_record = NULL; }

int64_t pasq_take_error(void) {
    int code = caught.code;
    caught.code = 0;
    return code;
}

const char *pasq_error_text(void) { return caught.message ? caught.message : ""; }

int64_t pasq_error_site(void) { return caught.chain.first_site; }
