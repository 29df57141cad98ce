/* The screen behind unit Crt: follows the cursor through all that is written, so that windows and WhereX work.
 * Escape codes go only to a terminal. */

enum { PLAIN_ATTRIBUTE = 7 };

uint8_t pasq_text_attribute = PLAIN_ATTRIBUTE;

static struct {
    bool tracked;  /* the program uses Crt */
    bool terminal; /* and standard output is a terminal */
    bool located;  /* x and y agree with the terminal */
    bool cursor_hidden;
    uint8_t shown_attribute;
    int width, height;
    int x, y, left, top, right, bottom; /* on the whole screen, counting from 1 */
} screen;

__attribute__((format(printf, 1, 2))) static void send_codes(const char *format, ...) {
    if (!screen.terminal) return;
    char codes[64];
    va_list arguments;
    va_start(arguments, format);
    write_fully(1, codes, vsnprintf(codes, sizeof codes, format, arguments));
    va_end(arguments);
}

static void show_attribute(void) {
    static const char ansi_colour[] = {0, 4, 2, 6, 1, 5, 3, 7};
    uint8_t wanted = pasq_text_attribute;
    if (wanted == screen.shown_attribute) return;
    screen.shown_attribute = wanted;
    send_codes("\33[0m");
    if (wanted == PLAIN_ATTRIBUTE) return;
    int ink = (wanted & 8 ? 90 : 30) + ansi_colour[wanted & 7], paper = 40 + ansi_colour[wanted >> 4 & 7];
    send_codes("\33[%d;%d%sm", ink, paper, wanted & 128 ? ";5" : "");
}

static void move_cursor(int x, int y) {
    screen.x = x, screen.y = y;
    send_codes("\33[%d;%dH", y, x);
}

static bool window_is_screen(void) {
    return screen.left == 1 && screen.top == 1 && screen.right == screen.width && screen.bottom == screen.height;
}

/* Moves the rows from `top` to the window's last one up or down by one. A terminal scrolls whole rows only. */
static void scroll_rows(int top, bool up) {
    show_attribute();
    send_codes("\33[%d;%dr\33[%d;1H\33[%c\33[r", top, screen.bottom, top, up ? 'M' : 'L');
    move_cursor(screen.x, screen.y);
}

static void start_next_row(void) {
    bool scrolls = screen.y >= screen.bottom;
    screen.x = screen.left;
    screen.y += !scrolls;
    if (window_is_screen()) return;
    if (scrolls) scroll_rows(screen.top, true);
    else move_cursor(screen.x, screen.y);
}

/* Returns whether the cursor has left its row. */
static bool advance_cursor(uint8_t c) {
    if (c == '\r') screen.x = 1;
    else if (c == '\b') screen.x -= screen.x > 1;
    else if (c == '\t') screen.x += 8 - (screen.x - 1) % 8;
    else screen.x += c >= ' ' && (c & 0xC0) != 0x80; /* not a control code, nor the rest of a UTF-8 character */
    return c == '\n' || screen.x > screen.right;
}

static int write_to_screen(const char *bytes, int64_t count) {
    show_attribute();
    bool in_window = screen.terminal && !window_is_screen();
    int64_t start = 0;
    for (int64_t at = 0; at < count; at++) {
        if (!advance_cursor(bytes[at])) continue;
        if (in_window) {
            write_fully(1, bytes + start, at - start + (bytes[at] != '\n'));
            start = at + 1;
        }
        start_next_row();
    }
    return write_fully(1, bytes + start, count - start);
}

/* Safe in a signal handler. */
static void restore_terminal(void) {
    set_keyboard_raw(false);
    if (screen.terminal && screen.shown_attribute != PLAIN_ATTRIBUTE) write_fully(1, "\33[0m", 4);
    screen.shown_attribute = PLAIN_ATTRIBUTE;
    if (screen.terminal && screen.cursor_hidden) write_fully(1, "\33[?25h", 6);
}
