/* The entry points of unit Crt. Coordinates are relative to the window, and count from 1. */

enum { ESCAPE = 27, ESCAPE_WAIT_MILLISECONDS = 30, REPLY_WAIT_MILLISECONDS = 200 };

/* What ReadKey gives after the 0 that announces a special key. */
static int pending_scan_code;

/* The shell gets its terminal back for as long as the program is suspended. */
static void on_suspend(int number) {
    int error = errno;
    bool was_raw = keyboard.raw;
    restore_terminal();
    sigset_t own;
    sigemptyset(&own);
    sigaddset(&own, number);
    signal(number, SIG_DFL);
    sigprocmask(SIG_UNBLOCK, &own, NULL);
    raise(number);
    handle_unless_taken(number, on_suspend);
    set_keyboard_raw(was_raw);
    if (screen.terminal && screen.cursor_hidden) write_fully(1, "\33[?25l", 6);
    screen.located = !screen.terminal;
    errno = error;
}

void pasq_crt_start(void) {
    struct winsize size = {0};
    screen.tracked = true;
    screen.terminal = isatty(1);
    screen.located = !screen.terminal;
    screen.shown_attribute = PLAIN_ATTRIBUTE;
    if (screen.terminal) ioctl(1, TIOCGWINSZ, &size);
    screen.right = screen.width = size.ws_col ? size.ws_col : 80;
    screen.bottom = screen.height = size.ws_row ? size.ws_row : 25;
    screen.x = screen.y = screen.left = screen.top = 1;
    catch_fatal_signals();
    handle_unless_taken(SIGTSTP, on_suspend);
}

static bool take_position_reply(void) {
    for (int start = 0; start < keyboard.count; start++) {
        int x, y, length = 0;
        if (sscanf((char *)keyboard.typed + start, "\33[%4d;%4dR%n", &y, &x, &length) < 2 || !length) continue;
        screen.x = x, screen.y = y;
        discard_typed(start, length);
        return true;
    }
    return false;
}

static void locate_cursor(void) {
    flush(standard_output);
    if (screen.located) return;
    screen.located = true;
    set_keyboard_raw(true);
    if (!keyboard.raw) return;
    send_codes("\33[6n");
    while (!take_position_reply() && await_typing(REPLY_WAIT_MILLISECONDS)) continue;
}

int64_t pasq_crt_where_x(void) {
    locate_cursor();
    return screen.x - screen.left + 1;
}

int64_t pasq_crt_where_y(void) {
    locate_cursor();
    return screen.y - screen.top + 1;
}

int64_t pasq_crt_width(void) { return screen.width; }

int64_t pasq_crt_height(void) { return screen.height; }

void pasq_crt_go_to(int64_t x, int64_t y) {
    if (x < 1 || y < 1 || x > screen.right - screen.left + 1 || y > screen.bottom - screen.top + 1) return;
    flush(standard_output);
    screen.located = true;
    move_cursor((int)x + screen.left - 1, (int)y + screen.top - 1);
}

/* The corners are on the screen and in order. */
void pasq_crt_window(int64_t left, int64_t top, int64_t right, int64_t bottom) {
    flush(standard_output);
    screen.left = (int)left, screen.top = (int)top, screen.right = (int)right, screen.bottom = (int)bottom;
    pasq_crt_go_to(1, 1);
}

void pasq_crt_clear_window(void) {
    show_attribute();
    if (window_is_screen()) {
        send_codes("\33[2J");
    } else {
        for (int y = screen.top; y <= screen.bottom; y++) {
            send_codes("\33[%d;%dH\33[%dX", y, screen.left, screen.right - screen.left + 1);
        }
    }
    pasq_crt_go_to(1, 1);
}

void pasq_crt_clear_line(void) {
    show_attribute();
    if (screen.right == screen.width) send_codes("\33[K");
    else send_codes("\33[%dX", screen.right - screen.x + 1);
}

void pasq_crt_scroll(int64_t up) {
    locate_cursor();
    scroll_rows(screen.y, up);
}

void pasq_crt_show_cursor(int64_t shown) {
    screen.cursor_hidden = !shown;
    send_codes("\33[?25%c", shown ? 'h' : 'l');
}

/* The PC's code for the key whose escape sequence is at the head of what was typed, and then dropped; else 0. */
static int take_special_key(void) {
    static const struct {
        char sequence[5];
        uint8_t code;
    } keys[] = {
        {"[A", 72},   {"[B", 80},   {"[C", 77},   {"[D", 75},   {"OA", 72},   {"OB", 80},   {"OC", 77},    {"OD", 75},
        {"[H", 71},   {"[F", 79},   {"OH", 71},   {"OF", 79},   {"[1~", 71},  {"[2~", 82},  {"[3~", 83},   {"[4~", 79},
        {"[5~", 73},  {"[6~", 81},  {"OP", 59},   {"OQ", 60},   {"OR", 61},   {"OS", 62},   {"[15~", 63},  {"[17~", 64},
        {"[18~", 65}, {"[19~", 66}, {"[20~", 67}, {"[21~", 68}, {"[Z", 15},   {"[23~", 133}, {"[24~", 134},
    };
    if (!keyboard.count) await_typing(ESCAPE_WAIT_MILLISECONDS);
    for (size_t i = 0; i < sizeof keys / sizeof *keys; i++) {
        int length = (int)strlen(keys[i].sequence);
        if (strncmp((char *)keyboard.typed, keys[i].sequence, length)) continue;
        discard_typed(0, length);
        return keys[i].code;
    }
    return 0;
}

int64_t pasq_crt_key_pressed(void) {
    flush(standard_output);
    set_keyboard_raw(true);
    if (pending_scan_code || keyboard.count || (!keyboard.raw && has_input(standard_input))) return true;
    return poll(&(struct pollfd){0, POLLIN, 0}, 1, 0) > 0;
}

/* At a terminal, the rest of a line that Read has begun is no key: it stays for the next Read. */
int64_t pasq_crt_read_key(void) {
    int key = pending_scan_code;
    pending_scan_code = 0;
    if (key) return key;
    flush_before_waiting();
    set_keyboard_raw(true);
    if (!keyboard.raw) {
        key = standard_input->buffer ? (int)pasq_read_char(standard_input) : END_OF_FILE_CHAR;
    } else if (keyboard.count || await_typing(-1)) {
        key = keyboard.typed[0];
        discard_typed(0, 1);
        if (key == ESCAPE && (pending_scan_code = take_special_key())) return 0;
    } else {
        return END_OF_FILE_CHAR;
    }
    return key == '\n' ? '\r' : key == 127 ? '\b' : key;
}
