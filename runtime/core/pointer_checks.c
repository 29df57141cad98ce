/* What a program that is built with `--checks all` calls: to allocate, to have variables watched, and to have an access
 * judged that the table of bounds does not allow. */

/* Comes before all else. Emptied lists send every allocation down its slow path, and so to the checked heap. */
void pasq_check_pointers(void) {
    map_at(BOUNDS_TABLE, WINDOW / GRANULE * sizeof(Bounds));
    *bounds_at(0) = closed_bounds(0);
    memset(free_blocks, 0, sizeof free_blocks);
    memset(unused_space, 0, sizeof unused_space);
    checks_pointers = true;
}

/* A block has room for whole granules. */
static inline void *filled(char *block, int64_t size, int byte) {
    if (size > 8 * GRANULE) return memset(block, byte, size);
    for (int64_t done = 0; done < size; done += GRANULE) {
        memset(block + done, byte, GRANULE);
        __asm__("" : "+r"(done));
    }
    return block;
}

void *pasq_checked_allocate(int64_t size) {
    return filled(checked_block(size, PROGRAMS_BLOCK, calling_site(THIS_FRAME)), size, UNSET_BYTE);
}

void *pasq_checked_allocate_zeroed(int64_t size) {
    return filled(checked_block(size, PROGRAMS_BLOCK, calling_site(THIS_FRAME)), size, 0);
}

static void refuse_unset(uintptr_t pointer, int code, const char *message, Origin origin) {
    if (is_unset(pointer)) report(code, message, "", origin);
}

/* C may have allocated what is neither ours, nor a variable. */
static void refuse_foreign(const void *block, Origin origin) {
    refuse_unset((uintptr_t)block, ERROR_POINTER, "a pointer that was never set is freed", origin);
    if (block && !is_small(block) && cannot_be_large(block)) report(ERROR_POINTER, not_a_block, "", origin);
}

void pasq_checked_free(void *block) {
    if (LIKELY(is_in_checked_heap((uintptr_t)block))) {
        quarantine(&long_wait, live_chunk(block, MY_CALLER), calling_site(THIS_FRAME));
    } else if (block) {
        refuse_foreign(block, MY_CALLER);
        deallocate(block);
    }
}

void *pasq_checked_reallocate(void *block, int64_t size) {
    if (!size) return pasq_checked_free(block), NULL;
    if (!block) return pasq_checked_allocate(size);
    if (!is_in_checked_heap((uintptr_t)block)) refuse_foreign(block, MY_CALLER);
    return reallocate(block, size);
}

/* Local variables whose addresses may outlive their routines are blocks. These are the ones of active routines. */
static _Thread_local struct {
    Chunk **chunks;
    int64_t count;
    size_t capacity;
} locals;

int64_t pasq_count_locals(void) { return locals.count; }

void *pasq_new_local(int64_t size) {
    locals.chunks = with_room(locals.chunks, locals.count, &locals.capacity, sizeof(Chunk *));
    void *block = checked_block(size, LOCAL_BLOCK, calling_site(THIS_FRAME));
    locals.chunks[locals.count++] = (Chunk *)block - 1;
    return block;
}

/* Ends those that are newer than `count`, also of routines that an exception has left. */
void pasq_end_locals(int64_t count) {
    while (locals.count > count) quarantine(&long_wait, locals.chunks[--locals.count], calling_site(THIS_FRAME));
}

typedef struct WatchedGlobal {
    uintptr_t start, size;
    uint32_t declared_at;
    struct WatchedGlobal *next;
} WatchedGlobal;

static WatchedGlobal *watched_globals;

/* The variable starts a granule, and one or more bytes of its last granule are spare. */
static uintptr_t padded(uintptr_t size) { return (size + GRANULE) & -(uintptr_t)GRANULE; }

void pasq_watch_global(const void *variable, int64_t size) {
    WatchedGlobal *global = allocated(malloc(sizeof *global), sizeof *global);
    *global = (WatchedGlobal){(uintptr_t)variable, size, calling_site(THIS_FRAME), watched_globals};
    watched_globals = global;
    set_bounds(global->start, padded(size), bounds(global->start, global->start + size));
}

static bool lies_within(uintptr_t first, uint64_t size, uintptr_t start, uint64_t room) {
    return first - start <= room && size <= room - (first - start);
}

static const char *overrun(int64_t offset, int64_t size, const char *thing, int64_t room) {
    snprintf(last_message, sizeof last_message, "%lld byte%s at offset %lld %s outside a %s of %lld byte%s",
             (long long)size, size == 1 ? "" : "s", (long long)offset, size == 1 ? "lies" : "reach", thing,
             (long long)room, room == 1 ? "" : "s");
    return last_message;
}

/* The block that the program means. A pointer into a header has walked off the block before, or stands just ahead of
 * the next. */
static Chunk *intended_chunk(uintptr_t pointer, uintptr_t first) {
    Chunk *chunk = chunk_around(pointer);
    if (!chunk || pointer >= start_of(chunk)) return chunk;
    bool means_next = chunk->kind != NO_BLOCK && first >= start_of(chunk) - GRANULE / 4 && pointer > (uintptr_t)chunk;
    Chunk *before = means_next ? NULL : chunk_around((uintptr_t)chunk - 1);
    return before ? before : chunk;
}

static void judge_in_heap(uintptr_t pointer, uintptr_t first, int64_t size, Origin origin) {
    Chunk *chunk = intended_chunk(pointer, first), *met = chunk_around(first);
    if (!chunk || chunk->kind == NO_BLOCK) return;
    uintptr_t start = start_of(chunk);
    bool is_inside = pointer - start <= chunk->size;
    /* A pointer that has been moved out of every block belongs to none. */
    if (!is_inside && met && !met->is_freed && lies_within(first, size, start_of(met), met->size)) return;
    if (chunk->is_freed) {
        static const char *const messages[] = {
            [PROGRAMS_BLOCK] = "freed memory is used",
            [OWN_BLOCK] = "the old storage of an array or a string is used",
            [LOCAL_BLOCK] = "a local variable is used after its routine has ended",
        };
        report_on(chunk, ERROR_ACCESS, messages[chunk->kind], origin);
    }
    if (!lies_within(first, size, start, chunk->size)) {
        const char *thing = chunk->kind == LOCAL_BLOCK ? "variable" : "block";
        report_on(chunk, ERROR_ACCESS, overrun(first - start, size, thing, chunk->size), origin);
    }
    if (is_inside && pointer < start + chunk->size) *bounds_at(pointer) = bounds(start, start + chunk->size);
}

static void judge_in_globals(uintptr_t pointer, uintptr_t first, int64_t size, Origin origin) {
    for (const WatchedGlobal *global = watched_globals; global; global = global->next) {
        if (pointer - global->start >= padded(global->size)) continue;
        if (lies_within(first, size, global->start, global->size)) return;
        Chunk as_local = {.kind = LOCAL_BLOCK, .allocated_at = global->declared_at};
        report_on(&as_local, ERROR_ACCESS, overrun(first - global->start, size, "variable", global->size), origin);
    }
}

/* Nothing that is watched shares it, so it may as well allow the next access. */
static bool has_spare_entry(uintptr_t pointer) {
    uintptr_t place = pointer % WINDOW;
    return place > (uintptr_t)end && (place < CHECKED_HEAP % WINDOW || place >= checked_heap_used % WINDOW + GRANULE);
}

static void judge_access(uintptr_t pointer, int64_t offset, int64_t size, Origin origin) {
    if (pointer < GRANULE) raise_error(ERROR_ACCESS, "nil pointer dereferenced", origin);
    refuse_unset(pointer, ERROR_ACCESS, unset_message, origin);
    if (is_in_checked_heap(pointer)) {
        judge_in_heap(pointer, pointer + offset, size, origin);
    } else if (pointer < (uintptr_t)end) {
        judge_in_globals(pointer, pointer + offset, size, origin);
    } else if (has_spare_entry(pointer)) {
        *bounds_at(pointer) = bounds(pointer - LARGEST_BOUNDED, pointer + LARGEST_BOUNDED);
    }
}

/* For an access whose size only the running program knows. */
void pasq_judge_bytes(const void *pointer, int64_t offset, int64_t size) {
    uintptr_t address = (uintptr_t)pointer;
    int64_t room = (int64_t)(uint32_t)(bounds_at(address)->biased_end - address) - END_BIAS;
    if (size > 0 && UNLIKELY(offset < 0 || offset > room - size)) judge_access(address, offset, size, MY_CALLER);
}

__attribute__((used)) static void judge_for_stub(uintptr_t pointer, int64_t offset, int64_t size, uintptr_t frame) {
    judge_access(pointer, offset, size, (Origin){0, frame});
}

/* pasq_doubtful_access(pointer, offset, size) keeps every register, so that a check costs its routine no spills. */
#if defined(__x86_64__)
__asm__(".pushsection .text.pasq_doubtful_access, \"ax\"\n.globl pasq_doubtful_access\npasq_doubtful_access:\n"
        "push %rbp; mov %rsp, %rbp\n"
        ".irp r, rax, rcx, rdx, rsi, rdi, r8, r9, r10, r11, r11\n push %\\r\n.endr\n"
        "sub $256, %rsp\n"
        ".irp n, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15\n movaps %xmm\\n, 16*\\n(%rsp)\n.endr\n"
        "mov %rbp, %rcx; call judge_for_stub\n"
        ".irp n, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15\n movaps 16*\\n(%rsp), %xmm\\n\n.endr\n"
        "add $256, %rsp\n"
        ".irp r, r11, r11, r10, r9, r8, rdi, rsi, rdx, rcx, rax\n pop %\\r\n.endr\n"
        "pop %rbp; ret\n.popsection");
#else
#define EACH_REGISTER(instruction)                                                                                     \
    ".irp n, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18\n" instruction                           \
    " x\\n, [sp, 512 + 8*\\n]\n.endr\n"                                                                                \
    ".irp n, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, "   \
    "28, 29, 30, 31\n" instruction " q\\n, [sp, 16*\\n]\n.endr\n"
__asm__(".pushsection .text.pasq_doubtful_access, \"ax\"\n.balign 4\n"
        ".globl pasq_doubtful_access\npasq_doubtful_access:\n"
        "stp x29, x30, [sp, -16]!; mov x29, sp; sub sp, sp, 672\n" EACH_REGISTER("str")
        "mov x3, x29; bl judge_for_stub\n" EACH_REGISTER("ldr")
        "mov sp, x29; ldp x29, x30, [sp], 16; ret\n.popsection");
#endif
