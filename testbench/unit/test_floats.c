/*
 * The Forth's floating point against the host's, on edge values and seeded random ones.
 * FLOAT_ROUNDS=N in the environment makes it N times as many, and prints each function's worst
 * error.
 */
#include <float.h>
#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include <cmocka.h>

#include "base/array.h"
#include "base/buffer.h"
#include "lib/ej32.h"
#include "verify/random_source.h"

enum {
    BATCH = 900,    /* cases in the guest's RAM at once */
    CASE_SIZE = 16, /* two operands; the result replaces the first */
    MOST_ULPS = 4,
    TEXT_SIZE = 1200
};

static struct ej32 *machine;
static struct buffer output;
static struct random_source source = {754};
static uint32_t cases_address;
static uint32_t rounds = 1;

static bool transmit(void *context, uint8_t byte)
{
    return buffer_append_byte(&output, byte);
}

static const char *forth(const char *line)
{
    buffer_truncate(&output, 0);
    assert_true(ej32_add_line(machine, line));
    if (ej32_run(machine, EJ32_FOREVER) != EJ32_WAITING) {
        fail_msg("%s: %s", line, buffer_text(&output));
    }
    return buffer_text(&output);
}

static uint64_t bits_of(double value)
{
    uint64_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    return bits;
}

static double double_of(uint64_t bits)
{
    double value = 0;
    memcpy(&value, &bits, sizeof value);
    return value;
}

static uint32_t bits_of_float(float value)
{
    uint32_t bits = 0;
    memcpy(&bits, &value, sizeof bits);
    return bits;
}

static float float_of(uint64_t bits)
{
    const uint32_t low = (uint32_t)bits;
    float value = 0;
    memcpy(&value, &low, sizeof value);
    return value;
}

/* Operands. */

static const double edges[] = {0,
                               DBL_TRUE_MIN,
                               DBL_MIN - DBL_TRUE_MIN,
                               DBL_MIN,
                               FLT_TRUE_MIN / 2.0,
                               0.5,
                               1,
                               1 + DBL_EPSILON,
                               2.5,
                               3,
                               0x1p31,
                               0x1p63,
                               DBL_MAX,
                               INFINITY,
                               NAN};

static double edge(uint32_t index)
{
    return index % 2 == 0 ? edges[index / 2] : -edges[index / 2];
}

/* Runs of equal bits find the ties and the carries that uniform bits would not. */
static uint64_t random_bits(void)
{
    uint64_t bits = random_one_in(&source, 2) ? random_next(&source) : 0;
    for (uint32_t runs = random_below(&source, 5); runs > 0; runs--) {
        bits ^= UINT64_MAX >> random_below(&source, 64);
    }
    return bits;
}

/* The exponent is anywhere, or else near that of `other`, or near either end. */
static uint64_t random_encoding(uint64_t other, uint32_t fraction_bits, uint32_t exponent_bits)
{
    const uint64_t mask = (1U << exponent_bits) - 1;
    const uint64_t centres[] = {random_next(&source), other >> fraction_bits, mask / 2, 0};
    const uint32_t distance = random_magnitude(&source, 6);
    const uint64_t exponent = centres[random_below(&source, ARRAY_LENGTH(centres))] +
                              (random_one_in(&source, 2) ? distance : -(uint64_t)distance);
    const uint64_t fraction = random_bits() ^ (random_one_in(&source, 4) ? other : 0);
    const uint64_t sign = random_below(&source, 2);
    return (sign << exponent_bits | (exponent & mask)) << fraction_bits |
           (fraction & ((UINT64_C(1) << fraction_bits) - 1));
}

enum type {
    F64,
    F32,
    INTEGER
};

static uint64_t encode(enum type type, double value)
{
    return type == F32 ? bits_of_float((float)value) : bits_of(value);
}

static uint64_t random_operand(enum type type, uint64_t other)
{
    if (type == INTEGER) {
        return (uint64_t)((int64_t)random_bits() >> random_below(&source, 64));
    }
    return type == F64 ? random_encoding(other, 52, 11) : random_encoding(other, 23, 8);
}

struct batch {
    uint64_t a[BATCH];
    uint64_t b[BATCH];
    uint64_t result[BATCH];
};

static void fill_with_edges(struct batch *batch, enum type type)
{
    const uint32_t count = 2 * ARRAY_LENGTH(edges);
    _Static_assert(4 * ARRAY_LENGTH(edges) * ARRAY_LENGTH(edges) == BATCH, "every pair of edges");
    for (uint32_t i = 0; i < BATCH; i++) {
        batch->a[i] = encode(type, edge(i % count));
        batch->b[i] = encode(type, edge(i / count));
    }
}

static void fill_at_random(struct batch *batch, enum type type)
{
    for (uint32_t i = 0; i < BATCH; i++) {
        batch->a[i] = random_operand(type, 0);
        batch->b[i] = random_operand(type, batch->a[i]);
    }
}

/* `code` takes two double cells, and gives one. */
static void run_batch(struct batch *batch, uint32_t count, const char *code)
{
    for (uint32_t i = 0; i < count; i++) {
        const uint64_t pair[] = {__builtin_bswap64(batch->a[i]), __builtin_bswap64(batch->b[i])};
        ej32_write_ram(machine, cases_address + i * CASE_SIZE, pair, CASE_SIZE);
    }
    char line[TEXT_SIZE];
    snprintf(line, sizeof line, "marker done :noname %s ; %u apply done depth . fdepth .", code,
             count);
    assert_string_equal(forth(line), "0 0 ");
    for (uint32_t i = 0; i < count; i++) {
        ej32_read_ram(machine, cases_address + i * CASE_SIZE, &batch->result[i], sizeof(uint64_t));
        batch->result[i] = __builtin_bswap64(batch->result[i]);
    }
}

/* The operations that must be exact. */

static uint64_t compare(double a, double b)
{
    return (uint64_t)(isunordered(a, b) ? 2 : (a > b) - (a < b));
}

static uint64_t saturate(double value, int64_t most)
{
    if (isnan(value)) {
        return 0;
    }
    return (uint64_t)(value >= (double)most        ? most
                      : value <= -(double)most - 1 ? -most - 1
                                                   : (int64_t)value);
}

/* The code in Forth, the types of its operands and its result, and the same in C. */
#define EXACT_OPERATIONS(X)                                                                        \
    X(add, "f64+", F64, F64, bits_of(x + y))                                                       \
    X(subtract, "f64-", F64, F64, bits_of(x - y))                                                  \
    X(multiply, "f64*", F64, F64, bits_of((x) * y))                                                \
    X(divide, "f64/", F64, F64, bits_of(x / y))                                                    \
    X(remainder, "f64-rem", F64, F64, bits_of(fmod(x, y)))                                         \
    X(root, "2drop f64-sqrt", F64, F64, bits_of(sqrt(x)))                                          \
    X(compare, "f64-compare s>d", F64, INTEGER, compare(x, y))                                     \
    X(floor, "2drop f64-floor", F64, F64, bits_of(floor(x)))                                       \
    X(ceiling, "2drop f64-ceiling", F64, F64, bits_of(ceil(x)))                                    \
    X(round, "2drop f64-round", F64, F64, bits_of(rint(x)))                                        \
    X(truncate, "2drop f64-truncate", F64, F64, bits_of(trunc(x)))                                 \
    X(to_int, "2drop f64>i32 s>d", F64, INTEGER, saturate(x, INT32_MAX))                           \
    X(to_long, "2drop f64>i64", F64, INTEGER, saturate(x, INT64_MAX))                              \
    X(from_int, "2drop drop i32>f64", INTEGER, F64, bits_of((int32_t)a))                           \
    X(from_long, "2drop i64>f64", INTEGER, F64, bits_of((double)(int64_t)a))                       \
    X(narrow, "2drop f64>f32 0", F64, F32, bits_of_float((float)x))                                \
    X(widen, "2drop drop f32>f64", F32, F64, bits_of(float_of(a)))                                 \
    X(add32, "drop nip f32+ 0", F32, F32, bits_of_float(float_of(a) + float_of(b)))                \
    X(subtract32, "drop nip f32- 0", F32, F32, bits_of_float(float_of(a) - float_of(b)))           \
    X(multiply32, "drop nip f32* 0", F32, F32, bits_of_float(float_of(a) * float_of(b)))           \
    X(divide32, "drop nip f32/ 0", F32, F32, bits_of_float(float_of(a) / float_of(b)))             \
    X(remainder32, "drop nip f32-rem 0", F32, F32, bits_of_float(fmodf(float_of(a), float_of(b)))) \
    X(root32, "2drop drop f32-sqrt 0", F32, F32, bits_of_float(sqrtf(float_of(a))))                \
    X(compare32, "drop nip f32-compare s>d", F32, INTEGER, compare(float_of(a), float_of(b)))      \
    X(from_int32, "2drop drop i32>f32 0", INTEGER, F32, bits_of_float((float)(int32_t)a))          \
    X(from_long32, "2drop i64>f32 0", INTEGER, F32, bits_of_float((float)(int64_t)a))

#define DEFINE_HOST(name, code, operands, result, expression)                                      \
    static uint64_t host_##name(uint64_t a, uint64_t b, double x, double y)                        \
    {                                                                                              \
        return expression;                                                                         \
    }
EXACT_OPERATIONS(DEFINE_HOST)

#define TABLE_ROW(name, code, operands, result, expression) {code, operands, result, host_##name},
static const struct operation {
    const char *code;
    enum type operands;
    enum type result;
    uint64_t (*on_host)(uint64_t a, uint64_t b, double x, double y);
} operations[] = {EXACT_OPERATIONS(TABLE_ROW)};

static bool is_nan(enum type type, uint64_t bits)
{
    return type == F64 ? isnan(double_of(bits)) : type == F32 && isnan(float_of(bits));
}

static void check_exact(const struct operation *operation, struct batch *batch)
{
    run_batch(batch, BATCH, operation->code);
    for (uint32_t i = 0; i < BATCH; i++) {
        const uint64_t a = batch->a[i];
        const uint64_t b = batch->b[i];
        const uint64_t wanted = operation->on_host(a, b, double_of(a), double_of(b));
        if (batch->result[i] != wanted &&
            !(is_nan(operation->result, wanted) && is_nan(operation->result, batch->result[i]))) {
            fail_msg("%016jx %016jx %s gave %016jx, not %016jx", (uintmax_t)a, (uintmax_t)b,
                     operation->code, (uintmax_t)batch->result[i], (uintmax_t)wanted);
        }
    }
}

static void arithmetic_is_correctly_rounded(void **state)
{
    static struct batch batch;
    for (size_t i = 0; i < ARRAY_LENGTH(operations); i++) {
        fill_with_edges(&batch, operations[i].operands);
        check_exact(&operations[i], &batch);
        for (uint32_t round = 0; round < 2 * rounds; round++) {
            fill_at_random(&batch, operations[i].operands);
            check_exact(&operations[i], &batch);
        }
    }
}

/* Decimal conversion. */

static double random_finite(enum type type)
{
    for (;;) {
        const uint64_t bits = random_operand(type, 0);
        const double value = type == F64 ? double_of(bits) : float_of(bits);
        if (isfinite(value) && value != 0) {
            return fabs(value);
        }
    }
}

static const char *forth_on_bits(uint64_t bits, const char *code)
{
    char line[TEXT_SIZE];
    snprintf(line, sizeof line, "$%jx. %.1000s", (uintmax_t)bits, code);
    return forth(line);
}

/* Turns "1.25e+03" into "4 125", as the guest prints an exponent and its digits. */
static void as_digits(const char *scientific, char text[TEXT_SIZE])
{
    const char *const exponent = strchr(scientific, 'e');
    const char *const fraction = scientific + (scientific[1] == '.' ? 2 : 1);
    snprintf(text, TEXT_SIZE, "%ld %c%.*s", strtol(exponent + 1, NULL, 10) + 1, scientific[0],
             (int)(exponent - fraction), fraction);
}

static void digits_are_correctly_rounded(void **state)
{
    for (uint32_t i = 0; i < 300 * rounds; i++) {
        const double value =
            i % 3 == 0 ? random_below(&source, 4000) / 16.0 + 1 : random_finite(F64);
        const uint32_t count = i % 50 == 1 ? 770 : 1 + random_magnitude(&source, 5);
        char scientific[TEXT_SIZE];
        char wanted[TEXT_SIZE];
        char code[TEXT_SIZE];
        snprintf(scientific, sizeof scientific, "%.*e", (int)count - 1, value);
        as_digits(scientific, wanted);
        snprintf(code, sizeof code, "bits>f pad %u represent 2drop . pad %u type", count, count);
        assert_string_equal(forth_on_bits(bits_of(value), code), wanted);
    }
}

static void check_parse(const char *text)
{
    char line[TEXT_SIZE];
    char wanted[TEXT_SIZE];
    snprintf(line, sizeof line, "s\" %.1000s\" >float . f>bits hex <# #s #> type decimal", text);
    snprintf(wanted, sizeof wanted, "-1 %jX", (uintmax_t)bits_of(strtod(text, NULL)));
    if (strcmp(forth(line), wanted) != 0) {
        fail_msg("%s gave %s, not %s", text, buffer_text(&output), wanted);
    }
}

static void text_is_read_to_the_nearest_float(void **state)
{
    static const char *const hard[] = {"0e0",
                                       "-0e0",
                                       "0.000e999999999999",
                                       "1e-400",
                                       "1e400",
                                       "1e99999999999",
                                       "2.4703282292062327e-324",
                                       "2.4703282292062328e-324",
                                       "1.7976931348623158e308",
                                       "1.7976931348623159e308",
                                       "2.2250738585072011e-308",
                                       "9007199254740993",
                                       "1e23",
                                       "000.00012e+4",
                                       ".5",
                                       "5."};
    for (size_t i = 0; i < ARRAY_LENGTH(hard); i++) {
        check_parse(hard[i]);
    }
    char text[TEXT_SIZE];
    for (uint32_t i = 0; i < 300 * rounds; i++) {
        /* Halfway between two floats, in full or cut short; then with a last digit far out. */
        const double value = fmin(random_finite(F64), nextafter(DBL_MAX, 0));
        const long double halfway = ((long double)value + nextafter(value, INFINITY)) / 2;
        snprintf(text, sizeof text, "%.*Le", i % 15 == 0 ? 800 : (int)random_magnitude(&source, 6),
                 halfway);
        if (i % 30 == 0) {
            strchr(text, 'e')[-1] = '1';
        }
        check_parse(text);
    }
}

static bool reads_back(enum type type, const char *text, double value)
{
    return (type == F64 ? strtod(text, NULL) : strtof(text, NULL)) == value;
}

/* At each length from two digits, it tries the nearest decimal and then the one above. */
static void find_shortest(enum type type, double value, char wanted[TEXT_SIZE])
{
    char text[TEXT_SIZE];
    for (int places = 1;; places++) {
        snprintf(text, sizeof text, "%.*e", places, value);
        if (!reads_back(type, text, value)) {
            const long double step = powl(10, strtol(strchr(text, 'e') + 1, NULL, 10) - places);
            snprintf(text, sizeof text, "%.*Le", places, strtold(text, NULL) + step);
        }
        if (reads_back(type, text, value)) {
            break;
        }
    }
    as_digits(text, wanted);
    for (size_t end = strlen(wanted); wanted[end - 1] == '0'; end--) {
        wanted[end - 1] = '\0';
    }
}

static void shortest_digits_read_back(void **state)
{
    char wanted[TEXT_SIZE];
    assert_string_equal(forth("1 0 work f64>shortest . type"), "-323 49");
    assert_string_equal(forth("0 1023 44 - 20 lshift work f64>shortest . type"),
                        "-13 5684341886080802");
    for (uint32_t i = 0; i < 300 * rounds; i++) {
        const enum type type = i % 2 == 0 ? F64 : F32;
        const double value = random_finite(type);
        find_shortest(type, value, wanted);
        assert_string_equal(
            forth_on_bits(encode(type, value), type == F64 ? "work f64>shortest . type"
                                                           : "drop work f32>shortest . type"),
            wanted);
    }
}

/* The functions. */

static long double power_of_ten(long double x)
{
    return powl(10, x);
}

/* On x86, powl(-inf, -2^63) is wrong. */
static long double power(long double x, long double y)
{
    return isinf(x) ? pow((double)x, (double)y) : powl(x, y);
}

static const struct function {
    const char *name;
    long double (*of_one)(long double);
    long double (*of_two)(long double, long double);
    double range; /* most operands lie within it */
} functions[] = {
    {"fexp", expl, NULL, 750},    {"fexpm1", expm1l, NULL, 3}, {"falog", power_of_ten, NULL, 320},
    {"fln", logl, NULL, 3},       {"flnp1", log1pl, NULL, 2},  {"flog", log10l, NULL, 3},
    {"fsin", sinl, NULL, 10},     {"fcos", cosl, NULL, 10},    {"ftan", tanl, NULL, 10},
    {"fasin", asinl, NULL, 1},    {"facos", acosl, NULL, 1},   {"fatan", atanl, NULL, 4},
    {"fsinh", sinhl, NULL, 30},   {"fcosh", coshl, NULL, 712}, {"ftanh", tanhl, NULL, 3},
    {"fasinh", asinhl, NULL, 4},  {"facosh", acoshl, NULL, 4}, {"fatanh", atanhl, NULL, 1},
    {"fatan2", NULL, atan2l, 10}, {"f**", NULL, power, 2},
};

static double ulps_between(double found, long double exact)
{
    const double rounded = (double)exact;
    if (!isfinite(rounded) || exact == 0) {
        return bits_of(found) == bits_of(rounded) || (isnan(found) && isnan(rounded)) ? 0
                                                                                      : INFINITY;
    }
    const double ulp = fmax(ldexp(DBL_EPSILON, ilogb(rounded)), DBL_TRUE_MIN);
    return isnan(found) ? INFINITY : (double)(fabsl(found - exact) / ulp);
}

static double worst_error(const struct function *function, struct batch *batch, uint32_t count)
{
    char code[TEXT_SIZE];
    snprintf(code, sizeof code, "%s bits>f %s f>bits",
             function->of_one != NULL ? "2drop" : "2swap bits>f", function->name);
    run_batch(batch, count, code);
    double worst = 0;
    for (uint32_t i = 0; i < count; i++) {
        const double x = double_of(batch->a[i]);
        const double y = double_of(batch->b[i]);
        const long double exact =
            // NOLINTNEXTLINE(clang-analyzer-core.CallAndMessage): each has one or the other
            function->of_one != NULL ? function->of_one(x) : function->of_two(x, y);
        worst = fmax(worst, ulps_between(double_of(batch->result[i]), exact));
        if (worst > MOST_ULPS) {
            fail_msg("%a %a %s gave %a, not %a", x, y, function->name, double_of(batch->result[i]),
                     (double)exact);
        }
    }
    return worst;
}

static double random_within(double range)
{
    return range * ldexp((double)(int64_t)random_next(&source), -63);
}

static void functions_are_within_a_few_ulps(void **state)
{
    static struct batch batch;
    const uint32_t count = 60;
    for (size_t i = 0; i < ARRAY_LENGTH(functions); i++) {
        const struct function *const function = &functions[i];
        fill_with_edges(&batch, F64);
        double worst =
            worst_error(function, &batch, function->of_two ? BATCH : 2 * ARRAY_LENGTH(edges));
        for (uint32_t round = 0; round < rounds; round++) {
            fill_at_random(&batch, F64);
            for (uint32_t k = 0; k < count * 2 / 3; k++) {
                batch.a[k] = bits_of(random_within(function->range));
                batch.b[k] = bits_of(random_within(function->of_two == power ? 2000 : 10));
            }
            worst = fmax(worst, worst_error(function, &batch, count));
        }
        if (rounds > 1) {
            print_message("%s: %.2f ulps\n", function->name, worst);
        }
    }
}

static void angles_are_reduced_exactly(void **state)
{
    static struct batch batch;
    /* The last is the float that lies nearest to a multiple of pi/2. */
    const double angles[] = {M_PI, M_PI_2, 3 * M_PI_2, 1e22, 0x1.6ac5b262ca1ffp+849};
    for (size_t i = 0; i < ARRAY_LENGTH(angles); i++) {
        batch.a[i] = bits_of(angles[i]);
    }
    const struct function tangent = {"ftan", tanl, NULL, 0};
    assert_true(worst_error(&tangent, &batch, ARRAY_LENGTH(angles)) <= MOST_ULPS);
}

static void exact_powers_come_out_exact(void **state)
{
    forth(": inexact ( base count -- n ) 0 -rot 1e 0 do  fdup dup s>f i s>f f** f<> rot + swap"
          "  dup s>f f* loop drop fdrop ;");
    assert_string_equal(forth("10 23 inexact . 3 34 inexact . 2 200 inexact . -7 18 inexact ."),
                        "0 0 0 0 ");
    assert_string_equal(forth(":noname 0 23 0 do i s>f falog flog i s>f f<> + loop ; execute ."),
                        "0 ");
}

static uint32_t no_host(void *context, uint32_t function, uint32_t argument)
{
    return UINT32_MAX;
}

/* As on a board that boots from a dump of this RAM. It comes last, since the host does not return.
 */
static void loaded_floats_need_no_host(void **state)
{
    ej32_set_callbacks(machine, &(struct ej32_callbacks){.transmit = transmit, .host = no_host});
    ej32_reset(machine);
    buffer_truncate(&output, 0);
    static const char typed[] = "2e fsqrt 0x2 s>f f** f. 1 2 umax\r";
    assert_true(ej32_type(machine, typed, strlen(typed)));
    ej32_run(machine, 3000000);
    assert_non_null(strstr(buffer_text(&output), "\r\n2. \r\numax: undefined word (-13)\r\nok> "));
}

static int start(void **state)
{
    const char *const wanted_rounds = getenv("FLOAT_ROUNDS");
    rounds = wanted_rounds != NULL ? (uint32_t)strtoul(wanted_rounds, NULL, 10) : 1;
    machine = ej32_create();
    ej32_set_callbacks(machine, &(struct ej32_callbacks){.transmit = transmit});
    assert_true(ej32_load_forth(machine));
    forth("require float.fs  system-wordlist >order  create work /decimal allot");
    forth("include ieee754/binary32-arithmetic.fs  include ieee754/shortest.fs");
    char line[TEXT_SIZE];
    snprintf(line, sizeof line, "%d allocate throw dup constant cases .", BATCH * CASE_SIZE);
    cases_address = (uint32_t)strtoul(forth(line), NULL, 10);
    forth(": apply ( xt u -- ) 16 * cases + cases do"
          "  i 2@ i 8 + 2@ 4 pick execute i 2!  16 +loop drop ;");
    return 0;
}

static int finish(void **state)
{
    ej32_destroy(machine);
    buffer_free(&output);
    return 0;
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(arithmetic_is_correctly_rounded),
        cmocka_unit_test(digits_are_correctly_rounded),
        cmocka_unit_test(text_is_read_to_the_nearest_float),
        cmocka_unit_test(shortest_digits_read_back),
        cmocka_unit_test(functions_are_within_a_few_ulps),
        cmocka_unit_test(angles_are_reduced_exactly),
        cmocka_unit_test(exact_powers_come_out_exact),
        cmocka_unit_test(loaded_floats_need_no_host),
    };
    return cmocka_run_group_tests(tests, start, finish);
}
