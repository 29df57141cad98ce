/* The lists of free small blocks, one for each size, and the sweep that turns their blocks back into idle lines.
 *
 * Freeing only adds a block to a list, and counts nothing. What is free is found out when the heap would otherwise
 * grow. Each thread has its own lists, so that using them needs no lock. */

/* A block's distance from the start of the region, in grains; 0 for none. */
typedef uint32_t Link;

typedef struct {
    Link next;
    uint32_t mark; /* a block in use has FREE_MARK here only by chance */
} FreeBlock;

enum { FREE_MARK = 0x7FF5A3C9 };

/* Both are indexed by a block's size in grains. */
static _Thread_local Link free_blocks[LINE_USES];
/* What threads have handed back, so that blocks which one allocates and another frees are used again. */
static Link shared_blocks[LINE_USES];

/* Guards `shared_blocks` and the lines. */
static atomic_flag heap_lock = ATOMIC_FLAG_INIT;

static void lock_heap(void) {
    while (atomic_flag_test_and_set_explicit(&heap_lock, memory_order_acquire)) sched_yield();
}

static void unlock_heap(void) { atomic_flag_clear_explicit(&heap_lock, memory_order_release); }

static inline FreeBlock *block_at(Link link) { return (FreeBlock *)region + link; }

static inline Link link_to(const void *block) { return (Link)((uint64_t)((char *)block - region) / GRAIN); }

static inline void push_free_block(FreeBlock *block) {
    Link link = link_to(block), *list = &free_blocks[line_uses()[link / LINE_GRAINS]];
    block->next = *list;
    block->mark = FREE_MARK;
    *list = link;
}

/* A program that writes to a block after freeing it spoils the list from there on. */
static inline bool is_sound(Link link, uint64_t grains) {
    uint64_t line = link / LINE_GRAINS;
    return line < lines_reached && line_uses()[line] == grains && block_at(link)->mark == FREE_MARK;
}

static bool list_holds(Link list, uint64_t grains, Link wanted) {
    for (uint64_t left = lines_present * LINE_GRAINS; left && is_sound(list, grains); left--) {
        if (list == wanted) return true;
        list = block_at(list)->next;
    }
    return false;
}

static bool is_free_already(const void *block) {
    lock_heap();
    uint64_t grains = grains_of(block);
    bool is_free = grains == IDLE || list_holds(free_blocks[grains], grains, link_to(block)) ||
                   list_holds(shared_blocks[grains], grains, link_to(block));
    unlock_heap();
    return is_free;
}

/* Makes some of the shared blocks this thread's free blocks, of which it has none. */
static void take_shared_blocks(uint64_t grains) {
    enum { BATCH = 256 };
    FreeBlock *last = block_at(free_blocks[grains] = shared_blocks[grains]);
    for (int count = 1; count < BATCH && last->next; count++) last = block_at(last->next);
    shared_blocks[grains] = last->next;
    last->next = 0;
}

static void share_free_blocks(void) {
    for (int grains = 1; grains <= MOST_GRAINS; grains++) {
        if (!free_blocks[grains]) continue;
        lock_heap();
        if (!shared_blocks[grains]) {
            shared_blocks[grains] = free_blocks[grains];
            free_blocks[grains] = 0;
        }
        unlock_heap();
    }
}

/* Adds a block's grains to those that its lines have lost, or with a `sign` of -1 takes them away. */
static inline void count_as_lost(uint64_t link, uint64_t grains, int sign) {
    uint8_t *lost = &lost_grains[link / LINE_GRAINS];
    for (uint64_t room = LINE_GRAINS - link % LINE_GRAINS; UNLIKELY(grains > room); room = LINE_GRAINS) {
        *lost++ += sign * room;
        grains -= room;
    }
    *lost += sign * grains;
}

/* Empties a list into the tables. This is the one step that follows links, and so misses the cache. */
static void enter_blocks(Link *list, uint64_t grains) {
    for (Link link = *list; is_sound(link, grains); link = block_at(link)->next) {
        uint64_t *starts = &free_starts[link / LINE_GRAINS], bit = 1ull << link % LINE_GRAINS;
        if (*starts & bit) break;
        *starts |= bit;
        count_as_lost(link, grains, 1);
    }
    *list = 0;
}

static bool touches_lost_line(uint64_t link, uint64_t grains) {
    for (uint64_t line = link / LINE_GRAINS; line * LINE_GRAINS < link + grains; line++) {
        if (lost_grains[line] == LINE_GRAINS) return true;
    }
    return false;
}

/* Makes each line with nothing in use idle. The blocks that touch no such line go back on the lists, now in the order
 * of their addresses. Returns how many those are. */
static uint64_t relist_blocks(void) {
    uint64_t kept = 0;
    for (uint64_t line = lines_reached; line-- > first_line;) {
        uint64_t starts = free_starts[line], grains = line_uses()[line];
        if (starts) free_starts[line] = 0;
        if (lost_grains[line] == LINE_GRAINS) {
            if (grains != IDLE && grains != ABSENT) make_idle(line);
            continue;
        }
        while (starts) {
            int last = 63 - __builtin_clzll(starts);
            starts ^= 1ull << last;
            uint64_t link = line * LINE_GRAINS + last;
            if (touches_lost_line(link, grains)) continue;
            count_as_lost(link, grains, -1);
            push_free_block(block_at(link));
            kept++;
        }
    }
    return kept;
}

/* The bytes that the heap has yet to hand out before a sweep is worth its time. A small heap is never swept. */
static int64_t bytes_before_sweep = 4 << 20;

/* Needs the lock. The work on a block that is dropped was paid for by its allocation. Those that stay will be met
 * again, so they put the next sweep off, though never for longer than the heap takes to grow by a third. */
static void sweep_if_due(void) {
    enum { LEAST_WAIT = 1 << 20, WAIT_FOR_A_BLOCK = 256 };
    if (bytes_before_sweep > 0) return;
    for (int grains = 1; grains <= MOST_GRAINS; grains++) {
        enter_blocks(&free_blocks[grains], grains);
        enter_blocks(&shared_blocks[grains], grains);
    }
    int64_t kept = relist_blocks(), present = lines_present << LINE_BITS;
    bytes_before_sweep = greatest(greatest(LEAST_WAIT, present / 16), least(kept * WAIT_FOR_A_BLOCK, present / 3));
}
