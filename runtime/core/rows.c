/* Tests, before a parallel loop, that the pointers which it will load from tables all differ: the rows of a dynamic
 * array may be shared. Nil is no row. Every doubt gives 0, and the loop then stays serial. */

/* The pointers at the addresses from `first` to `last`, `stride` bytes apart. */
typedef struct {
    uintptr_t first, last, stride;
} Table;

/* A loop must do this much work for each row to be worth the test. */
enum { ROW_WORK = 64 };

static int64_t row_count(Table table) { return (int64_t)((table.last - table.first) / table.stride) + 1; }

static uintptr_t row_at(Table table, int64_t index) {
    uintptr_t row;
    memcpy(&row, (const void *)(table.first + index * table.stride), sizeof row);
    return row;
}

/* A hash set of rows, which is kept from one test to the next. */
static uintptr_t *seen_rows;
static int seen_bits, seen_room_bits;

/* Makes it empty, with room for twice so many. */
static bool clear_seen_rows(int64_t count) {
    seen_bits = 65 - __builtin_clzll(count);
    if (seen_bits > seen_room_bits) {
        free(seen_rows);
        seen_rows = malloc(sizeof *seen_rows << seen_bits);
        seen_room_bits = seen_rows ? seen_bits : 0;
    }
    return seen_rows && memset(seen_rows, 0, sizeof *seen_rows << seen_bits);
}

/* Where the row is, or else the empty place where it belongs. */
static uintptr_t *place_of_row(uintptr_t row) {
    const uint64_t golden_ratio = 0x9E3779B97F4A7C15, mask = (1ull << seen_bits) - 1;
    uint64_t at = row * golden_ratio >> (64 - seen_bits);
    while (seen_rows[at] && seen_rows[at] != row) at = (at + 1) & mask;
    return &seen_rows[at];
}

static bool can_afford(int64_t count, int64_t work) {
    return count > 0 && count < INT32_MAX && (count <= work / ROW_WORK || !pasq_parallel_least_work);
}

/* Whether no row of `table` is among those of `other`, or, without another, is there twice. */
static bool rows_differ(Table table, const Table *other, int64_t work) {
    int64_t count = row_count(table), other_count = other ? row_count(*other) : 0;
    if (other && can_afford(other_count, work) && other_count < count) return rows_differ(*other, &table, work);
    if (!can_afford(count, work) || (other && !can_afford(other_count, work)) || !clear_seen_rows(count)) return false;
    for (int64_t index = 0; index < count; index++) {
        uintptr_t row = row_at(table, index), *place = place_of_row(row);
        if (*place && !other) return false;
        *place = row;
    }
    for (int64_t index = 0; index < other_count; index++) {
        if (*place_of_row(row_at(*other, index))) return false;
    }
    return true;
}

/* The loop itself may never read some of the entries, because a test or a check stops it first. */
static bool look_ahead(Table table, const Table *other, int64_t work) {
    if (!is_worth_threads(work)) return false;
    ChainRecord *volatile records = pasq_innermost_record;
    pasq_forget_handlers();
    sigjmp_buf escape;
    volatile bool differ = false;
    if (!sigsetjmp(escape, false)) {
        looking_ahead = &escape;
        atomic_signal_fence(memory_order_seq_cst);
        differ = rows_differ(table, other, work);
        atomic_signal_fence(memory_order_seq_cst);
    }
    looking_ahead = NULL;
    pasq_innermost_record = records;
    return differ;
}

int64_t pasq_parallel_rows_differ(int64_t work, int64_t first, int64_t last, int64_t stride) {
    return look_ahead((Table){first, last, stride}, NULL, work);
}

int64_t pasq_parallel_tables_differ(int64_t work, int64_t first, int64_t last, int64_t stride, int64_t other_first,
                                    int64_t other_last, int64_t other_stride) {
    return look_ahead((Table){first, last, stride}, &(Table){other_first, other_last, other_stride}, work);
}
