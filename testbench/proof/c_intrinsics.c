#include "c_intrinsics.h"

#include <string.h>

static bool is_named(const char *name, const char *function)
{
    const size_t length = strlen(function);
    return strncmp(name, function, length) == 0 && name[length] == '.';
}

static term sign_of(term number)
{
    return slice(number, width_of(number) - 1, 1);
}

static term reverse(term number, uint32_t piece_bits)
{
    term reversed = slice(number, 0, piece_bits);
    for (uint32_t low = piece_bits; low < width_of(number); low += piece_bits) {
        reversed = apply(CONCATENATE, reversed, slice(number, low, piece_bits));
    }
    return reversed;
}

static term count_ones(term number)
{
    const uint32_t width = width_of(number);
    term ones = constant(0, width);
    for (uint32_t bit = 0; bit < width; bit++) {
        ones = apply(ADD, ones, resize(slice(number, bit, 1), width));
    }
    return ones;
}

/* Where LLVM leaves the count for 0 undefined, so does this. */
static term count_leading_zeros(term number, term zero_is_undefined)
{
    const uint32_t width = width_of(number);
    term zeros = choose(zero_is_undefined, variable("undefined", width), constant(width, width));
    for (uint32_t bit = 0; bit < width; bit++) {
        zeros = choose(slice(number, bit, 1), constant(width - 1 - bit, width), zeros);
    }
    return zeros;
}

static term saturate_unsigned(enum operation operation, term left, term right)
{
    const term zero = constant(0, width_of(left));
    const term result = apply(operation, left, right);
    return operation == ADD ? choose(apply(BELOW, result, left), invert(zero), result)
                            : choose(apply(BELOW, left, right), zero, result);
}

static term saturate_signed(enum operation operation, term left, term right)
{
    const uint32_t width = width_of(left);
    const term exact =
        apply(operation, extend_sign(left, width + 1), extend_sign(right, width + 1));
    const term result = slice(exact, 0, width);
    const term least = constant(UINT64_C(1) << (width - 1), width);
    return choose(apply(EQUAL, sign_of(exact), sign_of(result)), result,
                  choose(sign_of(exact), least, invert(least)));
}

static term funnel_shift(bool leftwards, const term operands[INTRINSIC_OPERANDS])
{
    const uint32_t width = width_of(operands[0]);
    const term both = apply(CONCATENATE, operands[0], operands[1]);
    const term distance =
        resize(apply(EXACT_REMAINDER, operands[2], constant(width, width)), 2 * width);
    return leftwards ? slice(apply(SHIFT_LEFT, both, distance), width, width)
                     : slice(apply(SHIFT_RIGHT, both, distance), 0, width);
}

term intrinsic_result(const char *name, const term operands[INTRINSIC_OPERANDS])
{
    const term first = operands[0];
    const term second = operands[1];
    if (is_named(name, "llvm.abs")) {
        return choose(sign_of(first), apply(SUBTRACT, constant(0, width_of(first)), first), first);
    }
    if (is_named(name, "llvm.ctpop")) {
        return count_ones(first);
    }
    if (is_named(name, "llvm.ctlz") || is_named(name, "llvm.cttz")) {
        return count_leading_zeros(is_named(name, "llvm.ctlz") ? first : reverse(first, 1), second);
    }
    if (is_named(name, "llvm.bswap") || is_named(name, "llvm.bitreverse")) {
        return reverse(first, is_named(name, "llvm.bswap") ? 8 : 1);
    }
    if (is_named(name, "llvm.fshl") || is_named(name, "llvm.fshr")) {
        return funnel_shift(is_named(name, "llvm.fshl"), operands);
    }
    if (is_named(name, "llvm.umin") || is_named(name, "llvm.smin")) {
        return choose(apply(is_named(name, "llvm.umin") ? BELOW : LESS, first, second), first,
                      second);
    }
    if (is_named(name, "llvm.umax") || is_named(name, "llvm.smax")) {
        return choose(apply(is_named(name, "llvm.umax") ? BELOW : LESS, first, second), second,
                      first);
    }
    if (is_named(name, "llvm.uadd.sat") || is_named(name, "llvm.usub.sat")) {
        return saturate_unsigned(is_named(name, "llvm.uadd.sat") ? ADD : SUBTRACT, first, second);
    }
    if (is_named(name, "llvm.sadd.sat") || is_named(name, "llvm.ssub.sat")) {
        return saturate_signed(is_named(name, "llvm.sadd.sat") ? ADD : SUBTRACT, first, second);
    }
    return NULL;
}
