/* Reals, to and from text, in Free Pascal's formats: a number is first rounded to all the digits that its type
 * can show, and those digits are then rounded to fit the field. */

enum { DEFAULT_WIDTH = -32767, DOUBLE_DIGITS = 17, REAL_TEXT = 256, MOST_DECIMALS = 216, EXACT_DIGITS = 40 };

typedef struct {
    int digits, exponent_digits;
    /* Free Pascal scales a number below `scaled_below` by ten to the `scale`, and keeps `bits` of the product. */
    int scaled_below, scale, bits;
} RealKind;

static const RealKind single_kind = {10, 2, 2, 23, 64}, double_kind = {DOUBLE_DIGITS, 3, 4, 37, 96},
                      extended_kind = {21, 4, 4, 37, 96};

/* 0.d1d2d3... times ten to the `point`. Zero has no digits. */
typedef struct {
    char digits[EXACT_DIGITS];
    int count, point;
} Decimal;

static const double powers_of_ten[] = {1e0,  1e1,  1e2,  1e3,  1e4,  1e5,  1e6,  1e7,  1e8,  1e9,  1e10, 1e11,
                                       1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22};

static char digit_at(const Decimal *number, int64_t index) {
    return index >= 0 && index < number->count ? number->digits[index] : '0';
}

/* Adds one to the last digit, and drops the zeros that the carry leaves. */
static void increment(Decimal *number) {
    while (number->count && number->digits[number->count - 1] == '9') number->count--;
    if (number->count) {
        number->digits[number->count - 1]++;
    } else {
        number->digits[number->count++] = '1';
        number->point++;
    }
}

/* Exact in 128 bits for the sizes that programs mostly print, and many times quicker than the C library.
 * Gives more than `wanted` digits, unless there are no more. A final 1 stands for all that follow. */
static Decimal moderate_digits(double value, int wanted) {
    enum { GROUP = 9, GROUP_LIMIT = 1000000000 };
    int exponent;
    unsigned __int128 rest = (uint64_t)(frexp(value, &exponent) * 0x1p53);
    int shift = 53 - exponent;
    Decimal number = {.count = 0};
    for (bool is_whole = true; rest && number.count <= wanted; is_whole = false) {
        uint64_t group = (uint64_t)(rest >> shift);
        rest = (rest - ((unsigned __int128)group << shift)) * GROUP_LIMIT;
        char text[INTEGER_TEXT], *end = text + sizeof text;
        char *start = format_integer(end, number.count ? group + GROUP_LIMIT : group, false);
        int length = number.count ? GROUP : group ? (int)(end - start) : 0;
        if (!number.count) number.point += is_whole ? length : length - GROUP;
        copy_text(number.digits + number.count, end - length, length);
        number.count += length;
    }
    if (rest) number.digits[number.count++] = '1';
    return number;
}

static Decimal digits_by_library(double value) {
    char text[EXACT_DIGITS + 8];
    snprintf(text, sizeof text, "%.*e", EXACT_DIGITS - 1, value);
    Decimal number = {.digits = {text[0]}, .count = EXACT_DIGITS, .point = atoi(text + EXACT_DIGITS + 2) + 1};
    memcpy(number.digits + 1, text + 2, EXACT_DIGITS - 1);
    return number;
}

/* A tie goes to the even digit, unless scaling has rounded the number, and so moved it off the tie. */
static bool tie_goes_up(double value, char last_digit, RealKind kind) {
    int exponent;
    uint64_t mantissa = (uint64_t)(frexp(value, &exponent) * 0x1p53);
    mantissa >>= __builtin_ctzll(mantissa);
    unsigned __int128 power = 1;
    for (int i = 0; i < kind.scale; i++) power *= 5;
    /* Converting it to a real would need libgcc, which a direct link goes without. */
    int power_bits = power >> 64 ? 128 - __builtin_clzll(power >> 64) : 64 - __builtin_clzll(power);
    int lost = 64 - __builtin_clzll(mantissa) + power_bits - kind.bits;
    return value < kind.scaled_below && lost > 0 ? mantissa * power >> (lost - 1) & 1 : last_digit & 1;
}

/* `value` is finite and not negative. Final zeros count as digits in the whole part, and where more digits were
 * rounded off, which matters to `is_nearly_half`. */
static Decimal decimal_of(double value, RealKind kind) {
    if (value == 0) return (Decimal){.point = 1};
    Decimal number = value > 0x1p-40 && value < 0x1p53 ? moderate_digits(value, kind.digits) : digits_by_library(value);
    while (number.count > number.point && number.digits[number.count - 1] == '0') number.count--;
    if (number.count <= kind.digits) return number;
    char next = number.digits[kind.digits];
    bool is_tie = next == '5' && number.count == kind.digits + 1;
    number.count = kind.digits;
    if (is_tie ? tie_goes_up(value, number.digits[kind.digits - 1], kind) : next >= '5') increment(&number);
    return number;
}

/* Whether the digits from `at` on are 4, nines, and two more from 80 up: a half that binary could not hold. */
static bool is_nearly_half(const Decimal *number, int at) {
    int last_but_one = number->count - 2;
    if (number->digits[at] != '4' || at + 1 >= last_but_one || number->digits[last_but_one] < '8') return false;
    while (++at < last_but_one) {
        if (number->digits[at] != '9') return false;
    }
    return true;
}

/* Halves round away from zero. */
static void round_decimal(Decimal *number, int64_t kept, bool forgiving) {
    if (kept >= number->count) return;
    bool up = kept >= 0 && (number->digits[kept] >= '5' || (forgiving && is_nearly_half(number, (int)kept)));
    number->count = (int)greatest(kept, 0);
    if (up) increment(number);
}

/* Returns the length, or 0 if the text would not fit a short string. */
static int format_fixed(char *text, Decimal number, bool negative, int decimals) {
    round_decimal(&number, number.point + decimals, true);
    int whole = number.count && number.point > 0 ? number.point : 0, length = 0;
    if (negative + greatest(whole, 1) + (decimals > 0) + decimals >= REAL_TEXT) return 0;
    if (negative) text[length++] = '-';
    if (!whole) text[length++] = '0';
    for (int i = 0; i < whole; i++) text[length++] = digit_at(&number, i);
    if (decimals) text[length++] = '.';
    for (int i = 0; i < decimals; i++) text[length++] = digit_at(&number, number.point + i);
    return length;
}

static int format_exponent(char *text, int exponent, int digits) {
    text[0] = exponent < 0 ? '-' : '+';
    for (int i = digits, rest = abs(exponent); i > 0; i--, rest /= 10) text[i] = (char)('0' + rest % 10);
    return digits + 1;
}

static int format_scientific(char *text, Decimal number, bool negative, int64_t width, RealKind kind) {
    int64_t room = width - 4 - kind.exponent_digits;
    int digits = width == DEFAULT_WIDTH ? kind.digits : (int)least(greatest(room, 2), kind.digits), length = 0;
    round_decimal(&number, digits, true);
    text[length++] = negative ? '-' : ' ';
    text[length++] = digit_at(&number, 0);
    text[length++] = '.';
    for (int i = 1; i < digits; i++) text[length++] = digit_at(&number, i);
    text[length++] = 'E';
    return length + format_exponent(text + length, number.point - 1, kind.exponent_digits);
}

static const char *name_of_special(double value) { return isnan(value) ? "Nan" : value < 0 ? "-Inf" : "+Inf"; }

/* Sets a short string of 255 characters. Negative `decimals` ask for the scientific form. */
static void str_real(uint8_t *string, double value, int64_t width, int64_t decimals, RealKind kind) {
    width = least(greatest(width, DEFAULT_WIDTH), 255);
    if (!isfinite(value)) {
        const char *name = name_of_special(value);
        if (width == DEFAULT_WIDTH) width = kind.digits + kind.exponent_digits + 4;
        pasq_str_text(string, name, strlen(name), width);
        return;
    }
    char text[REAL_TEXT];
    Decimal number = decimal_of(fabs(value), kind);
    int length = decimals < 0 ? 0 : format_fixed(text, number, signbit(value), (int)least(decimals, MOST_DECIMALS));
    if (!length) length = format_scientific(text, number, signbit(value), width, kind);
    pasq_str_text(string, text, length, width);
}

void pasq_str_real(uint8_t *string, double value, int64_t width, int64_t decimals) {
    str_real(string, value, width, decimals, double_kind);
}

void pasq_str_single(uint8_t *string, float value, int64_t width, int64_t decimals) {
    str_real(string, value, width, decimals, single_kind);
}

/* As Free Pascal shows a Double that it has widened to an Extended, as it does for Format. */
void pasq_str_extended(uint8_t *string, double value, int64_t width, int64_t decimals) {
    str_real(string, value, width, decimals, extended_kind);
}

typedef struct {
    double value;
    int64_t error; /* as in ParsedInteger */
} ParsedReal;

/* `text` is a well-formed number without a sign. */
static double real_by_library(const char *text, int64_t length) {
    char *copy = allocate(length + 1);
    memcpy(copy, text, length);
    copy[length] = 0;
    double value = strtod(copy, NULL);
    deallocate(copy);
    return value;
}

static ParsedReal parse_magnitude(const char *text, int64_t length, int64_t start) {
    if (length - start == 3 && !strncasecmp(text + start, "inf", 3)) return (ParsedReal){INFINITY, 0};
    if (length - start == 3 && !strncasecmp(text + start, "nan", 3)) return (ParsedReal){NAN, 0};
    int64_t at = start, digits = 0, scale = 0;
    uint64_t mantissa = 0;
    for (; at < length && is_digit(text[at]); at++, digits++) mantissa = mantissa * 10 + (text[at] - '0');
    if (at < length && text[at] == '.') {
        for (at++; at < length && is_digit(text[at]); at++, scale--) mantissa = mantissa * 10 + (text[at] - '0');
        digits -= scale;
    }
    if (at < length && (text[at] | 32) == 'e') {
        bool has_sign = ++at < length && (text[at] == '-' || text[at] == '+'), negative = has_sign && text[at] == '-';
        if (at == length) return (ParsedReal){0, at + 1};
        int64_t exponent = 0;
        for (at += has_sign; at < length && is_digit(text[at]); at++) {
            exponent = least(exponent * 10 + text[at] - '0', 99999);
        }
        scale += negative ? -exponent : exponent;
    }
    if (at < length || at == start) return (ParsedReal){0, at + 1};
    /* Both operands are exact here, so the one rounding gives the nearest real. */
    if (digits > 15 || scale < -22 || scale > 22) return (ParsedReal){real_by_library(text + start, at - start), 0};
    return (ParsedReal){scale < 0 ? mantissa / powers_of_ten[-scale] : mantissa * powers_of_ten[scale], 0};
}

static ParsedReal parse_real(const char *text, int64_t length) {
    int64_t at = after_spaces(text, length);
    bool negative = at < length && text[at] == '-';
    ParsedReal parsed = parse_magnitude(text, length, at + (negative || (at < length && text[at] == '+')));
    if (negative && !parsed.error) parsed.value = -parsed.value;
    return parsed;
}

static ParsedReal val_real(const char *text, int64_t length) {
    return length > LONGEST_NUMERAL ? (ParsedReal){0, LONGEST_NUMERAL + 1} : parse_real(text, length);
}

double pasq_val_real(const char *text, int64_t length) { return val_real(text, length).value; }

int64_t pasq_val_real_error(const char *text, int64_t length) { return val_real(text, length).error; }

double pasq_sin(double x) { return sin(x); }
double pasq_cos(double x) { return cos(x); }
double pasq_tan(double x) { return tan(x); }
double pasq_arcsin(double x) { return asin(x); }
double pasq_arccos(double x) { return acos(x); }
double pasq_arctan(double x) { return atan(x); }
double pasq_arctan2(double y, double x) { return atan2(y, x); }
double pasq_sinh(double x) { return sinh(x); }
double pasq_cosh(double x) { return cosh(x); }
double pasq_tanh(double x) { return tanh(x); }
double pasq_arcsinh(double x) { return asinh(x); }
double pasq_arccosh(double x) { return acosh(x); }
double pasq_arctanh(double x) { return atanh(x); }
double pasq_ln_of_one_plus(double x) { return log1p(x); }
double pasq_hypot(double x, double y) { return hypot(x, y); }
double pasq_ldexp(double x, int64_t exponent) { return scalbln(x, exponent); }
double pasq_exp(double x) { return exp(x); }
double pasq_ln(double x) { return log(x); }
double pasq_log2(double x) { return log2(x); }
double pasq_log10(double x) { return log10(x); }
double pasq_power(double base, double exponent) { return pow(base, exponent); }
double pasq_whole_part(double x) { return trunc(x); }
