/* Strings. Text that is only read arrives as a pointer and a length, whatever its Pascal type, and may lie within
 * the very string that is being changed. A routine that takes an AnsiString to change takes over its reference,
 * and returns the reference to the result. A wide string is the same block of bytes, so each ends in two zeros. */

/* As memmove, but with no call for the short pieces that most programs handle. */
static inline void copy_text(char *to, const char *from, int64_t length) {
    if (length > 16) {
        memmove(to, from, length);
    } else if (length >= 8) {
        uint64_t first, last;
        memcpy(&first, from, 8), memcpy(&last, from + length - 8, 8);
        memcpy(to, &first, 8), memcpy(to + length - 8, &last, 8);
    } else if (length >= 4) {
        uint32_t first, last;
        memcpy(&first, from, 4), memcpy(&last, from + length - 4, 4);
        memcpy(to, &first, 4), memcpy(to + length - 4, &last, 4);
    } else if (length > 0) {
        char first = from[0], middle = from[length / 2], last = from[length - 1];
        to[0] = first, to[length / 2] = middle, to[length - 1] = last;
    }
}

static inline char *new_string(int64_t capacity) {
    int64_t size = (sizeof(Header) + capacity + 17) & -16;
    return with_header(allocate(size), size - sizeof(Header) - 2, 0);
}

static inline char *ending_at(char *string, int64_t length) {
    header(string)->length = length;
    memset(string + length, 0, 2);
    return string;
}

static inline bool has_room(const char *string, int64_t length) {
    return is_unique(string) && header(string)->capacity >= length;
}

/* A unique copy with room to grow. The original stays, as text may still be read from it. */
static inline char *grown_copy(const char *string, int64_t length) {
    int64_t old_length = length_of(string);
    char *grown = new_string(greatest(length, old_length * 2) + 8);
    copy_text(grown, string, old_length);
    return grown;
}

SLOW_PATH static char *string_set_anew(char *string, const char *text, int64_t length) {
    char *result = NULL;
    if (length) {
        result = new_string(length);
        copy_text(result, text, length);
        ending_at(result, length);
    }
    release(string);
    return result;
}

char *pasq_string_set(char *string, const char *text, int64_t length) {
    if (!length || !has_room(string, length)) return string_set_anew(string, text, length);
    copy_text(string, text, length);
    return ending_at(string, length);
}

SLOW_PATH static char *append_to_copy(char *string, const char *a, int64_t a_length, const char *b, int64_t b_length) {
    if (!a_length && !b_length) return string;
    int64_t old_length = length_of(string), length = old_length + a_length + b_length;
    char *grown = grown_copy(string, length);
    copy_text(grown + old_length, a, a_length);
    copy_text(grown + old_length + a_length, b, b_length);
    release(string);
    return ending_at(grown, length);
}

char *pasq_string_append(char *string, const char *text, int64_t length) {
    int64_t old_length = length_of(string);
    if (UNLIKELY(!has_room(string, old_length + length))) return append_to_copy(string, text, length, NULL, 0);
    copy_text(string + old_length, text, length);
    return ending_at(string, old_length + length);
}

char *pasq_string_append_two(char *string, const char *a, int64_t a_length, const char *b, int64_t b_length) {
    int64_t old_length = length_of(string), length = old_length + a_length + b_length;
    if (!has_room(string, length)) return append_to_copy(string, a, a_length, b, b_length);
    copy_text(string + old_length, a, a_length);
    copy_text(string + old_length + a_length, b, b_length);
    return ending_at(string, length);
}

SLOW_PATH static char *append_char_to_copy(char *string, char c) { return append_to_copy(string, &c, 1, NULL, 0); }

char *pasq_string_append_char(char *string, int64_t c) {
    int64_t length = length_of(string);
    if (UNLIKELY(!has_room(string, length + 1))) return append_char_to_copy(string, (char)c);
    string[length] = (char)c;
    return ending_at(string, length + 1);
}

char *pasq_string_unique(char *string) {
    return is_unique(string) ? string : string_set_anew(string, string, length_of(string));
}

char *pasq_string_resize(char *string, int64_t length) {
    if (length <= 0) return string_set_anew(string, NULL, 0);
    int64_t old_length = length_of(string);
    if (!has_room(string, length)) {
        char *resized = new_string(greatest(array_bytes(length, 1), length > old_length ? old_length * 3 / 2 : 0));
        copy_text(resized, string, least(length, old_length));
        release(string);
        string = resized;
    }
    if (length > old_length) memset(string + old_length, 0, length - old_length);
    return ending_at(string, length);
}

/* How many characters Delete removes. */
static int64_t deleted_count(int64_t length, int64_t index, int64_t count) {
    return index < 1 || index > length || count <= 0 ? 0 : least(count, length - index + 1);
}

char *pasq_string_delete(char *string, int64_t index, int64_t count) {
    int64_t length = length_of(string);
    count = deleted_count(length, index, count);
    if (!count) return string;
    if (count == length) return string_set_anew(string, NULL, 0);
    string = pasq_string_unique(string);
    copy_text(string + index - 1, string + index - 1 + count, length - count - index + 1);
    return ending_at(string, length - count);
}

char *pasq_string_insert(char *string, const char *text, int64_t length, int64_t index) {
    if (!length) return string;
    int64_t old_length = length_of(string), before = least(greatest(index, 1) - 1, old_length);
    bool inside = (uintptr_t)text - (uintptr_t)string <= (uintptr_t)old_length;
    char *result = has_room(string, old_length + length) && !inside ? string : grown_copy(string, old_length + length);
    copy_text(result + before + length, result + before, old_length - before);
    copy_text(result + before, text, length);
    if (result != string) release(string);
    return ending_at(result, old_length + length);
}

/* A short string is a length byte and room for `capacity` characters. What does not fit is dropped. */

void pasq_short_set(uint8_t *string, int64_t capacity, const char *text, int64_t length) {
    length = least(length, capacity);
    copy_text((char *)string + 1, text, length);
    string[0] = (uint8_t)length;
}

void pasq_short_append(uint8_t *string, int64_t capacity, const char *text, int64_t length) {
    int64_t old_length = string[0];
    length = greatest(least(length, capacity - old_length), 0);
    copy_text((char *)string + 1 + old_length, text, length);
    string[0] = (uint8_t)(old_length + length);
}

void pasq_short_delete(uint8_t *string, int64_t index, int64_t count) {
    int64_t length = string[0];
    count = deleted_count(length, index, count);
    if (!count) return;
    copy_text((char *)string + index, (char *)string + index + count, length - count - index + 1);
    string[0] = (uint8_t)(length - count);
}

void pasq_short_insert(uint8_t *string, int64_t capacity, const char *text, int64_t length, int64_t index) {
    uint8_t result[256];
    int64_t before = least(greatest(index, 1) - 1, string[0]);
    pasq_short_set(result, capacity, (char *)string + 1, before);
    pasq_short_append(result, capacity, text, length);
    pasq_short_append(result, capacity, (char *)string + 1 + before, string[0] - before);
    memcpy(string, result, result[0] + 1);
}

/* Negative, zero or positive, as `a` sorts before, with or after `b`. */
int64_t pasq_text_compare(const uint8_t *a, int64_t a_length, const uint8_t *b, int64_t b_length) {
    int64_t common = least(a_length, b_length), i = 0;
    for (; i + 8 <= common; i += 8) {
        uint64_t a_word, b_word;
        memcpy(&a_word, a + i, 8), memcpy(&b_word, b + i, 8);
        if (a_word != b_word) return __builtin_bswap64(a_word) < __builtin_bswap64(b_word) ? -1 : 1;
    }
    for (; i < common; i++) {
        if (a[i] != b[i]) return a[i] - b[i];
    }
    return a_length - b_length;
}

/* The position, counting from 1, of the first `c` at or after `start`; else 0. */
int64_t pasq_text_find_char(int64_t c, const char *text, int64_t length, int64_t start) {
    if (start < 1 || start > length) return 0;
    const char *found = memchr(text + start - 1, (int)c, length - start + 1);
    return found ? found - text + 1 : 0;
}

/* As pasq_text_find_char. Tests eight places at a time for the pattern's first and last characters. */
int64_t pasq_text_find(const uint8_t *pattern, int64_t size, const uint8_t *text, int64_t length, int64_t start) {
    if (size < 1 || start < 1) return 0;
    const uint64_t ones = UINT64_MAX / 255, low_bits = ones * 127;
    int64_t at = start - 1, places = length - size + 1;
    for (; at < places - 7; at += 8) {
        uint64_t firsts, lasts;
        memcpy(&firsts, text + at, 8), memcpy(&lasts, text + at + size - 1, 8);
        uint64_t differences = (firsts ^ ones * pattern[0]) | (lasts ^ ones * pattern[size - 1]);
        uint64_t hits = ~(((differences & low_bits) + low_bits) | differences | low_bits);
        for (; hits; hits &= hits - 1) {
            int64_t place = at + __builtin_ctzll(hits) / 8;
            if (!pasq_text_compare(pattern, size - 1, text + place, size - 1)) return place + 1;
        }
    }
    for (; at < places; at++) {
        if (text[at] == pattern[0] && !pasq_text_compare(pattern, size, text + at, size)) return at + 1;
    }
    return 0;
}

/* The length of text that ends at a zero byte, or after `limit` bytes. */
int64_t pasq_text_length(const char *text, int64_t limit) { return text ? (int64_t)strnlen(text, limit) : 0; }

/* The same for wide text, also in bytes. */
int64_t pasq_wide_text_length(const char *text, int64_t limit) {
    int64_t length = 0;
    while (text && length < limit && (text[length] || text[length + 1])) length += 2;
    return length;
}
