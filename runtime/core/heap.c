/* The heap. Small blocks have no header: each chunk of one reserved region holds blocks of a single size, and a
 * table gives the size from the address. Large blocks, and all blocks once the region is full, come from malloc.
 *
 * Each thread has its own free blocks and unused space, so only taking a new chunk needs a lock. */

enum {
    GRAIN = 8,
    LARGEST_SMALL = 1024,
    CHUNK_BITS = 16,
    CHUNK_SIZE = 1 << CHUNK_BITS,
    MOST_CHUNKS = 1 << 18,
    HUGE_PAGE = 1 << 21,
};

typedef struct FreeBlock {
    struct FreeBlock *next;
} FreeBlock;

/* All three are indexed by a block's size in grains. */
static _Thread_local FreeBlock *free_blocks[LARGEST_SMALL / GRAIN + 1];
static _Thread_local struct {
    char *next, *end;
} unused_space[LARGEST_SMALL / GRAIN + 1];
/* What threads have handed back, so that blocks which one allocates and another frees are used again. */
static FreeBlock *shared_blocks[LARGEST_SMALL / GRAIN + 1];

/* Guards `shared_blocks` and the taking of chunks. */
static atomic_flag heap_lock = ATOMIC_FLAG_INIT;

static void lock_heap(void) {
    while (atomic_flag_test_and_set_explicit(&heap_lock, memory_order_acquire)) sched_yield();
}

static void unlock_heap(void) { atomic_flag_clear_explicit(&heap_lock, memory_order_release); }

static uintptr_t region, region_used, region_size;
static uint8_t chunk_grains[MOST_CHUNKS];

static void *allocated(void *block, int64_t size) {
    if (!block) fail(ERROR_HEAP, "out of memory: cannot allocate %lld bytes", (long long)size);
    return block;
}

/* Huge pages save most of the cost of page faults and address translation. */
static void advise_huge_pages(uintptr_t start, uintptr_t size) {
    uintptr_t first = (start + HUGE_PAGE - 1) & -(uintptr_t)HUGE_PAGE, end = (start + size) & -(uintptr_t)HUGE_PAGE;
    if (first < end) madvise((void *)first, end - first, MADV_HUGEPAGE);
}

static void *large_block(void *block, int64_t size) {
    if (size >= 2 * HUGE_PAGE && block) advise_huge_pages((uintptr_t)block, size);
    return allocated(block, size);
}

static void reserve_region(void) {
    uintptr_t size = (uintptr_t)MOST_CHUNKS << CHUNK_BITS;
    struct rlimit limit;
    if (getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur / 4 < size) size = limit.rlim_cur / 4 & -CHUNK_SIZE;
    void *start = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    region = (uintptr_t)start;
    if (start == MAP_FAILED) return;
    region_size = size;
    /* A small heap stays on small pages. */
    if (size > HUGE_PAGE) advise_huge_pages(region + HUGE_PAGE / 2, size - HUGE_PAGE / 2);
}

static void *take_chunk(uint64_t grains) {
    if (!region) reserve_region();
    if (region_used == region_size) return NULL;
    char *chunk = (char *)(region + region_used);
    chunk_grains[region_used >> CHUNK_BITS] = (uint8_t)grains;
    region_used += CHUNK_SIZE;
    unused_space[grains].next = chunk + grains * GRAIN;
    unused_space[grains].end = chunk + CHUNK_SIZE;
    return chunk;
}

/* Gives one of the shared blocks, and makes some more this thread's free blocks, of which it has none. */
static void *take_shared_blocks(uint64_t grains) {
    enum { BATCH = 256 };
    FreeBlock *first = shared_blocks[grains], *last = first;
    for (int count = 1; count < BATCH && last->next; count++) last = last->next;
    shared_blocks[grains] = last->next;
    last->next = NULL;
    free_blocks[grains] = first->next;
    return first;
}

static void share_free_blocks(void) {
    for (int grains = 1; grains <= LARGEST_SMALL / GRAIN; grains++) {
        if (!free_blocks[grains]) continue;
        lock_heap();
        if (!shared_blocks[grains]) {
            shared_blocks[grains] = free_blocks[grains];
            free_blocks[grains] = NULL;
        }
        unlock_heap();
    }
}

SLOW_PATH static void *allocate_in_new_space(uint64_t grains) {
    lock_heap();
    void *block = shared_blocks[grains] ? take_shared_blocks(grains) : take_chunk(grains);
    unlock_heap();
    return block ? block : allocated(malloc(grains * GRAIN), grains * GRAIN);
}

SLOW_PATH static void *allocate_large(int64_t size) { return large_block(malloc(size ? size : 1), size); }

static inline void *allocate(int64_t size) {
    if (UNLIKELY((uint64_t)size - 1 >= LARGEST_SMALL)) return allocate_large(size);
    uint64_t grains = ((uint64_t)size + GRAIN - 1) / GRAIN;
    FreeBlock *block = free_blocks[grains];
    if (LIKELY(block)) {
        free_blocks[grains] = block->next;
        return block;
    }
    char *fresh = unused_space[grains].next;
    if (UNLIKELY((uintptr_t)fresh + grains * GRAIN > (uintptr_t)unused_space[grains].end)) {
        return allocate_in_new_space(grains);
    }
    unused_space[grains].next = fresh + grains * GRAIN;
    return fresh;
}

static inline bool is_small(const void *block) { return (uintptr_t)block - region < region_size; }

static inline uint64_t grains_of(const void *block) { return chunk_grains[((uintptr_t)block - region) >> CHUNK_BITS]; }

static inline void deallocate(void *block) {
    if (UNLIKELY(!is_small(block))) {
        free(block);
        return;
    }
    FreeBlock **list = &free_blocks[grains_of(block)];
    ((FreeBlock *)block)->next = *list;
    *list = block;
}

static void *allocate_zeroed(int64_t size) {
    return size > LARGEST_SMALL ? large_block(calloc(size, 1), size) : memset(allocate(size), 0, size);
}

static int64_t block_size(void *block) {
    return is_small(block) ? grains_of(block) * GRAIN : malloc_usable_size(block);
}

static void *reallocate(void *block, int64_t size) {
    if (!is_small(block)) return block ? allocated(realloc(block, size), size) : allocate(size);
    int64_t old_size = block_size(block);
    if ((uint64_t)size <= (uint64_t)old_size) return block;
    void *moved = memcpy(allocate(size), block, old_size);
    deallocate(block);
    return moved;
}

void *pasq_allocate(int64_t size) { return allocate(size); }

void *pasq_allocate_zeroed(int64_t size) { return allocate_zeroed(size); }

void pasq_free(void *block) { deallocate(block); }

void *pasq_reallocate(void *block, int64_t size) {
    if (size) return reallocate(block, size);
    deallocate(block);
    return NULL;
}

int64_t pasq_block_size(void *block) { return block_size(block); }
