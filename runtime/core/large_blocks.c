/* The heap's large blocks, and all blocks once the region is full. They come from malloc, with a header. */

typedef struct {
    uint64_t links_of_malloc[4]; /* it writes these in a free block, and leaves the rest */
    int64_t size;
    uint64_t tag; /* where a block that C has allocated has its size */
} LargeHeader;

static const uint64_t large_in_use = 0x7FF5A3C96B1D0E47, large_freed = 0x7FF5A3C96B1D0E48;

/* Estimates of the bytes that malloc holds free, and of those that it has lately had to ask the system for. */
static _Thread_local int64_t large_idle, large_growth;
/* The bytes that this thread has allocated, less those that it has freed. */
static _Thread_local int64_t large_used;

/* The linker puts the globals that start as zero between these, and all others before them. */
extern char edata[], end[];

static inline LargeHeader *large_header(const void *block) { return (LargeHeader *)block - 1; }

static void *allocated(void *block, int64_t size) {
    if (!block) fail(ERROR_HEAP, "out of memory: cannot allocate %lld bytes", (long long)size);
    return block;
}

/* An array of the runtime's own, from malloc, with room for one more than `count` items. */
static void *with_room(void *items, size_t count, size_t *capacity, size_t item_size) {
    if (count < *capacity) return items;
    *capacity = 2 * count + 64;
    return allocated(realloc(items, *capacity * item_size), *capacity * item_size);
}

static _Noreturn void fail_as_freed(void) { fail(ERROR_POINTER, "the memory has been freed already"); }

static const char not_a_block[] = "the pointer is not to a block of the heap";

static bool cannot_be_large(const void *block) {
    uintptr_t address = (uintptr_t)block;
    return address % 16 || address < (uintptr_t)end || on_stack(address);
}

/* Whether the block is one of these, and not one that C has allocated. Anything else is an error. */
static bool is_large(const void *block) {
    if (cannot_be_large(block)) fail(ERROR_POINTER, "%s", not_a_block);
    if (large_header(block)->tag == large_freed) fail_as_freed();
    return large_header(block)->tag == large_in_use;
}

static size_t with_large_header(int64_t size) { return size < 0 ? SIZE_MAX / 2 : size + sizeof(LargeHeader); }

/* Memory above the break is new, or mapped for one block alone. */
static bool is_below(const void *program_break, const void *block, int64_t size) {
    return (uintptr_t)block + size <= (uintptr_t)program_break;
}

/* Takes what malloc has given while the break was at `old_break`. Of its bytes, `kept` were in use before. */
static void *large_block(LargeHeader *header, int64_t size, int64_t kept, const void *old_break) {
    allocated(header, size);
    header->size = size;
    header->tag = large_in_use;
    large_used += size;
    int64_t reused = is_below(old_break, header, size) ? least(size - kept, large_idle) : 0;
    large_idle -= reused;
    large_growth += greatest(size - kept - reused, 0);
    return header + 1;
}

static void *new_large_block(int64_t size, bool is_zeroed) {
    void *old_break = sbrk(0);
    LargeHeader *header = is_zeroed ? calloc(with_large_header(size), 1) : malloc(with_large_header(size));
    if (header && size >= 2 * HUGE_PAGE) advise_huge_pages((uintptr_t)header, size);
    return large_block(header, size, 0, old_break);
}

static void *resized_large_block(void *block, int64_t size) {
    void *old_break = sbrk(0);
    LargeHeader *header = large_header(block);
    int64_t old_size = header->size;
    bool was_below = is_below(old_break, header, old_size);
    uintptr_t old_address = (uintptr_t)header;
    header->tag = large_freed;
    large_used -= old_size;
    header = realloc(header, with_large_header(size));
    bool leaves_a_gap = was_below && (uintptr_t)header != old_address;
    block = large_block(header, size, leaves_a_gap ? 0 : old_size, old_break);
    if (leaves_a_gap) large_idle += old_size;
    return block;
}

static void free_large_block(void *block) {
    LargeHeader *header = large_header(block);
    int64_t size = header->size;
    uintptr_t address = (uintptr_t)header;
    /* The compiler would drop a plain store to memory that is about to be freed. */
    *(volatile uint64_t *)&header->tag = large_freed;
    free(header);
    large_used -= size;
    if (address < (uintptr_t)sbrk(0)) large_idle += size;
}
