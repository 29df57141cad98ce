/* For `--checks all`: the table that gives the bounds of the block around any address.
 *
 * It has an entry for each granule of a window, onto which all addresses wrap. An entry holds the low 32 bits of both
 * ends, so all of a block's entries are the same. Compiled code trusts an entry that allows an access, and otherwise
 * asks pasq_doubtful_access. So memory that shares entries by chance, or has none, costs time but gives no false
 * report. src/codegen/translate/bounds.rs has the same constants. */

enum { GRANULE = 16, END_BIAS = 1 << 30 };

#define WINDOW (16ull << 30)
#define BOUNDS_TABLE (64ull << 30)
/* Within the window the program's globals come first, then this heap, and last the address that is never set. The
 * heap's addresses do not look like pairs of small numbers, which would hide leaks. */
#define CHECKED_HEAP 0x14C9E00000ull
#define CHECKED_HEAP_SIZE (11ull << 30)

/* The bias makes an entry of zeros allow most accesses. */
typedef struct {
    uint32_t start, biased_end;
} Bounds;

static inline Bounds *bounds_at(uintptr_t address) { return (Bounds *)BOUNDS_TABLE + address % WINDOW / GRANULE; }

static inline Bounds bounds(uintptr_t start, uintptr_t end) {
    return (Bounds){(uint32_t)start, (uint32_t)(end + END_BIAS)};
}

/* They allow nothing, and still tell where the block starts. */
static inline Bounds closed_bounds(uintptr_t start) { return bounds(start, start - GRANULE); }

static inline void set_bounds(uintptr_t first, uint64_t size, Bounds value) {
    Bounds *entry = bounds_at(first);
    for (uint64_t left = size / GRANULE; left; left--) *entry++ = value;
}

static void map_at(uintptr_t address, uint64_t size) {
    int flags = MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE;
    if (mmap((void *)address, size, PROT_READ | PROT_WRITE, flags, -1, 0) != (void *)address) {
        const char *message = "no address space for `--checks all`, which needs 9 GB of it: see `ulimit -v`";
        report(ERROR_HEAP, message, "", MY_CALLER);
    }
}
