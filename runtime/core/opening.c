/* The life of a File: naming, copying, opening and closing, and erasing or renaming what it names. */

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
    order_for_signals();
    return all_files = file;
}

static bool is_standard(const File *file) { return file->name && !*file->name; }

/* Where several variables have one file open, each sees at once what the others write to it in records. */
static void share_with_others(File *file) {
    for (File *other = all_files; other; other = other->next) {
        if (other == file || !other->buffer || other->inode != file->inode || other->device != file->device) continue;
        if (!other->on_disk || !(other->writable || file->writable)) continue;
        if (other->record_size) other->shared = other->direct = true, settle(other);
        if (file->record_size) file->shared = file->direct = true;
    }
}

/* A `record_size` of 0 means text. */
static void attach(File *file, int descriptor, int access, int64_t record_size) {
    struct stat status = {0};
    fstat(descriptor, &status);
    file->descriptor = descriptor;
    file->record_size = record_size;
    file->readable = access != O_WRONLY, file->writable = access != O_RDONLY;
    file->on_disk = S_ISREG(status.st_mode), file->device = status.st_dev, file->inode = status.st_ino;
    bool is_awaited = !file->on_disk && (record_size || (S_ISCHR(status.st_mode) && isatty(descriptor)));
    file->direct = file->writable && (descriptor == 2 || is_awaited);
    file->buffer = allocate(BUFFER_SIZE);
    file->shared = file->window_filled = file->line_open = file->exhausted = false;
    if (file->on_disk) share_with_others(file);
    if (file->on_disk && file->writable) catch_fatal_signals();
}

static void detach(File *file) {
    if (!file->buffer) return;
    settle(file);
    int error = file->name && *file->name && close(file->descriptor) ? errno : 0;
    deallocate(file->buffer);
    file->buffer = NULL;
    if (error) system_error(file, error);
}

static void discard_scratch(File *file) {
    if (file->descriptor >= 0) close(file->descriptor);
    file->descriptor = -1;
}

void pasq_file_retain(File *file) {
    if (file) file->references++;
}

/* The last variable to go closes the file. The first standard streams hold a reference of their own. */
void pasq_file_release(File *file) {
    if (!file || --file->references) return;
    detach(file);
    if (!file->name) discard_scratch(file);
    *file->link = file->next;
    order_for_signals();
    if (file->next) file->next->link = file->link;
    deallocate(file->name);
    deallocate(file->window);
    deallocate(file);
}

/* While an exception passes, a failure to close must not take its place. */
static void release_file_quietly(File *file) {
    uint16_t pending = pasq_io_result;
    pasq_io_unchecked = true;
    pasq_file_release(file);
    pasq_io_unchecked = false;
    pasq_io_result = pending;
}

/* A variable in memory from GetMem may hold anything when it is first assigned. */
static bool is_file(const File *candidate) {
    const File *file = candidate ? all_files : NULL;
    while (file && file != candidate) file = file->next;
    return file;
}

static File *named_file(const char *name, int64_t length) {
    File *file = new_file();
    file->name = c_string(name, length);
    return file;
}

/* ISO Pascal's buffer variable keeps its value. */
File *pasq_file_assign(File *old, const char *name, int64_t length) {
    File *file = named_file(name, length);
    if (!is_file(old)) return file;
    if (old->references == 1) file->window = old->window, file->window_size = old->window_size, old->window = NULL;
    pasq_file_release(old);
    return file;
}

/* For a variable that holds `old` and is assigned `source`. They share an open file, but only the name of another. */
File *pasq_file_copy(File *old, File *source) {
    if (source && source->name && !source->buffer) source = named_file(source->name, strlen(source->name));
    else pasq_file_retain(source);
    if (is_file(old)) pasq_file_release(old);
    return source;
}

/* A scratch file lives in memory, from the first Rewrite on. */
static int open_scratch(File *file, int flags) {
    if (flags & O_TRUNC) {
        discard_scratch(file);
        return memfd_create("pasq", MFD_CLOEXEC);
    }
    if (file->descriptor < 0) errno = ENOENT;
    else lseek(file->descriptor, 0, flags & O_APPEND ? SEEK_END : SEEK_SET);
    return file->descriptor;
}

/* Where the program was started without a standard stream, no other file may take its number. */
static int open_path(const char *path, int flags) {
    int descriptor = open(path, flags | O_CLOEXEC, 0666);
    if (descriptor < 0 || descriptor > 2) return descriptor;
    int moved = fcntl(descriptor, F_DUPFD_CLOEXEC, 3);
    close(descriptor);
    return moved;
}

/* A `record_size` of 0 means text. */
static void open_file(File *file, int flags, int64_t record_size) {
    if (!is_assigned(file)) return;
    detach(file);
    /* Another variable may have written to the same file. */
    for (File *other = all_files; other && file->name; other = other->next) {
        if ((other->record_size && other->name) || is_standard(file)) flush(other);
    }
    int access = flags & O_ACCMODE, descriptor;
    if (is_standard(file)) descriptor = flags & O_TRUNC || access == O_WRONLY;
    else descriptor = file->name ? open_path(file->name, flags) : open_scratch(file, flags);
    if (descriptor < 0) system_error(file, errno);
    else attach(file, descriptor, access, record_size);
}

void pasq_text_reset(File *file) { open_file(file, O_RDONLY, 0); }

void pasq_text_rewrite(File *file) { open_file(file, O_WRONLY | O_CREAT | O_TRUNC, 0); }

void pasq_text_append(File *file) { open_file(file, O_WRONLY | O_APPEND, 0); }

void pasq_file_close(File *file) {
    if (is_open(file)) detach(file);
}

/* As pasq_file_close, and gives what the variable is to hold. A standard stream stays open for its other variables. */
File *pasq_file_close_variable(File *file) {
    if (!is_open(file)) return file;
    if (!is_standard(file) || file->references == 1) {
        detach(file);
        return file;
    }
    flush(file);
    return pasq_file_assign(file, "", 0);
}

void pasq_file_flush(File *file) {
    if (is_writable(file)) flush(file);
}

static bool is_closed(const File *file) {
    return is_assigned(file) && (!file->buffer || io_error(ERROR_NOT_ASSIGNED, file, "still open"));
}

void pasq_file_erase(File *file) {
    if (!is_closed(file)) return;
    if (!file->name) discard_scratch(file);
    else if (unlink(file->name)) system_error(file, errno == EISDIR ? ENOENT : errno);
}

void pasq_file_rename(File *file, const char *name, int64_t length) {
    if (!is_closed(file) || !(file->name || io_error(ERROR_NOT_ASSIGNED, file, "has no name to change"))) return;
    char *unused = c_string(name, length);
    int error = rename(file->name, unused) ? errno : 0;
    if (!error) {
        char *new_name = unused;
        unused = file->name;
        file->name = new_name;
    }
    deallocate(unused);
    if (error) system_error(file, error);
}

/* What TextRec and FileRec show. */

int64_t pasq_file_descriptor(File *file) { return file && file->buffer ? file->descriptor : -1; }

/* Negative before Assign; else 1 if it is open for reading, plus 2 if for writing. */
int64_t pasq_file_access(File *file) { return !file ? -1 : file->buffer ? file->readable + 2 * file->writable : 0; }

int64_t pasq_file_record_size(File *file) { return file ? file->record_size : 0; }

const char *pasq_file_name(File *file) { return file ? file->name : NULL; }

/* Before another process gets to write to the same files. */
void pasq_flush_before_waiting(void) { flush_before_waiting(); }

static File *standard_file(int descriptor) {
    File *file = named_file("", 0);
    file->references++;
    attach(file, descriptor, descriptor ? O_WRONLY : O_RDONLY, 0);
    return file;
}

static void open_standard_files(void) {
    pasq_input = standard_input = standard_file(0);
    pasq_standard_output = pasq_output = standard_output = standard_file(1);
    pasq_file_retain(standard_output);
    pasq_error_output = standard_file(2);
}
