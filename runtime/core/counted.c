/* Blocks with a reference count: AnsiStrings and dynamic arrays.
 *
 * A value points just past its header, and the empty value is nil. Compiled code reads the count and the length
 * itself, and looks after any counted values among an array's elements. */

typedef struct {
    int64_t capacity;   /* bytes for data; a string's final zeros are extra */
    int64_t references; /* negative in a constant, which is never written */
    int64_t length;
} Header;

static inline Header *header(const void *data) { return (Header *)data - 1; }

static inline int64_t length_of(const void *data) { return data ? header(data)->length : 0; }

static inline bool is_unique(const void *data) { return data && header(data)->references == 1; }

static inline void retain(void *data) {
    if (data && header(data)->references > 0) header(data)->references++;
}

static inline void release(void *data) {
    if (!data) return;
    int64_t references = header(data)->references;
    if (references == 1) deallocate(header(data));
    else if (references > 1) header(data)->references = references - 1;
}

void pasq_retain(void *data) { retain(data); }

void pasq_release(void *data) { release(data); }

/* Adjusts the counts for a variable that holds `old` and is about to hold `new`. */
void pasq_replace(void *old, void *new) {
    retain(new);
    release(old);
}

static int64_t array_bytes(int64_t count, int64_t element_size) {
    int64_t bytes;
    if (count < 0) fail(ERROR_RANGE, "an array cannot have the length %lld", (long long)count);
    if (__builtin_mul_overflow(count, element_size, &bytes) || bytes > INT64_MAX / 4) {
        fail(ERROR_HEAP, "out of memory: cannot allocate %lld elements", (long long)count);
    }
    return bytes;
}

static char *with_header(Header *block, int64_t capacity, int64_t length) {
    *block = (Header){capacity, 1, length};
    return (char *)(block + 1);
}

/* Growth is geometric, so that adding one element at a time costs linear time. */
static char *resize_unique_array(char *array, int64_t count, int64_t old_bytes, int64_t bytes) {
    int64_t capacity = header(array)->capacity;
    if (bytes > capacity || bytes < capacity / 4) {
        capacity = bytes > capacity ? greatest(bytes, capacity + capacity / 2) : bytes;
        /* With nothing to spare, a pointer that is kept across any growth is found out. */
        if (checks_pointers && bytes <= ALWAYS_MOVES / 2) capacity = bytes;
        array = with_header(reallocate(header(array), sizeof(Header) + capacity), capacity, count);
    }
    if (bytes > old_bytes) memset(array + old_bytes, 0, bytes - old_bytes);
    header(array)->length = count;
    return array;
}

/* Takes over the reference to `array`. The result is unique, and its new elements are zero. */
void *pasq_array_resize(char *array, int64_t count, int64_t element_size) {
    int64_t bytes = array_bytes(count, element_size), old_bytes = length_of(array) * element_size;
    if (count && is_unique(array)) return resize_unique_array(array, count, old_bytes, bytes);
    char *resized = count ? with_header(allocate_zeroed(sizeof(Header) + bytes), bytes, count) : NULL;
    if (resized && array) memcpy(resized, array, least(bytes, old_bytes));
    release(array);
    return resized;
}
