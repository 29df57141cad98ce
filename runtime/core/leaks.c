/* The blocks that no global variable reaches when a program that is built with `--checks all` ends.
 *
 * Any word that points into a block keeps it, so nothing that the program could still use is reported. */

typedef struct {
    const char *start;
    int64_t size;
} Bytes;

typedef struct {
    Bytes *items;
    size_t count, capacity;
} ByteRanges;

static ByteRanges roots;
static bool lists_leaks;

static void add_range(ByteRanges *list, Bytes bytes) {
    list->items = with_room(list->items, list->count, &list->capacity, sizeof(Bytes));
    list->items[list->count++] = bytes;
}

/* The main program names its variables as it ends. */
void pasq_root_variable(const void *variable, int64_t size) { add_range(&roots, (Bytes){variable, size}); }

void pasq_root_value(int64_t value) {
    pasq_root_variable(memcpy(allocated(malloc(sizeof value), sizeof value), &value, sizeof value), sizeof value);
}

void pasq_expect_no_leaks(void) { lists_leaks = true; }

#define FOR_EACH_CHUNK(chunk)                                                                                          \
    for (Chunk *chunk = (Chunk *)CHECKED_HEAP; (uintptr_t)chunk < checked_heap_used;                                   \
         chunk = (Chunk *)(start_of(chunk) + capacity_of(chunk->size_class)))

static void reach(Chunk *chunk, ByteRanges *pending) {
    if (chunk->kind == NO_BLOCK || chunk->is_freed || chunk->is_reached) return;
    chunk->is_reached = true;
    add_range(pending, (Bytes){(const char *)start_of(chunk), chunk->size});
}

static bool is_leak(const Chunk *chunk) {
    return chunk->kind == PROGRAMS_BLOCK && !chunk->is_freed && !chunk->is_reached && chunk->allocated_at;
}

/* Looks for a pointer at every `step` bytes, and tells whether any leak is left. */
static bool mark_from_roots(int step) {
    ByteRanges pending = {0};
    for (size_t i = 0; i < roots.count; i++) add_range(&pending, roots.items[i]);
    FOR_EACH_CHUNK(chunk) {
        chunk->is_reached = false;
        if (chunk->kind == LOCAL_BLOCK || capacity_of(chunk->size_class) > LARGEST_BOUNDED) reach(chunk, &pending);
    }
    while (pending.count) {
        Bytes bytes = pending.items[--pending.count];
        for (int64_t at = 0; at + (int64_t)sizeof(void *) <= bytes.size; at += step) {
            Chunk *chunk = chunk_around((uintptr_t)pointer_at(bytes.start + at));
            if (chunk) reach(chunk, &pending);
        }
    }
    free(pending.items);
    FOR_EACH_CHUNK(chunk) {
        if (is_leak(chunk)) return true;
    }
    return false;
}

typedef struct {
    int64_t bytes, blocks, site;
} Leak;

static int by_place(const void *first, const void *second) {
    int64_t a = ((const Leak *)first)->site, b = ((const Leak *)second)->site;
    int files = strcmp(pasq_site_file(a), pasq_site_file(b));
    return files ? files : (int)(pasq_site_line(a) - pasq_site_line(b));
}

/* Only packed records hold pointers at odd addresses, so the slow search comes second. */
static void list_leaks(void) {
    if (!lists_leaks || !mark_from_roots(sizeof(void *)) || !mark_from_roots(1)) return;
    Leak *leaks = allocated(calloc(pasq_site_count + 1, sizeof(Leak)), pasq_site_count * sizeof(Leak));
    FOR_EACH_CHUNK(chunk) {
        Leak *leak = &leaks[chunk->allocated_at];
        if (is_leak(chunk)) *leak = (Leak){leak->bytes + chunk->size, leak->blocks + 1, chunk->allocated_at};
    }
    int64_t count = 0;
    for (uint64_t site = 1; site <= pasq_site_count; site++) {
        if (leaks[site].blocks) leaks[count++] = leaks[site];
    }
    qsort(leaks, count, sizeof(Leak), by_place);
    for (Leak *leak = leaks; leak < leaks + count; leak++) {
        if (leak + 1 < leaks + count && !by_place(leak, leak + 1)) {
            leak[1].bytes += leak->bytes, leak[1].blocks += leak->blocks;
        } else {
            say("Leak: %lld bytes in %lld blocks, allocated at %s:%d\n", (long long)leak->bytes,
                (long long)leak->blocks, pasq_site_file(leak->site), (int)pasq_site_line(leak->site));
        }
    }
    lists_leaks = false;
}
