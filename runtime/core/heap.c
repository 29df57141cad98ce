/* The heap: small blocks from the lines of one region, and large ones from malloc.
 *
 * Before either kind takes more memory from the system, what the other holds idle is given back. So a program that
 * works in phases needs the memory of its largest phase, not of all together. */

/* Less idle memory than this is not worth the page faults of getting it again. */
enum { WORTH_RETURNING = 2 << 20 };

/* Indexed by a block's size in grains. */
static _Thread_local Space unused_space[MOST_GRAINS + 1];

static void return_idle_large_blocks(void) {
    if (large_idle < WORTH_RETURNING) return;
    malloc_trim(0);
    large_idle = 0;
}

/* Runs before the program has touched the new block, which until then takes no memory. */
static void *after_large_growth(void *block) {
    /* Idle lines in short runs cannot be given back, and are not looked at again for their own sake. */
    static uint64_t lines_left_idle;
    if (large_growth < WORTH_RETURNING / 2) return block;
    return_idle_large_blocks();
    lock_heap();
    bytes_before_sweep -= large_growth;
    sweep_if_due();
    lines_left_idle = least(lines_left_idle, lines_idle);
    if ((lines_idle - lines_left_idle) << LINE_BITS >= WORTH_RETURNING) {
        return_idle_lines();
        lines_left_idle = lines_idle;
    }
    unlock_heap();
    large_growth = 0;
    return block;
}

SLOW_PATH static void *allocate_large(int64_t size) {
    if (checks_pointers) return checked_block(size, OWN_BLOCK, calling_site(THIS_FRAME));
    return after_large_growth(new_large_block(size, false));
}

static Space new_space(uint64_t grains) {
    if (!region) reserve_region();
    Space space = take_lines(IDLE, grains);
    if (!space.next) {
        sweep_if_due();
        space = take_lines(IDLE, grains);
    }
    if (!space.next) {
        return_idle_large_blocks();
        space = take_lines(ABSENT, grains);
    }
    bytes_before_sweep -= space.next ? space.end - space.next : (int64_t)grains * GRAIN;
    return space;
}

static inline void *allocate(int64_t size);

SLOW_PATH static void *allocate_in_new_space(uint64_t grains) {
    if (!grains) return allocate(1);
    if (checks_pointers) return allocate_large(grains * GRAIN);
    lock_heap();
    if (shared_blocks[grains]) take_shared_blocks(grains);
    else unused_space[grains] = new_space(grains);
    unlock_heap();
    return free_blocks[grains] || unused_space[grains].next ? allocate(grains * GRAIN) : allocate_large(grains * GRAIN);
}

static inline void *allocate(int64_t size) {
    if (UNLIKELY((uint64_t)size > LARGEST_SMALL)) return allocate_large(size);
    uint64_t grains = ((uint64_t)size + GRAIN - 1) / GRAIN;
    if (LIKELY(free_blocks[grains])) {
        FreeBlock *block = block_at(free_blocks[grains]);
        free_blocks[grains] = block->next;
        __builtin_prefetch(block_at(block->next), 1);
        block->mark = 0;
        return block;
    }
    Space *space = &unused_space[grains];
    if (UNLIKELY(space->next == space->end)) return allocate_in_new_space(grains);
    FreeBlock *block = (FreeBlock *)space->next;
    space->next += grains * GRAIN;
    block->mark = 0;
    return block;
}

SLOW_PATH static void deallocate_large(void *block) {
    if (checks_pointers && is_in_checked_heap((uintptr_t)block)) {
        quarantine(&short_wait, live_chunk(block, MY_CALLER), calling_site(THIS_FRAME));
    } else if (block && is_large(block)) {
        free_large_block(block);
    } else {
        free(block);
    }
}

SLOW_PATH static void deallocate_marked(void *block) {
    if (is_free_already(block)) fail_as_freed();
    push_free_block(block);
}

static inline void deallocate(void *block) {
    if (UNLIKELY(!is_small(block))) deallocate_large(block);
    else if (UNLIKELY(((FreeBlock *)block)->mark == FREE_MARK)) deallocate_marked(block);
    else push_free_block(block);
}

/* For a small block, the string instruction that the C compiler makes of memset takes longer to start than this takes
 * in all. The empty statement keeps it from making one of the loop. */
static inline void *cleared(char *block, uint64_t size) {
    enum { STEP = 2 * GRAIN };
    for (uint64_t done = 0; done + GRAIN < size; done += STEP) {
        memset(block + done, 0, STEP);
        __asm__("" : "+r"(done));
    }
    if (size) memset(block + (size - 1) / GRAIN * GRAIN, 0, GRAIN);
    return block;
}

static void *allocate_zeroed(int64_t size) {
    if ((uint64_t)size <= LARGEST_SMALL) return cleared(allocate(size), size);
    return checks_pointers ? memset(allocate_large(size), 0, size) : after_large_growth(new_large_block(size, true));
}

static int64_t block_size(void *block) {
    if (is_small(block)) return grains_of(block) * GRAIN;
    if (checks_pointers && is_in_checked_heap((uintptr_t)block)) return live_chunk(block, MY_CALLER)->size;
    return block && is_large(block) ? large_header(block)->size : (int64_t)malloc_usable_size(block);
}

static void *reallocate(void *block, int64_t size) {
    if (!block) return allocate(size);
    if (checks_pointers && is_in_checked_heap((uintptr_t)block)) return resized_checked_block(block, size, MY_CALLER);
    bool was_small = is_small(block);
    if (!was_small && is_large(block)) return after_large_growth(resized_large_block(block, size));
    int64_t old_size = block_size(block);
    if (was_small && ((FreeBlock *)block)->mark == FREE_MARK && is_free_already(block)) fail_as_freed();
    if (size <= old_size && size > old_size / 4) return block;
    void *moved = memcpy(allocate(size), block, least(size, old_size));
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

static int64_t list_length(Link list, uint64_t grains) {
    int64_t length = 0;
    for (; length < (int64_t)lines_present * LINE_GRAINS && is_sound(list, grains); list = block_at(list)->next) length++;
    return length;
}

/* The bytes in use. Nothing counts the small blocks as they come and go, so this goes through the whole heap. */
int64_t pasq_heap_used(void) {
    if (checks_pointers) return checked_bytes_in_use;
    int64_t grains = 0;
    for (uint64_t line = first_line; line < lines_reached; line++) {
        if (line_uses()[line] != ABSENT && line_uses()[line] != IDLE) grains += LINE_GRAINS - lost_grains[line];
    }
    for (int size = 1; size <= MOST_GRAINS; size++) {
        grains -= size * (list_length(free_blocks[size], size) + list_length(shared_blocks[size], size));
        grains -= (unused_space[size].end - unused_space[size].next) / GRAIN;
    }
    return grains * GRAIN + large_used;
}

/* The bytes that the heap has from the system. */
int64_t pasq_heap_size(void) {
    return (int64_t)((lines_present << LINE_BITS) + checked_heap_used - CHECKED_HEAP) + large_used + large_idle;
}
