/* Reading and writing that wait, also where whoever opened the descriptor has made it non-blocking. */

/* Whether a call that has failed should be made again, once the descriptor is ready for `event`. */
static bool is_worth_repeating(int descriptor, short event) {
    if (errno != EAGAIN) return errno == EINTR;
    poll(&(struct pollfd){descriptor, event, 0}, 1, -1);
    return true;
}

/* Returns 0, or the system's error number. */
static int write_fully(int descriptor, const char *bytes, int64_t count) {
    while (count > 0) {
        ssize_t written = write(descriptor, bytes, count);
        if (written >= 0) bytes += written, count -= written;
        else if (!is_worth_repeating(descriptor, POLLOUT)) return errno;
    }
    return 0;
}

/* Returns 0 at the end of the file, and -1 after an error. */
static int64_t read_some(int descriptor, char *bytes, int64_t most) {
    ssize_t count;
    do count = read(descriptor, bytes, most);
    while (count < 0 && is_worth_repeating(descriptor, POLLIN));
    return count;
}
