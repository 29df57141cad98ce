/* Files: naming, opening, buffering, closing, and the errors of input and output.
 *
 * A file variable holds a counted pointer to a File, or nil until it is assigned. A File's one buffer serves
 * either reading or writing at a time, and the cursors of the other direction are then null. So one comparison
 * tells a fast path that the file is open, in the right mode, and ready. */

enum { BUFFER_SIZE = 1 << 16 };

enum {
    ERROR_NOT_FOUND = 2,
    ERROR_PATH = 3,
    ERROR_TOO_MANY_FILES = 4,
    ERROR_DENIED = 5,
    ERROR_READ = 100,
    ERROR_WRITE = 101,
    ERROR_NOT_ASSIGNED = 102,
    ERROR_NOT_OPEN = 103,
    ERROR_NOT_INPUT = 104,
    ERROR_NOT_OUTPUT = 105,
    ERROR_NUMBER = 106,
};

typedef struct File {
    char *in, *in_end;   /* bytes read ahead */
    char *out, *out_end; /* room to write; none in a direct file */
    char *buffer;        /* null while the file is closed */
    char *name;          /* empty for a standard stream; null for a scratch file of ISO Pascal */
    int descriptor;
    bool readable, writable;
    bool direct; /* output goes out at once */
    int64_t record_size;
    int64_t references;
    struct File *next, **link;

    /* ISO Pascal's buffer variable and lines. */
    char *window;
    bool window_filled, line_open, exhausted;
} File;

static File *all_files;
static File *standard_input, *standard_output;

File *pasq_input, *pasq_output, *pasq_standard_output, *pasq_error_output;
uint8_t pasq_file_mode = 2;
/* The error that IOResult has yet to collect. Until it does, no input or output happens. */
uint16_t pasq_io_result;
/* Set around each call that is compiled under {$I-}. */
uint8_t pasq_io_unchecked;

static const char *name_in_messages(const File *file) {
    if (!file || !file->name) return "the file";
    if (*file->name) return file->name;
    return file->descriptor == 0 ? "standard input" : file->descriptor == 1 ? "standard output" : "standard error";
}

/* Returns false, for the caller to pass on. */
SLOW_PATH static bool io_error(int code, const File *file, const char *problem) {
    if (!pasq_io_unchecked) fail(code, "%s: %s", name_in_messages(file), problem);
    pasq_io_result = (uint16_t)code;
    return false;
}

static int pascal_error(int system_error) {
    switch (system_error) {
    case ENOENT: return ERROR_NOT_FOUND;
    case ENAMETOOLONG: return ERROR_PATH;
    case EMFILE: case ENFILE: return ERROR_TOO_MANY_FILES;
    case ENOSPC: case EDQUOT: case EFBIG: case EIO: case EPIPE: return ERROR_WRITE;
    default: return ERROR_DENIED;
    }
}

static bool system_error(const File *file, int number) {
    return io_error(pascal_error(number), file, strerror(number));
}

static bool no_error_pending(void) {
    if (pasq_io_result && !pasq_io_unchecked) fail(pasq_io_result, "an earlier error was not collected by IOResult");
    return !pasq_io_result;
}

void pasq_io_check(void) {
    if (pasq_io_result) fail(pasq_io_result, "an operation on a file or a directory failed");
}

static bool is_assigned(const File *file) {
    return no_error_pending() && (file || io_error(ERROR_NOT_ASSIGNED, file, "not given a name by Assign"));
}

static bool is_open(const File *file) {
    return no_error_pending() && ((file && file->buffer) || io_error(ERROR_NOT_OPEN, file, "not open"));
}

static bool is_readable(const File *file) {
    return is_open(file) && (file->readable || io_error(ERROR_NOT_INPUT, file, "not open for reading"));
}

static bool is_writable(const File *file) {
    return is_open(file) && (file->writable || io_error(ERROR_NOT_OUTPUT, file, "not open for writing"));
}

static int write_through(const File *file, const char *bytes, int64_t count) {
    return file->descriptor == 1 && screen.tracked ? write_to_screen(bytes, count)
                                                   : write_fully(file->descriptor, bytes, count);
}

/* Returns 0, or the system's error number. The bytes are gone either way. */
static int drain(File *file) {
    if (!file->out || file->out == file->buffer) return 0;
    int64_t count = file->out - file->buffer;
    file->out = file->buffer;
    return write_through(file, file->buffer, count);
}

static bool flush(File *file) {
    int error = drain(file);
    return !error || system_error(file, error);
}

/* Empties the buffer, and leaves the descriptor at the position that the program has reached. */
static bool settle(File *file) {
    if (file->in != file->in_end) lseek(file->descriptor, file->in - file->in_end, SEEK_CUR);
    bool flushed = flush(file);
    file->in = file->in_end = file->out = file->out_end = NULL;
    return flushed;
}

/* Returns whether there is a byte to read. */
SLOW_PATH static bool refill(File *file) {
    if (file->in < file->in_end) return true;
    if (file->descriptor < 0 || !settle(file)) return false;
    if (file->descriptor == 0) {
        flush(standard_output); /* the prompt comes before the wait */
        set_keyboard_raw(false);
    }
    ssize_t count;
    do count = read(file->descriptor, file->buffer, BUFFER_SIZE);
    while (count < 0 && errno == EINTR);
    if (count < 0) return io_error(ERROR_READ, file, strerror(errno));
    if (file->descriptor == 0 && screen.terminal) screen.located = false; /* the echo has moved the cursor */
    file->in = file->buffer;
    file->in_end = file->buffer + count;
    return count > 0;
}

/* The next byte, or EOF. The file is readable. */
static inline int peek(File *file) {
    return LIKELY(file->in < file->in_end) || refill(file) ? (uint8_t)*file->in : EOF;
}

SLOW_PATH static void put_slowly(File *file, const char *bytes, int64_t count) {
    if (!is_writable(file) || !settle(file)) return;
    if (file->descriptor == 2) flush(standard_output);
    if (file->direct || count >= BUFFER_SIZE) {
        int error = write_through(file, bytes, count);
        if (error) system_error(file, error);
        return;
    }
    copy_text(file->buffer, bytes, count);
    file->out = file->buffer + count;
    file->out_end = file->buffer + BUFFER_SIZE;
}

static inline bool can_take(const File *file, int64_t count) {
    return LIKELY(file && file->out_end - file->out > count && !pasq_io_result);
}

static inline void put(File *file, const char *bytes, int64_t count) {
    if (!can_take(file, count)) {
        put_slowly(file, bytes, count);
        return;
    }
    char *to = file->out;
    file->out = to + count;
    copy_text(to, bytes, count);
}

static char *c_string(const char *text, int64_t length) {
    char *copy = allocate(length + 1);
    copy_text(copy, text, length);
    copy[length] = 0;
    return copy;
}

static File *new_file(void) {
    File *file = allocate(sizeof *file);
    *file = (File){.descriptor = -1, .references = 1, .next = all_files, .link = &all_files};
    if (all_files) all_files->link = &file->next;
    return all_files = file;
}

static void attach(File *file, int descriptor, bool readable, bool writable) {
    file->descriptor = descriptor;
    file->readable = readable, file->writable = writable;
    file->direct = writable && (descriptor == 2 || isatty(descriptor));
    file->buffer = allocate(BUFFER_SIZE);
    file->window_filled = file->line_open = file->exhausted = false;
}

static void detach(File *file) {
    if (!file->buffer) return;
    settle(file);
    if (file->descriptor > 2 && close(file->descriptor)) system_error(file, errno);
    deallocate(file->buffer);
    file->buffer = NULL;
}

void pasq_file_retain(File *file) {
    if (file) file->references++;
}

/* The last variable to go closes the file. The first standard streams hold a reference of their own. */
void pasq_file_release(File *file) {
    if (!file || --file->references) return;
    detach(file);
    *file->link = file->next;
    if (file->next) file->next->link = file->link;
    deallocate(file->name);
    deallocate(file->window);
    deallocate(file);
}

/* A variable in memory from GetMem may hold anything when it is first assigned. */
static bool is_file(const File *candidate) {
    const File *file = candidate ? all_files : NULL;
    while (file && file != candidate) file = file->next;
    return file;
}

File *pasq_file_assign(File *old, const char *name, int64_t length) {
    if (is_file(old)) pasq_file_release(old);
    File *file = new_file();
    file->name = c_string(name, length);
    return file;
}

static int open_path(const char *path, int flags) {
    int descriptor = open(path, flags | O_CLOEXEC, 0666);
    struct stat status;
    if (descriptor < 0 || fstat(descriptor, &status) || !S_ISDIR(status.st_mode)) return descriptor;
    close(descriptor);
    errno = EISDIR;
    return -1;
}

/* A `record_size` of 0 means text. */
static void open_file(File *file, int flags, int64_t record_size) {
    if (!is_assigned(file)) return;
    detach(file);
    /* Another variable may have written to the same file. */
    for (File *other = all_files; other; other = other->next) {
        if (other->record_size || !*file->name) flush(other);
    }
    int access = flags & O_ACCMODE;
    int descriptor = *file->name ? open_path(file->name, flags) : flags & O_TRUNC || access == O_WRONLY;
    if (descriptor < 0) system_error(file, errno);
    else attach(file, descriptor, access != O_WRONLY, access != O_RDONLY);
    file->record_size = record_size;
    if (descriptor == 1) file->direct |= screen.terminal;
}

void pasq_text_reset(File *file) { open_file(file, O_RDONLY, 0); }

void pasq_text_rewrite(File *file) { open_file(file, O_WRONLY | O_CREAT | O_TRUNC, 0); }

void pasq_text_append(File *file) { open_file(file, O_WRONLY | O_APPEND, 0); }

void pasq_file_close(File *file) {
    if (is_open(file)) detach(file);
}

void pasq_file_flush(File *file) {
    if (is_writable(file)) flush(file);
}

static bool is_closed(const File *file) {
    return is_assigned(file) && (!file->buffer || io_error(ERROR_NOT_ASSIGNED, file, "still open"));
}

void pasq_file_erase(File *file) {
    if (is_closed(file) && unlink(file->name)) system_error(file, errno);
}

void pasq_file_rename(File *file, const char *name, int64_t length) {
    if (!is_closed(file)) return;
    char *unused = c_string(name, length);
    if (rename(file->name, unused)) {
        system_error(file, errno);
    } else {
        char *new_name = unused;
        unused = file->name;
        file->name = new_name;
    }
    deallocate(unused);
}

static File *standard_file(int descriptor) {
    File *file = pasq_file_assign(NULL, "", 0);
    file->references++;
    attach(file, descriptor, descriptor == 0, descriptor != 0);
    return file;
}

static void open_standard_files(void) {
    pasq_input = standard_input = standard_file(0);
    pasq_standard_output = pasq_output = standard_output = standard_file(1);
    pasq_file_retain(standard_output);
    pasq_error_output = standard_file(2);
}
