#include "unknowns.h"

enum {
    OPERAND_TRIES = 32
};

/* Their addresses name the functions. */
static const char product_function;
static const char division_function;

static enum arithmetic arithmetic;
static struct lookup *lookups;

void unknowns_begin(enum arithmetic chosen)
{
    arithmetic = chosen;
    lookups = NULL;
}

const struct lookup *unknowns_lookups(void)
{
    return lookups;
}

static term look_up(const void *function, term argument, uint32_t width)
{
    argument = simplify(argument);
    struct lookup **end = &lookups;
    for (; *end != NULL; end = &(*end)->next) {
        if ((*end)->function == function && (*end)->argument == argument) {
            return (*end)->result;
        }
    }
    const term result = variable("unknown", width);
    for (const struct lookup *other = lookups; other != NULL; other = other->next) {
        if (other->function == function && width_of(other->argument) == width_of(argument)) {
            assume(implies(apply(EQUAL, argument, other->argument),
                           apply(EQUAL, result, other->result)));
        }
    }
    *end = problem_allocate(sizeof **end);
    **end = (struct lookup){function, argument, result, NULL};
    return result;
}

const struct memory *memory_unknown(uint32_t index_width, uint32_t cell_width)
{
    struct memory *const memory = problem_allocate(sizeof *memory);
    *memory =
        (struct memory){.first = memory, .index_width = index_width, .cell_width = cell_width};
    return memory;
}

const struct memory *memory_write(const struct memory *memory, term guard, term index, term value)
{
    struct memory *const written = problem_allocate(sizeof *written);
    *written = *memory;
    written->before = memory;
    written->guard = guard;
    written->index = index;
    written->value = value;
    return written;
}

term memory_read(const struct memory *memory, term index)
{
    if (memory->before == NULL) {
        return look_up(memory, index, memory->cell_width);
    }
    return choose(apply(AND, memory->guard, apply(EQUAL, index, memory->index)), memory->value,
                  memory_read(memory->before, index));
}

/* Narrow operands and constant ones are no trouble. */
static bool stays_exact(term left, term right)
{
    uint64_t unused = 0;
    return arithmetic == ARITHMETIC_EXACT || width_of(left) != 32 || is_constant(right, &unused);
}

term multiply(term left, term right)
{
    if (stays_exact(left, right) || stays_exact(right, left)) {
        return apply(EXACT_PRODUCT, left, right);
    }
    const term product = look_up(&product_function, apply(CONCATENATE, left, right), 32);
    assume(apply(EQUAL, product, look_up(&product_function, apply(CONCATENATE, right, left), 32)));
    return product;
}

static term is_division(struct division division, term quotient, term remainder)
{
    return apply(AND, apply(EQUAL, division.quotient, quotient),
                 apply(EQUAL, division.remainder, remainder));
}

term long_division_holds(term dividend, term divisor, struct division whole, struct division half)
{
    const uint32_t width = width_of(dividend);
    const term zero = constant(0, width);
    const term wide_divisor = resize(divisor, width + 1);
    const term partial = apply(CONCATENATE, half.remainder, slice(dividend, 0, 1));
    const term fits = invert(apply(BELOW, partial, wide_divisor));
    const term step =
        is_division(whole, resize(apply(CONCATENATE, half.quotient, fits), width),
                    resize(choose(fits, apply(SUBTRACT, partial, wide_divisor), partial), width));

    term holds = apply(AND, step, apply(BELOW, whole.remainder, divisor));
    holds = apply(AND, holds, implies(equals(dividend, 0), is_division(whole, zero, zero)));
    holds = apply(AND, holds, implies(equals(divisor, 1), is_division(whole, dividend, zero)));
    return choose(equals(divisor, 0), is_division(whole, invert(zero), dividend), holds);
}

static struct division look_up_division(term dividend, term divisor)
{
    const term both = look_up(&division_function, apply(CONCATENATE, dividend, divisor), 64);
    return (struct division){slice(both, 32, 32), slice(both, 0, 32)};
}

struct division divide_unsigned(term dividend, term divisor)
{
    if (stays_exact(dividend, divisor)) {
        return (struct division){apply(EXACT_QUOTIENT, dividend, divisor),
                                 apply(EXACT_REMAINDER, dividend, divisor)};
    }
    const struct division whole = look_up_division(dividend, divisor);
    const struct division half = look_up_division(resize(slice(dividend, 1, 31), 32), divisor);
    assume(long_division_holds(dividend, divisor, whole, half));
    return whole;
}

static term negate_if(term condition, term number)
{
    return choose(condition, apply(SUBTRACT, constant(0, width_of(number)), number), number);
}

struct division divide_signed(term dividend, term divisor)
{
    const term dividend_negative = slice(dividend, width_of(dividend) - 1, 1);
    const term divisor_negative = slice(divisor, width_of(divisor) - 1, 1);
    const struct division magnitudes = divide_unsigned(negate_if(dividend_negative, dividend),
                                                       negate_if(divisor_negative, divisor));
    return (struct division){
        negate_if(apply(XOR, dividend_negative, divisor_negative), magnitudes.quotient),
        negate_if(dividend_negative, magnitudes.remainder)};
}

/* The operands of the last solution, each with its true product or quotient. */
static term exact_as_found(void)
{
    term pinned = constant(1, 1);
    for (const struct lookup *each = lookups; each != NULL; each = each->next) {
        if (each->function != &product_function && each->function != &division_function) {
            continue;
        }
        const term left = slice(each->argument, 32, 32);
        const term right = slice(each->argument, 0, 32);
        const term exact = each->function == &product_function
                               ? apply(EXACT_PRODUCT, left, right)
                               : apply(CONCATENATE, apply(EXACT_QUOTIENT, left, right),
                                       apply(EXACT_REMAINDER, left, right));
        pinned = apply(AND, pinned, equals(each->argument, term_value(each->argument)));
        pinned = apply(AND, pinned, equals(each->result, term_value(exact)));
    }
    return pinned;
}

bool unknowns_solve_exactly(term goal, uint32_t seconds)
{
    for (uint32_t seed = 1;; seed++) {
        const term pinned = exact_as_found();
        if (term_value(pinned) != 0 ||
            problem_solve(apply(AND, goal, pinned), seconds) == ANSWER_POSSIBLE) {
            return true;
        }
        if (seed == OPERAND_TRIES ||
            problem_solve_at_random(goal, seconds, seed) != ANSWER_POSSIBLE) {
            return false;
        }
    }
}
