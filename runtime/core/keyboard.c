/* The keyboard behind unit Crt: raw for ReadKey and KeyPressed, and as usual for Read and ReadLn. */

static struct {
    bool raw;
    struct termios usual;
    /* Bytes from the raw keyboard that nothing has taken yet, and a zero. */
    uint8_t typed[4096];
    int count;
} keyboard;

/* A raw keyboard gives each key at once, without echo. Ctrl-C still interrupts. Safe in a signal handler. */
static void set_keyboard_raw(bool raw) {
    if (raw == keyboard.raw || (raw && tcgetattr(0, &keyboard.usual))) return;
    struct termios settings = keyboard.usual;
    if (raw) {
        settings.c_lflag &= ~(ICANON | ECHO);
        settings.c_cc[VMIN] = 1;
        settings.c_cc[VTIME] = 0;
        keyboard.raw = true;
    }
    tcsetattr(0, TCSANOW, &settings);
    keyboard.raw = raw;
}

/* Waits for more bytes from the keyboard, without limit if `milliseconds` is negative. */
static bool await_typing(int milliseconds) {
    int ready;
    do ready = poll(&(struct pollfd){0, POLLIN, 0}, 1, milliseconds);
    while (ready < 0 && errno == EINTR);
    if (ready <= 0) return false;
    int64_t count = read_some(0, (char *)keyboard.typed + keyboard.count, sizeof keyboard.typed - 1 - keyboard.count);
    keyboard.count += greatest(count, 0);
    keyboard.typed[keyboard.count] = 0;
    return count > 0;
}

static void discard_typed(int start, int count) {
    keyboard.count -= count;
    memmove(keyboard.typed + start, keyboard.typed + start + count, keyboard.count - start + 1);
}

/* Takes what was typed while the keyboard was raw, up to the end of a line, and edits it as the terminal would have.
 * Returns its length. */
static int take_typed_line(char line[sizeof keyboard.typed]) {
    if (keyboard.raw) await_typing(0);
    int length = 0, taken = 0;
    while (taken < keyboard.count && !(length && line[length - 1] == '\n')) {
        uint8_t key = keyboard.typed[taken++];
        if (key != keyboard.usual.c_cc[VERASE] && key != '\b') line[length++] = key == '\r' ? '\n' : key;
        else while (length && (line[--length] & 0xC0) == 0x80) continue;
    }
    discard_typed(0, taken);
    return length;
}
