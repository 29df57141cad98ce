/* Tests, before a parallel loop, that the pointers which it will load from tables all differ: the rows of a dynamic
 * array may be shared. Nil is no row. Every doubt gives 0, and the loop then stays serial. */

/* The pointers at the addresses from `first` to `last`, `stride` bytes apart. */
typedef struct {
    uintptr_t first, last, stride;
} Table;

/* What looking at one pointer, and what sorting it, cost in the units of a loop's work. */
enum { SCAN_WORK = 8, SORT_WORK = 256 };

static int64_t row_count(Table table) { return (int64_t)((table.last - table.first) / table.stride) + 1; }

static uintptr_t row_at(Table table, int64_t index) {
    uintptr_t row;
    memcpy(&row, (const void *)(table.first + index * table.stride), sizeof row);
    return row;
}

typedef struct {
    uintptr_t low, high;
    bool ascends, descends;
} Survey;

static Survey survey(Table table) {
    Survey seen = {UINTPTR_MAX, 0, true, true};
    for (int64_t index = 0; index < row_count(table); index++) {
        uintptr_t row = row_at(table, index);
        if (!row) continue;
        if (row > seen.high) seen.high = row;
        else seen.ascends = false;
        if (row < seen.low) seen.low = row;
        else seen.descends = false;
    }
    return seen;
}

static int compare_rows(const void *a, const void *b) {
    uintptr_t left = *(const uintptr_t *)a, right = *(const uintptr_t *)b;
    return (left > right) - (left < right);
}

/* Whether no row of `table` is among those of `other`, or, without another, is there twice. */
static bool differ_when_sorted(Table table, const Table *other) {
    int64_t count = row_count(table);
    uintptr_t *rows = malloc(count * sizeof *rows);
    if (!rows) return false;
    for (int64_t index = 0; index < count; index++) rows[index] = row_at(table, index);
    qsort(rows, count, sizeof *rows, compare_rows);
    bool differ = true;
    for (int64_t index = 1; !other && differ && index < count; index++) {
        differ = !rows[index] || rows[index] != rows[index - 1];
    }
    for (int64_t index = 0; other && differ && index < row_count(*other); index++) {
        uintptr_t row = row_at(*other, index);
        differ = !row || !bsearch(&row, rows, count, sizeof *rows, compare_rows);
    }
    free(rows);
    return differ;
}

static bool can_afford(int64_t count, int64_t cost, int64_t work) {
    return count > 0 && (count <= work / cost || !pasq_parallel_least_work);
}

/* Rows that were allocated together mostly lie in order, and then need no sorting. */
static bool rows_differ(Table table, const Table *other, int64_t work) {
    int64_t count = row_count(table) + (other ? row_count(*other) : 0);
    if (!can_afford(count, SCAN_WORK, work)) return false;
    Survey these = survey(table);
    if (!other && (these.ascends || these.descends)) return true;
    if (other) {
        Survey those = survey(*other);
        if (these.high < those.low || those.high < these.low) return true;
        if (row_count(table) == 1) return differ_when_sorted(table, other);
        if (row_count(*other) == 1) return differ_when_sorted(*other, &table);
    }
    return can_afford(count, SORT_WORK, work) && differ_when_sorted(table, other);
}

/* The loop itself may never read some of the entries, because a test or a check stops it first. */
static bool look_ahead(Table table, const Table *other, int64_t work) {
    if (!is_worth_threads(work)) return false;
    sigjmp_buf escape;
    volatile bool differ = false;
    if (sigsetjmp(escape, false)) {
        sigset_t faults;
        sigemptyset(&faults);
        sigaddset(&faults, SIGSEGV);
        sigaddset(&faults, SIGBUS);
        sigprocmask(SIG_UNBLOCK, &faults, NULL);
    } else {
        looking_ahead = &escape;
        atomic_signal_fence(memory_order_seq_cst);
        differ = rows_differ(table, other, work);
        atomic_signal_fence(memory_order_seq_cst);
    }
    looking_ahead = NULL;
    return differ;
}

int64_t pasq_parallel_rows_differ(int64_t work, int64_t first, int64_t last, int64_t stride) {
    return look_ahead((Table){first, last, stride}, NULL, work);
}

int64_t pasq_parallel_tables_differ(int64_t work, int64_t first, int64_t last, int64_t stride, int64_t other_first,
                                    int64_t other_last, int64_t other_stride) {
    return look_ahead((Table){first, last, stride}, &(Table){other_first, other_last, other_stride}, work);
}
