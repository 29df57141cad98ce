/* Files as ISO 7185 has them: buffer variables, lazy input, and its formats.
 *
 * A file is either being generated or being inspected. Under inspection nothing is read until the program looks,
 * and the buffer variable then holds the current component. `line_open` says that a text file's last character,
 * read or written, was not a line's end: a missing end is supplied when the file is read. */

enum { ISO_EXPONENT_DIGITS = 3, ISO_TEXT = 0 };

/* Set for Free Pascal's dialect, in which a file has blanks and line ends beyond its end, and Ctrl-Z ends text. */
uint8_t pasq_iso_is_lax;

/* Binds a program parameter to the argument at `position`, or else to the file of its own name. */
File *pasq_iso_bind(int64_t position, const char *name, int64_t length) {
    if (position >= pasq_argc) return named_file(name, length);
    return named_file(pasq_argv[position], strlen(pasq_argv[position]));
}

/* A scratch file that is not open, for a variable that has none. */
File *pasq_iso_scratch(void) { return new_file(); }

/* Reset and Rewrite leave a standard stream that is open as it is. */
static bool is_open_stream(const File *file) { return is_standard(file) && file->buffer; }

/* A `component_size` of ISO_TEXT means text. */
File *pasq_iso_rewrite(File *file, int64_t component_size) {
    if (!is_file(file)) file = new_file();
    int access = pasq_iso_is_lax && component_size != ISO_TEXT ? O_RDWR : O_WRONLY;
    if (is_open_stream(file)) is_writable(file);
    else open_file(file, access | O_CREAT | O_TRUNC, component_size);
    return file;
}

void pasq_iso_reset(File *file, int64_t component_size) {
    if (!no_error_pending()) return;
    if (!file || (!file->name && file->descriptor < 0)) {
        io_error(pasq_iso_is_lax ? ERROR_NOT_FOUND : ERROR_NOT_ASSIGNED, file, "reset, but never written");
    } else if (is_open_stream(file)) {
        is_readable(file);
    } else {
        open_file(file, O_RDONLY, component_size);
    }
}

static char *window_of(File *file, int64_t component_size) {
    if (UNLIKELY(file->window_size < greatest(component_size, 1))) {
        deallocate(file->window);
        file->window = allocate_zeroed(file->window_size = greatest(component_size, 1));
    }
    return file->window;
}

/* The current character of a text file under inspection: '\n' at the end of a line, or EOF. */
static int look(File *file) {
    int c = file->exhausted ? EOF : peek(file);
    if (c == END_OF_FILE_CHAR && pasq_iso_is_lax) c = EOF;
    file->exhausted = c == EOF;
    return c == '\r' || (c == EOF && file->line_open) ? '\n' : c;
}

/* Returns false at the end of the file. */
static bool fill_window(File *file) {
    if (file->window_filled) return true;
    char *window = window_of(file, file->record_size);
    if (file->record_size != ISO_TEXT) {
        file->exhausted = file->exhausted || read_bytes(file, window, file->record_size) < file->record_size;
        return file->window_filled = !file->exhausted;
    }
    int c = look(file);
    *window = c == '\n' || c == EOF ? ' ' : (char)c;
    return file->window_filled = c != EOF;
}

/* Returns whether the buffer variable holds the current component. */
static bool require_component(File *file) {
    if (!is_readable(file)) return false;
    return fill_window(file) || (!pasq_iso_is_lax && io_error(ERROR_READ, file, "read past the end"));
}

void *pasq_iso_buffer(File *file, int64_t component_size) {
    if (!file || !pasq_iso_is_lax) is_open(file);
    if (!file->buffer) return window_of(file, component_size);
    if (file->readable) fill_window(file);
    else file->window_filled = true;
    return window_of(file, component_size);
}

void pasq_iso_get(File *file) {
    if (!require_component(file)) return;
    file->window_filled = false;
    if (file->record_size != ISO_TEXT) return;
    int c = file->exhausted ? EOF : (uint8_t)*file->in++;
    file->line_open = !ends_line(c);
    if (c == '\r' && peek(file) == '\n') file->in++;
}

void pasq_iso_put(File *file) {
    if (!is_writable(file)) return;
    if (!file->window_filled && !pasq_iso_is_lax) io_error(ERROR_WRITE, file, "put of an undefined buffer variable");
    /* The component that has been read ahead is the one to replace. */
    if (file->readable && file->window_filled) pasq_records_seek(file, pasq_records_position(file));
    put(file, window_of(file, file->record_size), greatest(file->record_size, 1));
    file->window_filled = false;
    file->line_open = true;
}

int64_t pasq_iso_eof(File *file) { return !is_open(file) || !file->readable || !fill_window(file); }

int64_t pasq_iso_eoln(File *file) {
    if (!pasq_iso_eof(file)) return look(file) == '\n';
    if (!pasq_iso_is_lax) io_error(ERROR_READ, file, "eoln at the end of the file");
    return true;
}

int64_t pasq_iso_read_char(File *file) {
    if (!require_component(file)) return ' ';
    uint8_t c = *file->window;
    pasq_iso_get(file);
    return c;
}

void pasq_iso_read_line(File *file) {
    if (!require_component(file)) return;
    while (!pasq_io_result && !ends_line(look(file))) pasq_iso_get(file);
    pasq_iso_get(file);
}

/* The characters of a number, as they are read. */
typedef struct {
    File *file;
    char text[1024];
    int length;
} Numeral;

static int current_char(File *file) { return !pasq_io_result && fill_window(file) ? (uint8_t)*file->window : EOF; }

static bool accept(Numeral *numeral, const char *choices) {
    int c = current_char(numeral->file);
    if (c <= 0 || !strchr(choices, c)) return false;
    if (numeral->length == sizeof numeral->text) return io_error(ERROR_NUMBER, numeral->file, "the number is too long");
    numeral->text[numeral->length++] = (char)c;
    pasq_iso_get(numeral->file);
    return true;
}

static bool expect_digits(Numeral *numeral) {
    static const char digits[] = "0123456789";
    if (!accept(numeral, digits)) return !pasq_io_result && io_error(ERROR_NUMBER, numeral->file, "expected a digit");
    while (accept(numeral, digits)) continue;
    return !pasq_io_result;
}

static bool read_signed_digits(Numeral *numeral, File *file) {
    numeral->file = file, numeral->length = 0;
    while (require_component(file) && (*file->window == ' ' || *file->window == '\t')) pasq_iso_get(file);
    accept(numeral, "+-");
    return expect_digits(numeral);
}

int64_t pasq_iso_read_int(File *file) {
    Numeral numeral;
    if (!read_signed_digits(&numeral, file)) return 0;
    ParsedInteger parsed = parse_integer(numeral.text, numeral.length, true);
    if (parsed.error) io_error(ERROR_NUMBER, file, "the integer is too large");
    return parsed.value;
}

double pasq_iso_read_real(File *file) {
    Numeral numeral;
    if (!read_signed_digits(&numeral, file)) return 0;
    if (accept(&numeral, ".")) expect_digits(&numeral);
    if (accept(&numeral, "eE")) {
        accept(&numeral, "+-");
        expect_digits(&numeral);
    }
    return pasq_io_result ? 0 : parse_real(numeral.text, numeral.length).value;
}

static void begin_item(File *file) {
    if (!is_writable(file)) return;
    file->line_open = true;
    file->window_filled = false;
}

void pasq_iso_write_text(File *file, const char *text, int64_t length, int64_t width) {
    begin_item(file);
    pasq_write_text(file, text, width < 0 ? length : least(length, width), width);
}

void pasq_iso_write_char(File *file, int64_t c, int64_t width) {
    begin_item(file);
    pasq_write_char(file, c, width);
}

void pasq_iso_write_boolean(File *file, int64_t value, int64_t width) {
    pasq_iso_write_text(file, value ? "true" : "false", value ? 4 : 5, width);
}

void pasq_iso_write_int(File *file, int64_t value, int64_t width) {
    begin_item(file);
    pasq_write_int(file, value, width);
}

static void put_digits(File *file, const Decimal *number, int64_t from, int64_t count) {
    for (int64_t i = 0; i < count; i++) pasq_write_char(file, digit_at(number, from + i), 0);
}

static Decimal begin_real(File *file, double value) {
    begin_item(file);
    if (!isfinite(value)) fail(205, "the real number to write has overflowed");
    return decimal_of(fabs(value), double_kind);
}

void pasq_iso_write_floating(File *file, double value, int64_t width) {
    Decimal number = begin_real(file, value);
    int64_t decimals = greatest(width - ISO_EXPONENT_DIGITS - 5, 1);
    round_decimal(&number, decimals + 1, false);
    pasq_write_char(file, value < 0 ? '-' : ' ', 0);
    put_digits(file, &number, 0, 1);
    pasq_write_char(file, '.', 0);
    put_digits(file, &number, 1, decimals);
    char exponent[ISO_EXPONENT_DIGITS + 2] = "e";
    put(file, exponent, 1 + format_exponent(exponent + 1, number.point - 1, ISO_EXPONENT_DIGITS));
}

void pasq_iso_write_fixed(File *file, double value, int64_t width, int64_t decimals) {
    Decimal number = begin_real(file, value);
    round_decimal(&number, number.point + decimals, false);
    bool negative = value < 0 && number.count;
    int64_t whole = greatest(number.point, 1);
    put_repeated(file, ' ', width - negative - whole - (decimals > 0) - decimals);
    if (negative) pasq_write_char(file, '-', 0);
    put_digits(file, &number, number.point - whole, whole);
    if (decimals > 0) pasq_write_char(file, '.', 0);
    put_digits(file, &number, number.point, decimals);
}

void pasq_iso_write_line(File *file) {
    pasq_iso_write_char(file, '\n', 1);
    if (!pasq_io_result) file->line_open = false;
}

void pasq_iso_page(File *file) {
    if (is_writable(file) && file->line_open) pasq_iso_write_line(file);
    pasq_write_char(file, '\f', 0);
}
