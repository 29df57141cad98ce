/* What the library units ask of the operating system: arguments, the clock, and the file system. */

int pasq_argc;
char **pasq_argv;

int64_t pasq_argument_count(void) { return greatest(pasq_argc - 1, 0); }

/* Argument 0 is a full path of the executable. Builds that are to be compared are all started under the link's. */
const char *pasq_argument(int64_t index) {
    static char path[4096];
    static const char link[] = "/proc/self/exe";
    bool is_named_by_link = pasq_argc && !strcmp(pasq_argv[0], link);
    if (index == 0 && !is_named_by_link && readlink(link, path, sizeof path - 1) > 0) return path;
    return index >= 0 && index < pasq_argc ? pasq_argv[index] : "";
}

int64_t pasq_process_id(void) { return getpid(); }

const char *pasq_environment(const char *name) { return getenv(name); }

static int64_t clock_milliseconds(clockid_t clock) {
    struct timespec now;
    clock_gettime(clock, &now);
    return now.tv_sec * 1000 + now.tv_nsec / 1000000;
}

int64_t pasq_ticks(void) { return clock_milliseconds(CLOCK_MONOTONIC); }

/* Milliseconds since 1970 began, on the local calendar. */
int64_t pasq_local_time(void) {
    int64_t now = clock_milliseconds(CLOCK_REALTIME);
    struct tm local;
    return localtime_r(&(time_t){now / 1000}, &local) ? now + local.tm_gmtoff * 1000 : now;
}

/* When an open file was last changed, packed as MS-DOS did; 0 if that cannot be told. */
int64_t pasq_file_stamp(File *file) {
    struct stat status;
    struct tm at;
    if (!file || !file->buffer || fstat(file->descriptor, &status) || !localtime_r(&status.st_mtime, &at)) return 0;
    int64_t day = (at.tm_year - 80) * 512 + (at.tm_mon + 1) * 32 + at.tm_mday;
    return day * 65536 + at.tm_hour * 2048 + at.tm_min * 32 + at.tm_sec / 2;
}

void pasq_file_set_stamp(File *file, int64_t stamp) {
    if (!file || !file->buffer || !flush(file)) return;
    struct tm at = {.tm_year = (stamp >> 25 & 127) + 80, .tm_mon = (stamp >> 21 & 15) - 1, .tm_mday = stamp >> 16 & 31,
                    .tm_hour = stamp >> 11 & 31, .tm_min = stamp >> 5 & 63, .tm_sec = (stamp & 31) * 2, .tm_isdst = -1};
    futimens(file->descriptor, (struct timespec[]){{.tv_nsec = UTIME_OMIT}, {.tv_sec = mktime(&at)}});
}

void pasq_sleep(int64_t milliseconds) {
    flush_before_waiting();
    struct timespec left = {milliseconds / 1000, milliseconds % 1000 * 1000000};
    while (nanosleep(&left, &left) && errno == EINTR) continue;
}

/* 0 for nothing, 1 for a file, 2 for a directory. */
int64_t pasq_path_kind(const char *path) {
    struct stat status;
    return stat(path, &status) ? 0 : 1 + S_ISDIR(status.st_mode);
}

const char *pasq_current_directory(void) {
    static char path[4096];
    return getcwd(path, sizeof path);
}

/* These return 0, or Free Pascal's number for the error. */

static int64_t outcome(int result) { return result ? pascal_error(errno) : 0; }

int64_t pasq_remove_file(const char *path) { return outcome(unlink(path)); }

int64_t pasq_rename_path(const char *from, const char *to) { return outcome(rename(from, to)); }

int64_t pasq_make_directory(const char *path) { return outcome(mkdir(path, 0777)); }

int64_t pasq_remove_directory(const char *path) { return strcmp(path, ".") ? outcome(rmdir(path)) : ERROR_IN_USE; }

int64_t pasq_change_directory(const char *path) {
    int64_t error = outcome(chdir(path));
    return error == ERROR_NOT_FOUND ? ERROR_PATH : error;
}
