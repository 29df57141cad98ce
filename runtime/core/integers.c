/* Integers and enumerations, to and from text. */

enum { INTEGER_TEXT = 24, LONGEST_NUMERAL = 255 };

/* Writes the number so that it ends just before `end`, and returns its start. */
static inline char *format_integer(char *end, uint64_t magnitude, bool negative) {
    static const char pairs[] = "00010203040506070809101112131415161718192021222324252627282930313233"
                                "34353637383940414243444546474849505152535455565758596061626364656667"
                                "6869707172737475767778798081828384858687888990919293949596979899";
    for (; magnitude >= 100; magnitude /= 100) memcpy(end -= 2, pairs + magnitude % 100 * 2, 2);
    memcpy(end - 2, pairs + magnitude * 2, 2);
    end -= 1 + (magnitude >= 10);
    end[-1] = '-';
    return end - negative;
}

static inline uint64_t magnitude_of(int64_t value) { return value < 0 ? -(uint64_t)value : (uint64_t)value; }

/* Sets a short string of 255 characters to `text`, at the right of a field. */
void pasq_str_text(uint8_t *string, const char *text, int64_t length, int64_t width) {
    int64_t padding = width > length ? least(width - length, 255) : 0;
    if (padding) memset(string + 1, ' ', padding);
    string[0] = (uint8_t)padding;
    pasq_short_append(string, 255, text, length);
}

static void str_integer(uint8_t *string, uint64_t magnitude, bool negative, int64_t width) {
    char text[INTEGER_TEXT], *end = text + sizeof text, *start = format_integer(end, magnitude, negative);
    pasq_str_text(string, start, end - start, width);
}

void pasq_str_int(uint8_t *string, int64_t value, int64_t width) {
    str_integer(string, magnitude_of(value), value < 0, width);
}

void pasq_str_unsigned(uint8_t *string, int64_t value, int64_t width) { str_integer(string, value, false, width); }

typedef struct {
    int64_t value;
    int64_t error; /* the position of the first wrong character, counting from 1; else 0 */
} ParsedInteger;

static inline bool is_digit(int c) { return (unsigned)(c - '0') < 10; }

static unsigned digit_value(char c) {
    if (is_digit(c)) return c - '0';
    return (unsigned)((c | 32) - 'a') < 6 ? (c | 32) - 'a' + 10 : 16;
}

static int64_t after_blanks(const char *text, int64_t length) {
    int64_t at = 0;
    while (at < length && (text[at] == ' ' || text[at] == '\t')) at++;
    return at;
}

/* Only before an integer does a tab count as a blank. */
static int64_t after_spaces(const char *text, int64_t length) {
    int64_t at = 0;
    while (at < length && text[at] == ' ') at++;
    return at;
}

/* Steps over a prefix such as `$` or `0x`. */
static unsigned parse_radix(const char *text, int64_t length, int64_t *at) {
    if (*at + 1 < length && text[*at] == '0' && (text[*at + 1] | 32) == 'x') ++*at;
    char mark = *at < length ? text[*at] : 0;
    unsigned radix = mark == '$' || (mark | 32) == 'x' ? 16 : mark == '&' ? 8 : mark == '%' ? 2 : 10;
    *at += radix != 10;
    return radix;
}

static ParsedInteger parse_integer(const char *text, int64_t length, bool is_signed) {
    if (length > LONGEST_NUMERAL) return (ParsedInteger){0, LONGEST_NUMERAL + 1};
    int64_t at = after_blanks(text, length);
    bool negative = at < length && text[at] == '-';
    at += negative || (at < length && text[at] == '+');
    unsigned radix = parse_radix(text, length, &at);
    while (at + 1 < length && text[at] == '0' && text[at + 1]) at++;
    if (at == length || !text[at] || (negative && !is_signed)) return (ParsedInteger){0, at + 1};

    uint64_t limit = is_signed && radix == 10 ? (uint64_t)INT64_MAX + negative : UINT64_MAX, value = 0;
    for (; at < length && text[at]; at++) {
        unsigned digit = digit_value(text[at]);
        bool wrapped = __builtin_mul_overflow(value, radix, &value) || __builtin_add_overflow(value, digit, &value);
        if (digit >= radix || wrapped || value > limit) return (ParsedInteger){0, at + 1};
    }
    return (ParsedInteger){(int64_t)(negative ? -value : value), 0};
}

int64_t pasq_val_int(const char *text, int64_t length, int64_t is_signed) {
    return parse_integer(text, length, is_signed).value;
}

int64_t pasq_val_int_error(const char *text, int64_t length, int64_t is_signed) {
    return parse_integer(text, length, is_signed).error;
}

/* The names of an enumeration are a run of entries: eight bytes of value, a length byte, then the name.
 * An entry with an empty name ends it. */

enum { NAME_LENGTH = 8, NAME_TEXT = 9, ERROR_ENUMERATION = 107 };

static int64_t entry_value(const uint8_t *entry) {
    int64_t value;
    memcpy(&value, entry, sizeof value);
    return value;
}

static const uint8_t *next_entry(const uint8_t *entry) { return entry + NAME_TEXT + entry[NAME_LENGTH]; }

static const uint8_t *entry_of_value(const uint8_t *names, int64_t value) {
    while (names[NAME_LENGTH] && entry_value(names) != value) names = next_entry(names);
    return names[NAME_LENGTH] ? names : NULL;
}

static ParsedInteger parse_enum(const char *text, int64_t length, const uint8_t *names) {
    int64_t start = after_spaces(text, length), furthest = start;
    for (; names[NAME_LENGTH]; names = next_entry(names)) {
        const char *name = (const char *)names + NAME_TEXT;
        int64_t at = start, end = start + names[NAME_LENGTH];
        while (at < least(end, length) && !strncasecmp(name + at - start, text + at, 1)) at++;
        if (at == end && at == length) return (ParsedInteger){entry_value(names), 0};
        furthest = greatest(furthest, at);
    }
    return (ParsedInteger){0, furthest + 1};
}

int64_t pasq_val_enum(const char *text, int64_t length, const uint8_t *names) {
    return parse_enum(text, length, names).value;
}

int64_t pasq_val_enum_error(const char *text, int64_t length, const uint8_t *names) {
    return parse_enum(text, length, names).error;
}

/* Unlike any other value, a name stands at the left of its field. */
void pasq_str_enum(uint8_t *string, int64_t value, int64_t width, const uint8_t *names) {
    const uint8_t *entry = entry_of_value(names, value);
    if (!entry) fail(ERROR_ENUMERATION, "the enumeration has no value %lld", (long long)value);
    memcpy(string, entry + NAME_LENGTH, entry[NAME_LENGTH] + 1);
    while (string[0] < least(width, 255)) string[++string[0]] = ' ';
}
