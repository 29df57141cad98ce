/* Chains of calls: from code addresses to lines of the source, and from a frame to the calls that led to it.
 *
 * A frame holds its caller's frame, then its return address. src/codegen/sites.rs writes the tables. */

/* The traps, accesses and calls from this offset up to the next site's have this place. A call lies at its last byte.
 * Place 0 is for prologues, and for what follows the code. */
typedef struct {
    uint32_t offset, place;
} Site;

typedef struct {
    uint32_t line; /* 0 in library and generated code */
    uint32_t routine;
    uint32_t caller; /* the place of the call, if the routine is inlined here; else 0 */
    uint32_t fault;  /* of a check; else 0 */
} Place;

/* Offsets in pasq_texts. The main program has the name 0. */
typedef struct {
    uint32_t name, file;
} SourceRoutine;

/* Defined by the compiled program. Sites are sorted by offset. */
extern const char pasq_code[], pasq_texts[];
extern const uint64_t pasq_site_count;
extern const Site pasq_sites[];
extern const Place pasq_places[];
extern const SourceRoutine pasq_routines[];

/* This thread's stack, with the guard below it. */
static _Thread_local uintptr_t stack_guard, stack_low, stack_high;

#define THIS_FRAME ((uintptr_t)__builtin_frame_address(0))

static bool on_stack(uintptr_t address) {
    return address >= stack_low && address < stack_high - 16 && address % 8 == 0;
}

static uintptr_t call_in(uintptr_t frame) { return ((const uintptr_t *)frame)[1] - 1; }

/* 0 at the end, and where C code has left something else in place of a frame. */
static uintptr_t outer_frame(uintptr_t frame) {
    uintptr_t outer = *(const uintptr_t *)frame;
    return outer > frame && outer % 8 == 0 ? outer : 0;
}

SLOW_PATH static uint32_t search_sites(uint32_t offset) {
    uint64_t low = 0, high = pasq_site_count;
    while (low < high) {
        uint64_t middle = (low + high) / 2;
        if (pasq_sites[middle].offset <= offset) low = middle + 1;
        else high = middle;
    }
    return low && pasq_sites[low - 1].place ? (uint32_t)low : 0;
}

/* The program knows a site by its number, and none as 0. An answer is kept in one word with its question, so threads
 * can share it. */
static inline uint32_t site_at(uintptr_t pc) {
    static _Atomic uint64_t answers[1024];
    uintptr_t offset = pc - (uintptr_t)pasq_code;
    if (offset > UINT32_MAX) return 0;
    _Atomic uint64_t *kept = &answers[offset % (sizeof answers / sizeof *answers)];
    uint64_t answer = atomic_load_explicit(kept, memory_order_relaxed);
    if (UNLIKELY(answer >> 32 != offset)) {
        answer = offset << 32 | search_sites((uint32_t)offset);
        atomic_store_explicit(kept, answer, memory_order_relaxed);
    }
    return (uint32_t)answer;
}

/* Any number will do: one that is no site gives a place without a line. */
static inline const Place *place_of(uint64_t site) {
    return &pasq_places[site - 1 < pasq_site_count ? pasq_sites[site - 1].place : 0];
}

static const char *file_of(const Place *place) { return pasq_texts + pasq_routines[place->routine].file; }

/* The innermost call from the user's own source, at or above this frame. It takes a few loads for each frame. */
static inline uint32_t calling_site(uintptr_t frame) {
    for (; on_stack(frame); frame = outer_frame(frame)) {
        uint32_t site = site_at(call_in(frame));
        if (place_of(site)->line) return site;
    }
    return 0;
}

const char *pasq_site_file(int64_t site) { return file_of(place_of(site)); }

int64_t pasq_site_line(int64_t site) { return place_of(site)->line; }

enum { SHORT_CHAIN = 128 };

/* Places in the user's source, from the innermost call outwards. It grows without malloc, which may be what failed. */
typedef struct {
    size_t length, room; /* no room means the room of `few` */
    uint32_t *many, few[SHORT_CHAIN];
    uint32_t first_site;
    bool is_cut; /* for want of memory */
} Chain;

static uint32_t *places_in(Chain *chain) { return chain->room ? chain->many : chain->few; }

static void clear_chain(Chain *chain) { chain->length = chain->first_site = chain->is_cut = 0; }

SLOW_PATH static bool grow_chain(Chain *chain) {
    size_t old = chain->room * sizeof(uint32_t), size = old ? 2 * old : 1 << 16;
    void *many = old ? mremap(chain->many, old, size, MREMAP_MAYMOVE)
                     : mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (many == MAP_FAILED) return false;
    chain->many = old ? many : memcpy(many, chain->few, sizeof chain->few);
    chain->room = size / sizeof(uint32_t);
    return true;
}

static inline void add_place(Chain *chain, uint32_t place) {
    bool is_full = chain->length == (chain->room ? chain->room : SHORT_CHAIN);
    if (UNLIKELY(is_full) && (chain->is_cut || !grow_chain(chain))) chain->is_cut = true;
    else places_in(chain)[chain->length++] = place;
}

static void add_places(Chain *chain, Chain *from, size_t first, size_t end) {
    for (size_t i = first; i < end; i++) add_place(chain, places_in(from)[i]);
    chain->is_cut |= from->is_cut;
}

/* The place of the code at this address, and of the calls that were inlined around it. */
static inline void add_address(Chain *chain, uintptr_t pc) {
    uint32_t site = site_at(pc);
    if (!place_of(site)->line) return;
    if (!chain->first_site) chain->first_site = site;
    for (uint32_t place = pasq_sites[site - 1].place; place; place = pasq_places[place].caller) add_place(chain, place);
}

/* The calls that made this frame, which must be sound or 0, and those above it that lie below `end`. */
static void add_callers(Chain *chain, uintptr_t frame, uintptr_t end) {
    for (; frame && frame < end; frame = outer_frame(frame)) add_address(chain, call_in(frame));
}

/* Where a failure is. */
typedef struct {
    uintptr_t pc;    /* within the failing instruction or call; 0 if the frame's return address tells */
    uintptr_t frame; /* of the routine that holds `pc` */
} Origin;

/* For a function of the runtime: the failure lies with whoever called it. */
#define MY_CALLER ((Origin){0, THIS_FRAME})

/* Starts the chain anew, and takes it as far as the routine whose frame is `end`. */
static void find_chain(Chain *chain, Origin origin, uintptr_t end) {
    clear_chain(chain);
    add_address(chain, origin.pc);
    if (on_stack(origin.frame)) add_callers(chain, origin.frame, end);
}

static uintptr_t end_of_stack(void) { return stack_high - 16; }

/* Unlike dprintf, it needs no memory. */
__attribute__((format(printf, 1, 2))) static void say(const char *format, ...) {
    char text[PATH_MAX + 1024];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    write_fully(2, text, strlen(text));
}

static void write_place(uint32_t number) {
    const Place *place = &pasq_places[number];
    uint32_t name = pasq_routines[place->routine].name;
    say("  in %s, at %s:%u\n", name ? pasq_texts + name : "the main program", file_of(place), place->line);
}

/* Copies of a routine have places and rows of their own, but share its texts. */
static bool read_alike(uint32_t first, uint32_t second) {
    const Place *a = &pasq_places[first], *b = &pasq_places[second];
    return a->line == b->line && !memcmp(&pasq_routines[a->routine], &pasq_routines[b->routine], sizeof(SourceRoutine));
}

/* `period` calls, which come `times` times in a row. */
typedef struct {
    size_t period, times;
} Cycle;

/* The cycle that covers the most from the first place on. */
static Cycle leading_cycle(const uint32_t *places, size_t length) {
    enum { LONGEST_PERIOD = 24, FEWEST_TIMES = 3 };
    Cycle best = {1, 1};
    /* A cycle that covers two of the longest periods leaves no room for another. */
    for (size_t period = 1; period <= LONGEST_PERIOD && best.period * best.times < 2 * LONGEST_PERIOD; period++) {
        size_t end = period;
        while (end < length && read_alike(places[end], places[end - period])) end++;
        size_t times = end / period;
        if (times >= FEWEST_TIMES && period * times > best.period * best.times) best = (Cycle){period, times};
    }
    return best;
}

/* A recursion is written once. Of a chain that is still too long, the middle is left out. */
static void write_chain(Chain *chain) {
    enum { FIRST_LINES = 30, LAST_CALLS = 10 };
    const uint32_t *places = places_in(chain);
    size_t left = chain->length;
    bool is_only_main = left == 1 && !pasq_routines[pasq_places[*places].routine].name;
    for (size_t lines = 0; left && !is_only_main;) {
        if (lines >= FIRST_LINES && left > LAST_CALLS + 1) {
            say("  ... %zu more calls\n", left - LAST_CALLS);
            places += left - LAST_CALLS, left = LAST_CALLS;
        }
        Cycle cycle = leading_cycle(places, left);
        for (size_t i = 0; i < cycle.period; i++) write_place(places[i]);
        if (cycle.times > 1 && cycle.period == 1) say("  ... the call above, %zu more times\n", cycle.times - 1);
        if (cycle.period > 1) say("  ... the %zu calls above, %zu more times\n", cycle.period, cycle.times - 1);
        lines += cycle.period + (cycle.times > 1);
        places += cycle.period * cycle.times, left -= cycle.period * cycle.times;
    }
    if (chain->is_cut) say("  ... and more calls, which there was no memory to note\n");
}
