/* Typed and untyped files: runs of records of one size, which are the bytes of variables as they lie in memory. */

static void open_records(File *file, int flags, int64_t record_size) {
    if (record_size > 0) open_file(file, flags, record_size);
    else io_error(ERROR_NOT_FOUND, file, "the record size must be positive");
}

void pasq_records_reset(File *file, int64_t record_size) {
    static const int access[] = {O_RDONLY, O_WRONLY, O_RDWR, O_RDWR};
    open_records(file, access[pasq_file_mode & 3], record_size);
}

void pasq_records_rewrite(File *file, int64_t record_size) {
    open_records(file, O_RDWR | O_CREAT | O_TRUNC, record_size);
}

static int64_t read_bytes(File *file, char *to, int64_t wanted) {
    int64_t done = 0;
    while (done < wanted) {
        int64_t most = file->shared ? least(wanted - done, BUFFER_SIZE) : BUFFER_SIZE;
        if (file->in == file->in_end && !read_ahead(file, most)) break;
        int64_t count = least(wanted - done, file->in_end - file->in);
        copy_text(to + done, file->in, count);
        file->in += count, done += count;
    }
    return done;
}

static bool is_count(const File *file, int64_t count) {
    return count >= 0 || io_error(ERROR_BAD_BUFFER, file, "the count of records is negative");
}

/* Returns how many records were read. */
int64_t pasq_records_read_some(File *file, char *to, int64_t count) {
    if (!can_read(file) || !is_count(file, count)) return 0;
    return read_bytes(file, to, count * file->record_size) / file->record_size;
}

void pasq_records_read(File *file, char *to, int64_t count) {
    int64_t done = pasq_records_read_some(file, to, count);
    if (done < count && !pasq_io_result) io_error(ERROR_READ, file, "read past the end");
}

/* Returns how many records were written. */
int64_t pasq_records_write(File *file, const char *from, int64_t count) {
    if (!is_writable(file) || !is_count(file, count)) return 0;
    put(file, from, count * file->record_size);
    return pasq_io_result ? 0 : count;
}

int64_t pasq_records_position(File *file) {
    if (!is_open(file)) return 0;
    int64_t held = file->out ? file->out - file->buffer : file->in - file->in_end;
    bool has_read_ahead = file->window_filled && file->readable;
    return (lseek(file->descriptor, 0, SEEK_CUR) + held) / file->record_size - has_read_ahead;
}

int64_t pasq_records_count(File *file) {
    struct stat status;
    return is_open(file) && flush(file) && !fstat(file->descriptor, &status) ? status.st_size / file->record_size : 0;
}

/* Bytes after the last whole record do not count. */
int64_t pasq_records_eof(File *file) {
    if (has_input(file) && file->in_end - file->in >= file->record_size) return false;
    if (!is_open(file)) return false;
    if (file->readable && !file->on_disk) return peek(file) == EOF;
    return pasq_records_position(file) >= pasq_records_count(file);
}

void pasq_records_seek(File *file, int64_t position) {
    if (!is_open(file) || !settle(file)) return;
    file->window_filled = file->exhausted = false;
    if (lseek(file->descriptor, position * file->record_size, SEEK_SET) < 0) system_error(file, errno);
}

void pasq_records_truncate(File *file) {
    if (!is_open(file) || !(file->writable || io_error(ERROR_NOT_OPEN, file, "not open for writing"))) return;
    if (!settle(file)) return;
    if (ftruncate(file->descriptor, lseek(file->descriptor, 0, SEEK_CUR))) system_error(file, errno);
}
