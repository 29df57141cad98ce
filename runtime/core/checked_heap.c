/* The heap of `--checks all`. Each block follows a header, which also parts it from the block before. A freed block
 * waits in a queue before it is used again, and then only for a block of its own class of sizes. */

enum {
    /* Up to this size, a block that is resized always moves. */
    ALWAYS_MOVES = 4096,
    /* A larger block has no bounds: 32 bits could not tell them. */
    LARGEST_BOUNDED = 1 << 29,
    SIZE_CLASSES = 160,
    CHECKED_HEAP_STEP = 64 << 20,
};

/* OWN blocks are the runtime's: strings, dynamic arrays and files. */
typedef enum { NO_BLOCK, PROGRAMS_BLOCK, OWN_BLOCK, LOCAL_BLOCK } BlockKind;

typedef struct {
    uint64_t size : 40, size_class : 8, kind : 2, is_freed : 1, is_reached : 1;
    uint32_t allocated_at, freed_at; /* sites */
} Chunk;

static uintptr_t checked_heap_used = CHECKED_HEAP, checked_heap_mapped = CHECKED_HEAP;
static int64_t checked_bytes_in_use;

/* Freed chunks are linked through their first word. */
static Chunk *reusable[SIZE_CLASSES];

typedef struct {
    Chunk *oldest, *newest;
    int64_t room; /* in bytes */
} Quarantine;

/* Strings come and go so fast that a queue larger than the cache would double the time of many programs. */
static Quarantine long_wait = {.room = 16 << 20}, short_wait = {.room = 256 << 10};

static inline uintptr_t start_of(const Chunk *chunk) { return (uintptr_t)(chunk + 1); }
static inline Chunk **next_chunk(Chunk *chunk) { return (Chunk **)start_of(chunk); }
static inline bool is_in_checked_heap(uintptr_t address) { return address - CHECKED_HEAP < CHECKED_HEAP_SIZE; }

/* Only parallel loops start threads, and they set this hook first. */
static inline void lock_checked_heap(void) {
    if (UNLIKELY(find_chain_to_report)) lock_heap();
}

static inline void unlock_checked_heap(void) {
    if (UNLIKELY(find_chain_to_report)) unlock_heap();
}

/* Classes step by a granule up to 512 bytes, and then by a quarter of a power of two. */
static inline unsigned class_of(uint64_t size) {
    if (size <= 512) return size ? (unsigned)(size - 1) / GRANULE : 0;
    unsigned power = 63 - __builtin_clzll(size - 1);
    return 32 + 4 * (power - 9) + (unsigned)((size - 1) >> (power - 2) & 3);
}

static inline uint64_t capacity_of(unsigned size_class) {
    return size_class < 32 ? (size_class + 1) * GRANULE : (5ull + size_class % 4) << (7 + (size_class - 32) / 4);
}

/* The chunk whose header or bytes hold the address; null if there is none, or if it has no bounds. */
static Chunk *chunk_around(uintptr_t address) {
    if (address < CHECKED_HEAP || address >= checked_heap_used + GRANULE) return NULL;
    Bounds entry = *bounds_at(address);
    if (!entry.start && !entry.biased_end) return NULL;
    return (Chunk *)(address + (int32_t)(entry.start - (uint32_t)address)) - 1;
}

static inline Chunk *chunk_starting_at(uintptr_t address) {
    if (address % GRANULE || address <= CHECKED_HEAP || address >= checked_heap_used) return NULL;
    return bounds_at(address - GRANULE)->start == (uint32_t)address ? (Chunk *)address - 1 : NULL;
}

static inline void set_bounds_of(const Chunk *chunk) {
    uintptr_t start = start_of(chunk);
    uint64_t capacity = capacity_of(chunk->size_class);
    Bounds value = chunk->is_freed ? closed_bounds(start) : bounds(start, start + chunk->size);
    if (LIKELY(capacity <= LARGEST_BOUNDED)) set_bounds(start, capacity, value);
}

/* The header after the last block is closed too. Null if the heap is full. */
SLOW_PATH static Chunk *new_chunk(unsigned size_class) {
    uintptr_t chunk = checked_heap_used, next = chunk + sizeof(Chunk) + capacity_of(size_class);
    if (!is_in_checked_heap(next + GRANULE)) return NULL;
    if (next + GRANULE > checked_heap_mapped) {
        uint64_t more = (next + GRANULE - checked_heap_mapped + CHECKED_HEAP_STEP - 1) & -(uint64_t)CHECKED_HEAP_STEP;
        map_at(checked_heap_mapped, more);
        advise_huge_pages(greatest(checked_heap_mapped, CHECKED_HEAP + HUGE_PAGE), more - HUGE_PAGE);
        advise_huge_pages((uintptr_t)bounds_at(checked_heap_mapped + 2 * HUGE_PAGE), more / 2 - HUGE_PAGE);
        checked_heap_mapped += more;
    }
    /* Memory elsewhere may have been given these entries. */
    if (capacity_of(size_class) > LARGEST_BOUNDED) set_bounds(chunk, next - chunk, (Bounds){0});
    *bounds_at(chunk) = closed_bounds(chunk + sizeof(Chunk));
    *bounds_at(next) = closed_bounds(next + sizeof(Chunk));
    checked_heap_used = next;
    return (Chunk *)chunk;
}

static inline void *checked_block(int64_t size, BlockKind kind, uint32_t site) {
    if (UNLIKELY((uint64_t)size >= CHECKED_HEAP_SIZE)) return allocated(NULL, size);
    unsigned size_class = class_of(size);
    lock_checked_heap();
    Chunk *chunk = reusable[size_class];
    if (chunk) reusable[size_class] = *next_chunk(chunk);
    else chunk = new_chunk(size_class);
    checked_bytes_in_use += chunk ? size : 0;
    unlock_checked_heap();
    allocated(chunk, size);
    *chunk = (Chunk){.size = size, .size_class = size_class, .kind = kind, .allocated_at = site};
    set_bounds_of(chunk);
    return chunk + 1;
}

/* The block that was freed last stays, however large it is. */
static inline void quarantine(Quarantine *queue, Chunk *chunk, uint32_t site) {
    uint64_t capacity = capacity_of(chunk->size_class);
    chunk->is_freed = true, chunk->freed_at = site;
    set_bounds_of(chunk);
    if (UNLIKELY(capacity >= HUGE_PAGE / 2)) {
        uintptr_t first = (start_of(chunk) + LARGEST_PAGE) & -(uintptr_t)LARGEST_PAGE;
        madvise((void *)first, (start_of(chunk) + capacity - first) & -(uintptr_t)LARGEST_PAGE, MADV_DONTNEED);
    }
    lock_checked_heap();
    checked_bytes_in_use -= chunk->size;
    *(queue->oldest ? next_chunk(queue->newest) : &queue->oldest) = chunk;
    queue->newest = chunk;
    for (queue->room -= sizeof(Chunk) + capacity; queue->room < 0 && queue->oldest != chunk;) {
        Chunk *old = queue->oldest;
        queue->oldest = *next_chunk(old);
        __builtin_prefetch(queue->oldest, 1);
        __builtin_prefetch(next_chunk(queue->oldest), 1);
        __builtin_prefetch(bounds_at((uintptr_t)queue->oldest), 1);
        queue->room += sizeof(Chunk) + capacity_of(old->size_class);
        *next_chunk(old) = reusable[old->size_class];
        reusable[old->size_class] = old;
    }
    unlock_checked_heap();
}

static int add_note(char *notes, int length, const char *event, uint32_t site) {
    const Place *place = place_of(site);
    if (!place->line) return length;
    return length + sprintf(notes + length, "  %s at %.*s:%u\n", event, PATH_MAX, file_of(place), place->line);
}

/* Ends the program, and tells what has become of the block. */
static _Noreturn void report_on(const Chunk *chunk, int code, const char *message, Origin origin) {
    static char notes[2 * PATH_MAX + 200];
    bool is_local = chunk->kind == LOCAL_BLOCK;
    const char *birth = is_local ? "the variable is declared" : "the block was allocated";
    int length = add_note(notes, 0, birth, chunk->allocated_at);
    if (chunk->is_freed) add_note(notes, length, is_local ? "its routine ended" : "it was freed", chunk->freed_at);
    report(code, message, notes, origin);
}

SLOW_PATH static _Noreturn void report_bad_free(uintptr_t address, Origin origin) {
    const Chunk *chunk = chunk_around(address);
    if (!chunk || chunk->kind == NO_BLOCK) report(ERROR_POINTER, not_a_block, "", origin);
    if (chunk->kind == LOCAL_BLOCK) report_on(chunk, ERROR_POINTER, not_a_block, origin);
    if (address == start_of(chunk)) report_on(chunk, ERROR_POINTER, "the memory has been freed already", origin);
    report_on(chunk, ERROR_POINTER, "the pointer is not to the start of its block", origin);
}

/* The chunk of a block that is about to be freed or resized. */
static inline Chunk *live_chunk(const void *block, Origin origin) {
    Chunk *chunk = chunk_starting_at((uintptr_t)block);
    if (UNLIKELY(!chunk || chunk->is_freed || chunk->kind == LOCAL_BLOCK)) report_bad_free((uintptr_t)block, origin);
    return chunk;
}

/* A large block that is resized a little at a time must not cost its whole length each time. So growth leaves most
 * entries for pasq_doubtful_access to correct, and a slight shrinking goes unnoticed. */
static void *resized_checked_block(void *block, int64_t size, Origin origin) {
    Chunk *chunk = live_chunk(block, origin);
    uint32_t site = calling_site(origin.frame);
    int64_t old_size = chunk->size;
    if ((uint64_t)size > capacity_of(chunk->size_class) || (size > old_size && size <= ALWAYS_MOVES)) {
        char *moved = memcpy(checked_block(size, chunk->kind, site), block, old_size);
        if (chunk->kind == PROGRAMS_BLOCK) memset(moved + old_size, UNSET_BYTE, size - old_size);
        quarantine(&long_wait, chunk, site);
        return moved;
    }
    bool shrinks = size < old_size && (old_size <= ALWAYS_MOVES || size < old_size - old_size / 4);
    if (shrinks || size > old_size) {
        lock_checked_heap();
        checked_bytes_in_use += size - old_size;
        unlock_checked_heap();
        chunk->size = size;
    }
    if (shrinks) set_bounds_of(chunk);
    return block;
}
