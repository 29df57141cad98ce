/* Read and ReadLn on text files. LF, CR LF and CR each end a line, and the last line needs no end. */

enum { END_OF_FILE_CHAR = 26, LONGEST_WORD = 255 };

static inline bool has_input(const File *file) { return LIKELY(file && file->in < file->in_end && !pasq_io_result); }

static inline bool can_read(const File *file) { return has_input(file) || is_readable(file); }

static inline bool ends_line(int c) { return c == '\n' || c == '\r' || c == EOF; }

/* Mode iso has the routines for strings and enumerations too, and they move on without its buffer variable. */
static inline void forget_window(File *file, bool within_line) {
    file->window_filled = false;
    file->line_open |= within_line;
}

/* For ReadStr: an open file that holds just this text. */
File *pasq_text_in_memory(const char *text, int64_t length) {
    File *file = new_file();
    file->readable = true;
    file->in = file->buffer = c_string(text, length);
    file->in_end = file->in + length;
    return file;
}

static int skip_white_space(File *file) {
    int c;
    while ((c = peek(file)) != EOF && c <= ' ') file->in++;
    return c;
}

/* Reads the next run of visible characters, and returns its length. */
static int read_word(File *file, char word[LONGEST_WORD]) {
    int length = 0;
    for (int c = skip_white_space(file); c > ' ' && length < LONGEST_WORD; c = peek(file)) word[length++] = *file->in++;
    return length;
}

static void reject_word(const File *file, const char *expected, const char *word, int length) {
    char problem[128];
    int shown = (int)least(length, 40);
    if (length) snprintf(problem, sizeof problem, "expected %s but found \"%.*s\"", expected, shown, word);
    else snprintf(problem, sizeof problem, "expected %s but found the end of the file", expected);
    io_error(ERROR_NUMBER, file, problem);
}

/* The end of the file reads as 0. */
SLOW_PATH static int64_t read_any_integer(File *file, bool is_signed) {
    char word[LONGEST_WORD];
    int length = is_readable(file) ? read_word(file, word) : 0;
    if (!length) return 0;
    ParsedInteger parsed = parse_integer(word, length, is_signed);
    if (parsed.error) reject_word(file, is_signed ? "an integer" : "an integer without a sign", word, length);
    return parsed.value;
}

/* Handles a decimal number that lies wholly in the buffer and cannot overflow, and leaves all else untouched. */
static inline int64_t read_integer(File *file, bool is_signed) {
    enum { SAFE_DIGITS = 18 };
    if (!has_input(file)) return read_any_integer(file, is_signed);
    const uint8_t *at = (uint8_t *)file->in, *end = (uint8_t *)file->in_end;
    while (at < end && *at <= ' ') at++;
    if (UNLIKELY(end - at < SAFE_DIGITS + 2)) return read_any_integer(file, is_signed);
    bool negative = is_signed && *at == '-';
    const uint8_t *first = at += negative;
    int64_t value = 0;
    for (; is_digit(*at) && at < first + SAFE_DIGITS; at++) value = value * 10 + (*at - '0');
    if (UNLIKELY(*at > ' ' || at == first)) return read_any_integer(file, is_signed);
    file->in = (char *)at;
    return negative ? -value : value;
}

int64_t pasq_read_int(File *file) { return read_integer(file, true); }

int64_t pasq_read_unsigned(File *file) { return read_integer(file, false); }

double pasq_read_real(File *file) {
    if (!can_read(file)) return 0;
    char word[LONGEST_WORD];
    bool at_end = peek(file) == EOF;
    int length = at_end ? 0 : read_word(file, word);
    if (!length && !at_end) return 0;
    ParsedReal parsed = parse_real(word, length);
    if (parsed.error) reject_word(file, "a number", word, length);
    return parsed.value;
}

int64_t pasq_read_enum(File *file, const uint8_t *names) {
    if (!can_read(file)) return 0;
    char word[LONGEST_WORD];
    bool at_end = peek(file) == EOF;
    int length = read_word(file, word);
    forget_window(file, length);
    if (!length && !at_end) return 0;
    ParsedInteger parsed = parse_enum(word, length, names);
    if (parsed.error) reject_word(file, "a name from the enumeration", word, length);
    return parsed.value;
}

int64_t pasq_read_char(File *file) {
    if (!can_read(file)) return 0;
    if (peek(file) != EOF) return (uint8_t)*file->in++;
    return pasq_io_result ? 0 : END_OF_FILE_CHAR;
}

/* How many of the bytes in the buffer, `limit` at most, belong to the current line. */
static int64_t buffered_line(File *file, int64_t limit) {
    if (!limit || peek(file) == EOF) return 0;
    int64_t length = least(file->in_end - file->in, limit);
    const char *end = memchr(file->in, '\n', length);
    if (end) length = end - file->in;
    end = memchr(file->in, '\r', length);
    if (end) length = end - file->in;
    forget_window(file, length);
    return length;
}

static int64_t read_characters(File *file, char *to, int64_t capacity) {
    int64_t length = 0;
    if (!can_read(file)) return 0;
    for (int64_t count; (count = buffered_line(file, capacity - length)); file->in += count, length += count) {
        copy_text(to + length, file->in, count);
    }
    return length;
}

void pasq_read_short(File *file, uint8_t *string, int64_t capacity) {
    string[0] = (uint8_t)read_characters(file, (char *)string + 1, capacity);
}

void pasq_read_char_array(File *file, char *array, int64_t capacity) {
    int64_t length = read_characters(file, array, capacity);
    if (length < capacity) array[length] = 0;
}

char *pasq_read_string(File *file, char *string) {
    int64_t count = can_read(file) ? buffered_line(file, INT64_MAX) : 0;
    string = pasq_string_set(string, count ? file->in : NULL, count);
    while (count) {
        file->in += count;
        count = buffered_line(file, INT64_MAX);
        if (count) string = pasq_string_append(string, file->in, count);
    }
    return string;
}

void pasq_read_line(File *file) {
    if (!can_read(file)) return;
    int c;
    while (!ends_line(c = peek(file))) file->in++;
    file->in += c != EOF;
    if (c == '\r' && peek(file) == '\n') file->in++;
}

int64_t pasq_text_eof(File *file) { return !can_read(file) || peek(file) == EOF; }

int64_t pasq_text_eoln(File *file) { return !can_read(file) || ends_line(peek(file)); }

static bool is_blank_or_end_mark(int c) { return c == ' ' || c == '\t' || c == END_OF_FILE_CHAR; }

static int skip_blanks(File *file, bool across_lines) {
    int c;
    while (is_blank_or_end_mark(c = peek(file)) || (across_lines && (c == '\n' || c == '\r'))) {
        file->in++;
        file->window_filled = false;
    }
    return c;
}

int64_t pasq_text_seek_eof(File *file) { return !can_read(file) || skip_blanks(file, true) == EOF; }

int64_t pasq_text_seek_eoln(File *file) { return !can_read(file) || ends_line(skip_blanks(file, false)); }
