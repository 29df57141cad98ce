/* Checks a program built with --assert-alias against what the alias analysis predicted.
 *
 * src/analysis/alias/predictions.rs describes the table. Memory that no known object holds is the runtime's, or
 * belongs to foreign code. Nothing here is safe in threads. */

/* The numbers that the analysis reserves. */
enum { OBJECT_ESCAPED = 0, OBJECT_RUNTIME = 3 };

/* Offsets count from `origin`, which lies past the header of a string or an array. */
typedef struct {
    uintptr_t start, end, origin;
    int64_t object;
} Instance;

/* They do not overlap, and descend by address, so that a new frame's slots come last. */
typedef struct {
    Instance *items;
    size_t count, capacity;
} Instances;

typedef struct {
    const int64_t *questions;
    int64_t call; /* the question of the call that it is making */
    size_t slots_before;
    uintptr_t frame;
} Activation;

/* What is known of one grain of a small block. */
typedef struct {
    int32_t object, past_origin;
} KnownGrain;

enum { SHEET_GRAINS = 1 << 15, NEAR_NIL = 1 << 16 };

static const int64_t *predictions;
static Instances known_slots, known_blocks;
static KnownGrain *known_sheets[(1ull << REGION_BITS) / GRAIN / SHEET_GRAINS];
static Activation *activations;
static size_t activation_count, activation_capacity;

/* The position of the first instance that starts at or below the address. */
static size_t instance_position(const Instances *all, uintptr_t address) {
    size_t low = 0, high = all->count;
    while (low < high) {
        size_t middle = (low + high) / 2;
        if (all->items[middle].start > address) low = middle + 1;
        else high = middle;
    }
    return low;
}

/* Whatever it overlaps has been freed. */
static void add_instance(Instances *all, Instance instance) {
    if (instance.start == instance.end) return;
    all->items = with_room(all->items, all->count, &all->capacity, sizeof(Instance));
    size_t first = instance_position(all, instance.end - 1), after = first;
    while (after < all->count && all->items[after].end > instance.start) after++;
    memmove(all->items + first + 1, all->items + after, (all->count - after) * sizeof(Instance));
    all->items[first] = instance;
    all->count = all->count + 1 - (after - first);
}

static KnownGrain *known_grain(uintptr_t address) {
    Link grain = link_to((void *)address);
    KnownGrain **sheet = &known_sheets[grain / SHEET_GRAINS];
    if (!*sheet) *sheet = allocated(calloc(SHEET_GRAINS, sizeof(KnownGrain)), SHEET_GRAINS * sizeof(KnownGrain));
    return *sheet + grain % SHEET_GRAINS;
}

static Instance instance_at(uintptr_t address) {
    Instance found = {.object = OBJECT_RUNTIME};
    if (is_small((void *)address)) {
        KnownGrain known = *known_grain(address);
        uintptr_t origin = (address & -GRAIN) - known.past_origin;
        return known.object ? (Instance){.origin = origin, .object = known.object} : found;
    }
    const Instances *all = address >= stack_low && address < stack_high ? &known_slots : &known_blocks;
    size_t position = instance_position(all, address);
    return position < all->count && address < all->items[position].end ? all->items[position] : found;
}

static const int64_t *answer_to(int64_t question) {
    return predictions + activations[activation_count - 1].questions[question];
}

void pasq_predict_start(const int64_t *table) { predictions = table; }

void pasq_predict_global(int64_t object, const char *start, int64_t size) {
    add_instance(&known_blocks, (Instance){(uintptr_t)start, (uintptr_t)start + size, (uintptr_t)start, object});
}

void pasq_predict_slot(int64_t object, const char *start, int64_t size) {
    add_instance(&known_slots, (Instance){(uintptr_t)start, (uintptr_t)start + size, (uintptr_t)start, object});
}

void pasq_predict_call(int64_t question) { activations[activation_count - 1].call = question; }

/* No handler gets to hide this. */
SLOW_PATH static _Noreturn void mispredicted(const char *message) {
    report(error_code(ERROR_ASSERTION), message, "", MY_CALLER);
}

static int64_t context_entered(int64_t routine) {
    const int64_t *answer = answer_to(activations[activation_count - 1].call);
    for (const int64_t *edge = answer + 1; edge <= answer + answer[0]; edge += 2) {
        if (edge[0] == routine) return edge[1];
    }
    mispredicted("alias analysis did not predict the routine that this call reaches");
}

void pasq_predict_enter(int64_t routine) {
    int64_t context = activation_count ? context_entered(routine) : 0;
    activations = with_room(activations, activation_count, &activation_capacity, sizeof(Activation));
    uintptr_t frame = *(const uintptr_t *)__builtin_frame_address(0);
    activations[activation_count++] = (Activation){predictions + predictions[1 + context], 0, known_slots.count, frame};
}

void pasq_predict_leave(void) { known_slots.count = activations[--activation_count].slots_before; }

static void forget_activations_below(uintptr_t frame) {
    while (activation_count && activations[activation_count - 1].frame < frame) pasq_predict_leave();
}

/* A block that was resized in place keeps its name. */
static void add_block(int64_t question, const char *origin, const char *old, int header) {
    if (!origin) return;
    uintptr_t start = (uintptr_t)origin - header;
    int64_t object = origin == old ? instance_at(start).object : answer_to(question)[1];
    int64_t size = block_size((void *)start);
    if (is_small((void *)start)) {
        for (int at = 0; at < size; at += GRAIN) *known_grain(start + at) = (KnownGrain){object, at - header};
    } else {
        add_instance(&known_blocks, (Instance){start, start + size, (uintptr_t)origin, object});
    }
}

void pasq_predict_block(int64_t question, const char *block, const char *old) { add_block(question, block, old, 0); }

void pasq_predict_counted(int64_t question, const char *data, const char *old) {
    if (data && header(data)->references >= 0) add_block(question, data, old, sizeof(Header));
}

static bool is_predicted(const int64_t *part, Instance instance, int64_t offset) {
    int64_t object = part[0], low = part[1], high = part[2], stride = part[3];
    if (object == OBJECT_RUNTIME || (object == OBJECT_ESCAPED && instance.object == OBJECT_RUNTIME)) return true;
    if (object != instance.object && !(object == OBJECT_ESCAPED && predictions[predictions[0] + instance.object])) {
        return false;
    }
    return low <= offset && offset <= high && (stride <= 1 || (offset - low) % stride == 0);
}

/* An access through nil is left to fail by itself. */
void pasq_predict_access(int64_t question, const char *address, int64_t size) {
    if (size <= 0 || (uintptr_t)address + NEAR_NIL < 2 * NEAR_NIL) return;
    Instance instance = instance_at((uintptr_t)address);
    const int64_t *answer = answer_to(question);
    for (const int64_t *part = answer + 1; part <= answer + answer[0]; part += 4) {
        if (is_predicted(part, instance, (uintptr_t)address - instance.origin)) return;
    }
    mispredicted("alias analysis did not predict the address of this access");
}
