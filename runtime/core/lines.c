/* The region that holds the heap's small blocks, cut into lines.
 *
 * Blocks have no header. A run of lines holds blocks of one size, and a table gives that size for each line. Lines
 * are short, so that a block which outlives its neighbours holds on to little memory. All that changes a line's use
 * needs the heap's lock. */

enum {
    GRAIN = 8,
    LARGEST_SMALL = 1024,
    MOST_GRAINS = LARGEST_SMALL / GRAIN,
    LINE_BITS = 9,
    LINE_SIZE = 1 << LINE_BITS,
    LINE_GRAINS = LINE_SIZE / GRAIN,
    LONGEST_RUN = 64,
    REGION_BITS = 34,
    LARGEST_PAGE = 1 << 16,
    HUGE_PAGE = 1 << 21,
};

/* The use of a line is the grains of its blocks, or one of these. An idle line takes memory, an absent one none. */
enum { ABSENT = 0, IDLE = MOST_GRAINS + 1, LINE_USES };

/* The region starts with three tables that have an entry for each line: its use, and the two below. */
static char *region;
static uint64_t region_size;
/* The grains of each line that belong to no block, and will not until the whole line is idle. */
static uint8_t *lost_grains;
/* During a sweep, a bit for each grain at which a free block starts. */
static uint64_t *free_starts;

static uint64_t first_line, lines_reached, lines_present, lines_idle;
/* Where the searches for lines go on. */
static uint64_t next_idle, next_absent;

static inline uint8_t *line_uses(void) { return (uint8_t *)region; }

static inline bool is_small(const void *block) { return (uintptr_t)block - (uintptr_t)region < region_size; }

static inline uint64_t grains_of(const void *block) { return line_uses()[((char *)block - region) >> LINE_BITS]; }

/* Huge pages save most of the cost of page faults and address translation. */
static void advise_huge_pages(uintptr_t start, uintptr_t size) {
    uintptr_t first = (start + HUGE_PAGE - 1) & -(uintptr_t)HUGE_PAGE, end = (start + size) & -(uintptr_t)HUGE_PAGE;
    if (first < end) madvise((void *)first, end - first, MADV_HUGEPAGE);
}

/* If it fails, the region is empty. */
static void reserve_region(void) {
    uint64_t size = 1ull << REGION_BITS;
    struct rlimit limit;
    if (getrlimit(RLIMIT_AS, &limit) == 0 && limit.rlim_cur / 4 < size) size = limit.rlim_cur / 4 & -LARGEST_PAGE;
    region = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (region == MAP_FAILED) return;
    region_size = size;
    uint64_t lines = size >> LINE_BITS;
    lost_grains = line_uses() + lines;
    free_starts = (uint64_t *)(lost_grains + lines);
    uint64_t tables = ((char *)(free_starts + lines) - region + LARGEST_PAGE - 1) & -LARGEST_PAGE;
    next_idle = next_absent = lines_reached = first_line = tables >> LINE_BITS;
    /* A small heap stays on small pages. */
    uint64_t modest = tables + HUGE_PAGE / 2;
    madvise(region, least(modest, size), MADV_NOHUGEPAGE);
    if (size > modest) advise_huge_pages((uintptr_t)region + modest, size - modest);
}

typedef struct {
    uint64_t first, count;
} Run;

/* The next run of at least `shortest` lines with this use. Its count is 0 if there is none before `end`. */
static Run find_run(uint8_t use, uint64_t from, uint64_t end, uint64_t shortest, uint64_t longest) {
    const uint8_t *uses = line_uses(), *found;
    while (from < end && (found = memchr(uses + from, use, end - from))) {
        Run run = {found - uses, 1};
        while (run.count < longest && run.first + run.count < end && found[run.count] == use) run.count++;
        if (run.count >= shortest) return run;
        from = run.first + run.count;
    }
    return (Run){end, 0};
}

static uint64_t lines_for(uint64_t grains) { return (grains + LINE_GRAINS - 1) / LINE_GRAINS; }

/* Room for a whole number of blocks. */
typedef struct {
    char *next, *end;
} Space;

/* Gives lines that are IDLE, or ABSENT, to blocks of one size. The space is null if there are none. */
static Space take_lines(uint8_t use, uint64_t grains) {
    uint64_t *next = use == IDLE ? &next_idle : &next_absent;
    uint64_t end = use == IDLE ? lines_reached : region_size >> LINE_BITS;
    Run run = find_run(use, *next, end, lines_for(grains), LONGEST_RUN);
    uint64_t used = run.count * LINE_GRAINS / grains * grains, count = lines_for(used);
    *next = run.first + count;
    if (!count) return (Space){0};
    memset(line_uses() + run.first, (int)grains, count);
    memset(lost_grains + run.first, 0, count);
    lost_grains[*next - 1] = (uint8_t)(count * LINE_GRAINS - used);
    if (use == IDLE) lines_idle -= count;
    else lines_present += count;
    lines_reached = greatest(lines_reached, *next);
    char *start = region + (run.first << LINE_BITS);
    return (Space){start, start + used * GRAIN};
}

static void make_idle(uint64_t line) {
    line_uses()[line] = IDLE;
    lines_idle++;
    next_idle = least(next_idle, line);
}

/* Gives the pages within long runs of idle lines back to the system. */
static void return_idle_lines(void) {
    enum { WORTH_A_CALL = 32 };
    uint64_t page = getpagesize() >> LINE_BITS;
    Run run = {first_line, 0};
    while ((run = find_run(IDLE, run.first + run.count, lines_reached, WORTH_A_CALL, UINT64_MAX)).count) {
        uint64_t first = (run.first + page - 1) & -page, end = (run.first + run.count) & -page;
        if (first >= end || madvise(region + (first << LINE_BITS), (end - first) << LINE_BITS, MADV_DONTNEED)) continue;
        memset(line_uses() + first, ABSENT, end - first);
        lines_idle -= end - first, lines_present -= end - first;
        next_absent = least(next_absent, first);
    }
}
