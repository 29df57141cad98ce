/* Files: their buffers, and the errors of input and output.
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
    ERROR_HANDLE = 6,
    ERROR_IN_USE = 16,
    ERROR_READ = 100,
    ERROR_WRITE = 101,
    ERROR_NOT_ASSIGNED = 102,
    ERROR_NOT_OPEN = 103,
    ERROR_NOT_INPUT = 104,
    ERROR_NOT_OUTPUT = 105,
    ERROR_NUMBER = 106,
    ERROR_BAD_BUFFER = 217,
    ERROR_ARGUMENT = 218,
};

typedef struct File {
    char *in, *in_end;   /* bytes read ahead */
    char *out, *out_end; /* room to write; none in a direct file */
    char *buffer;        /* null while the file is closed */
    char *name;          /* empty for a standard stream; null for a scratch file of ISO Pascal */
    int descriptor;      /* a scratch file keeps it while closed */
    bool readable, writable;
    bool on_disk; /* as opposed to a pipe or a device */
    bool direct;  /* output goes out at once */
    bool shared;  /* another variable has the same file open, so records are not read ahead */
    int late_error; /* from writing out that the program did not ask for; the next flush reports it */
    dev_t device;
    ino_t inode;
    int64_t record_size;
    int64_t references;
    struct File *next, **link;

    /* ISO Pascal's buffer variable and lines. */
    char *window;
    int64_t window_size;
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
    case EACCES: case EROFS: case EEXIST: case ENOTEMPTY: case EBUSY: case ENOTDIR: case EISDIR: return ERROR_DENIED;
    case EBADF: return ERROR_HANDLE;
    case ENOMEM: case EFAULT: return ERROR_BAD_BUFFER;
    case EINVAL: return ERROR_ARGUMENT;
    default: return system_error;
    }
}

static bool system_error(const File *file, int number) {
    return io_error(pascal_error(number), file, strerror(number));
}

/* A handler finds IOResult clear. */
SLOW_PATH static _Noreturn void fail_with_pending(const char *message) {
    int code = pasq_io_result;
    pasq_io_result = 0;
    fail(code, "%s", message);
}

static bool no_error_pending(void) {
    if (pasq_io_result && !pasq_io_unchecked) fail_with_pending("an earlier error was not collected by IOResult");
    return !pasq_io_result;
}

void pasq_io_check(void) {
    if (pasq_io_result) fail_with_pending("an operation on a file or a directory failed");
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
    if (file->on_disk) begin_writing_out();
    file->out = file->buffer;
    int error = write_through(file, file->buffer, count);
    end_writing_out();
    return error;
}

static bool flush(File *file) {
    int error = drain(file);
    if (!error) error = file->late_error;
    file->late_error = 0;
    return !error || system_error(file, error);
}

/* Free Pascal holds no records back, so whatever looks at their files by another way must find them written. */
void pasq_flush_records(void) {
    for (File *file = all_files; file; file = file->next) {
        if (file->record_size && file->name && !file->late_error) file->late_error = drain(file);
    }
}

/* Before the program waits, whoever it waits for gets to see its prompt and its records. */
static void flush_before_waiting(void) {
    flush(standard_output);
    pasq_flush_records();
}

/* Empties the buffer, and leaves the descriptor at the position that the program has reached. */
static bool settle(File *file) {
    if (file->in != file->in_end) lseek(file->descriptor, file->in - file->in_end, SEEK_CUR);
    bool flushed = flush(file);
    file->in = file->in_end = file->out = file->out_end = NULL;
    return flushed;
}

/* A line that was typed ahead under Crt comes first, with the echo that it has not had. */
static int64_t read_standard_input(char *buffer) {
    flush_before_waiting();
    int64_t count = take_typed_line(buffer);
    if (count && screen.terminal && keyboard.usual.c_lflag & ECHO) write_to_screen(buffer, count);
    if (count) return count;
    set_keyboard_raw(false);
    if (screen.terminal) screen.located = false; /* the echo will move the cursor */
    return read_some(0, buffer, BUFFER_SIZE);
}

/* Reads ahead `most` bytes or fewer. Returns whether there is a byte to read. */
static bool read_ahead(File *file, int64_t most) {
    if (file->descriptor < 0 || !settle(file)) return false;
    char *buffer = file->buffer;
    int64_t count = file->descriptor ? read_some(file->descriptor, buffer, most) : read_standard_input(buffer);
    if (count < 0) return io_error(errno == EIO ? ERROR_READ : pascal_error(errno), file, strerror(errno));
    file->in = buffer;
    file->in_end = buffer + count;
    return count > 0;
}

SLOW_PATH static bool refill(File *file) { return read_ahead(file, BUFFER_SIZE); }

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
    order_for_signals();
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
    copy_text(to, bytes, count);
    order_for_signals();
    file->out = to + count;
}
