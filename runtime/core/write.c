/* Write and WriteLn on text files. A value stands at the right of its field, and is never cut to fit. */

static void put_repeated(File *file, char c, int64_t count) {
    char run[64];
    memset(run, c, sizeof run);
    for (; count > 0; count -= sizeof run) put(file, run, least(count, sizeof run));
}

void pasq_write_text(File *file, const char *text, int64_t length, int64_t width) {
    if (UNLIKELY(width > length)) put_repeated(file, ' ', width - length);
    put(file, text, length);
}

SLOW_PATH static void write_char_slowly(File *file, char c, int64_t width) { pasq_write_text(file, &c, 1, width); }

void pasq_write_char(File *file, int64_t c, int64_t width) {
    if (width > 1 || !can_take(file, 1)) {
        write_char_slowly(file, (char)c, width);
        return;
    }
    char *to = file->out;
    *to = (char)c;
    order_for_signals();
    file->out = to + 1;
}

void pasq_write_line(File *file) { pasq_write_char(file, '\n', 0); }

static inline void write_integer(File *file, uint64_t magnitude, bool negative, int64_t width) {
    char text[2 * INTEGER_TEXT], *end = text + INTEGER_TEXT, *start = format_integer(end, magnitude, negative);
    if (width > end - start || !can_take(file, INTEGER_TEXT)) {
        pasq_write_text(file, start, end - start, width);
        return;
    }
    /* A copy of fixed size has no branches, and the buffer has room for the excess. */
    char *to = file->out;
    memcpy(to, start, INTEGER_TEXT);
    order_for_signals();
    file->out = to + (end - start);
}

void pasq_write_int(File *file, int64_t value, int64_t width) {
    write_integer(file, magnitude_of(value), value < 0, width);
}

void pasq_write_unsigned(File *file, int64_t value, int64_t width) { write_integer(file, value, false, width); }

void pasq_write_boolean(File *file, int64_t value, int64_t width) {
    pasq_write_text(file, value ? "TRUE" : "FALSE", value ? 4 : 5, width);
}

static void write_real(File *file, double value, int64_t width, int64_t decimals, RealKind kind) {
    uint8_t string[256];
    str_real(string, value, width, decimals, kind);
    pasq_write_text(file, (char *)string + 1, string[0], width);
}

void pasq_write_real(File *file, double value, int64_t width, int64_t decimals) {
    write_real(file, value, width, decimals, double_kind);
}

void pasq_write_single(File *file, float value, int64_t width, int64_t decimals) {
    write_real(file, value, width, decimals, single_kind);
}

void pasq_write_enum(File *file, int64_t value, int64_t width, const uint8_t *names) {
    const uint8_t *entry = entry_of_value(names, value);
    if (!entry) {
        io_error(ERROR_ENUMERATION, file, "the value to write is not one of its enumeration");
        return;
    }
    put(file, (const char *)entry + NAME_TEXT, entry[NAME_LENGTH]);
    if (width > entry[NAME_LENGTH]) put_repeated(file, ' ', width - entry[NAME_LENGTH]);
}
