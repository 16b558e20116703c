/* Arithmetic at compile time, and placing data. */
#include "generate.h"
#include "source.h"
#include "symbols.h"
#include "target.h"
#include "words.h"

static uint32_t divide(struct compiler *compiler, int32_t dividend, int32_t divisor, int operation)
{
    if (divisor == 0) {
        fail(compiler, "division by zero");
        return 0;
    }
    return (uint32_t)(operation == OP_IDIV ? (int64_t)dividend / divisor
                                           : (int64_t)dividend % divisor);
}

/* Does on the host what the opcode in the word's table entry does on the target. */
static void calculate(struct compiler *compiler, const struct step *step)
{
    const uint32_t right = stack_pop(compiler);
    const uint32_t left = stack_pop(compiler);
    const int operation = step->builtin->parameter;
    uint32_t result = 0;
    /* clang-format off */
    switch (operation) {
    case OP_IADD:  result = left + right; break;
    case OP_ISUB:  result = left - right; break;
    case OP_IMUL:  result = left * right; break;
    case OP_IAND:  result = left & right; break;
    case OP_IOR:   result = left | right; break;
    case OP_IXOR:  result = left ^ right; break;
    case OP_ISHL:  result = left << (right & 31); break;
    case OP_IUSHR: result = left >> (right & 31); break;
    default:       result = divide(compiler, (int32_t)left, (int32_t)right, operation); break;
    }
    /* clang-format on */
    stack_push(compiler, result);
}

static void scale(struct compiler *compiler, const struct step *step)
{
    stack_push(compiler, stack_pop(compiler) * (uint32_t)step->builtin->parameter);
}

static void offset(struct compiler *compiler, const struct step *step)
{
    stack_push(compiler, stack_pop(compiler) + (uint32_t)step->builtin->parameter);
}

/* Takes `parameter` numbers, and gives back those that `code` lists; 1 is the deepest. */
static void shuffle(struct compiler *compiler, const struct step *step)
{
    uint32_t taken[2] = {0};
    for (int i = step->builtin->parameter; i > 0; i--) {
        taken[i - 1] = stack_pop(compiler);
    }
    for (const uint8_t *place = step->builtin->code; *place != 0; place++) {
        stack_push(compiler, taken[*place - 1]);
    }
}

static void set_base(struct compiler *compiler, const struct step *step)
{
    compiler->base = (uint32_t)step->builtin->parameter;
}

static void include_file(struct compiler *compiler, const struct step *step)
{
    (void)step;
    struct token name;
    if (source_name(compiler, &name)) {
        source_include(compiler, &name);
    }
}

/* Skips to the matching [then] or, from an [if], to its [else]. */
static void skip_conditional(struct compiler *compiler, bool stops_at_else)
{
    const size_t input_count = compiler->input_count;
    size_t depth = 1;
    struct token token;
    while (source_next_word(compiler, &token) && compiler->input_count == input_count) {
        depth += token_is(&token, "[if]");
        depth -= token_is(&token, "[then]");
        if (depth == 0 || (depth == 1 && stops_at_else && token_is(&token, "[else]"))) {
            return;
        }
    }
    fail(compiler, "unbalanced structure: this '%.*s' has no [then]", SHOWN(compiler->token));
}

static void begin_conditional(struct compiler *compiler, const struct step *step)
{
    (void)step;
    if (stack_pop(compiler) == 0) {
        skip_conditional(compiler, true);
    }
}

static void skip_alternative(struct compiler *compiler, const struct step *step)
{
    (void)step;
    skip_conditional(compiler, false);
}

const struct builtin arithmetic_directives[] = {
    {.name = "+", .run = calculate, .parameter = OP_IADD},
    {.name = "-", .run = calculate, .parameter = OP_ISUB},
    {.name = "*", .run = calculate, .parameter = OP_IMUL},
    {.name = "/", .run = calculate, .parameter = OP_IDIV},
    {.name = "mod", .run = calculate, .parameter = OP_IREM},
    {.name = "and", .run = calculate, .parameter = OP_IAND},
    {.name = "or", .run = calculate, .parameter = OP_IOR},
    {.name = "xor", .run = calculate, .parameter = OP_IXOR},
    {.name = "lshift", .run = calculate, .parameter = OP_ISHL},
    {.name = "rshift", .run = calculate, .parameter = OP_IUSHR},
    {.name = "negate", .run = scale, .parameter = -1},
    {.name = "cells", .run = scale, .parameter = CELL_SIZE},
    {.name = "1+", .run = offset, .parameter = 1},
    {.name = "1-", .run = offset, .parameter = -1},
    {.name = "cell+", .run = offset, .parameter = CELL_SIZE},
    {.name = "dup", .run = shuffle, .parameter = 1, .code = {1, 1}},
    {.name = "drop", .run = shuffle, .parameter = 1},
    {.name = "swap", .run = shuffle, .parameter = 2, .code = {2, 1}},
    {.name = "over", .run = shuffle, .parameter = 2, .code = {1, 2, 1}},
    {.name = "forth_dup", .run = shuffle, .parameter = 1, .code = {1, 1}},
    {.name = "forth_drop", .run = shuffle, .parameter = 1},
    {.name = "forth_swap", .run = shuffle, .parameter = 2, .code = {2, 1}},
    {.name = "forth_over", .run = shuffle, .parameter = 2, .code = {1, 2, 1}},
    {.name = "forth_+", .run = calculate, .parameter = OP_IADD},
    {.name = "forth_-", .run = calculate, .parameter = OP_ISUB},
    {.name = "forth_and", .run = calculate, .parameter = OP_IAND},
    {.name = "hex", .run = set_base, .parameter = 16},
    {.name = "decimal", .run = set_base, .parameter = 10},
    {.name = "include", .run = include_file},
    {0},
};

const struct builtin conditional_directives[] = {
    {.name = "[if]", .run = begin_conditional},
    {.name = "[else]", .run = skip_alternative},
    {.name = "[then]", .run = shuffle},
    {0},
};

void push_here(struct compiler *compiler, const struct step *step)
{
    (void)step;
    compiler->flow.is_live = true;
    stack_push(compiler, generate_label(compiler));
}

void move_origin(struct compiler *compiler, const struct step *step)
{
    (void)step;
    if (compiler->definition != NULL) {
        fail(compiler, "org cannot be used inside a definition");
    }
    check_structures_closed(compiler);
    target_move_to(compiler, stack_pop(compiler));
}

void lay_data(struct compiler *compiler, const struct step *step)
{
    target_lay_data(compiler, stack_pop(compiler), (uint32_t)step->builtin->parameter);
    compiler->is_dead_end = false;
}

void lay_string(struct compiler *compiler, const struct step *step)
{
    (void)step;
    struct token text;
    if (source_string(compiler, '"', &text)) {
        target_lay_counted(compiler, &text, BYTE_DATA);
    }
}

static void allot(struct compiler *compiler, const struct step *step)
{
    (void)step;
    const int32_t size = (int32_t)stack_pop(compiler);
    if (size < 0) {
        fail(compiler, "allot cannot take back space");
    }
    for (int32_t i = 0; i < size && !compiler->failed; i++) {
        target_lay(compiler, 0, 1, BYTE_DATA);
    }
}

static void align(struct compiler *compiler, const struct step *step)
{
    (void)step;
    target_align(compiler);
}

static void fetch(struct compiler *compiler, const struct step *step)
{
    const uint32_t size = (uint32_t)step->builtin->parameter;
    stack_push(compiler, target_fetch(compiler, stack_pop(compiler), size));
}

static void store(struct compiler *compiler, const struct step *step)
{
    const uint32_t address = stack_pop(compiler);
    target_store(compiler, address, stack_pop(compiler), (uint32_t)step->builtin->parameter);
}

static bool is_power_of_two(uint32_t number)
{
    return number != 0 && (number & (number - 1)) == 0;
}

static void set_ram_size(struct compiler *compiler, const struct step *step)
{
    (void)step;
    const uint32_t size = stack_pop(compiler);
    if (!is_power_of_two(size) || size < RAM_SIZE_MIN || size > RAM_SIZE_MAX) {
        fail(compiler, "a RAM size is a power of two from %d to %d", RAM_SIZE_MIN, RAM_SIZE_MAX);
    } else if (compiler->image.size != 0) {
        fail(compiler, "the RAM size is already set");
    } else if (!target_make_room(compiler, size)) {
        fail(compiler, "out of memory");
    } else if (!target_is_free(compiler, size, compiler->room - size)) {
        fail(compiler, "the image already holds more than %u bytes", size);
    } else {
        compiler->image.size = compiler->size_limit = size;
    }
}

static void set_hash_table(struct compiler *compiler, const struct step *step)
{
    (void)step;
    const uint32_t buckets = stack_pop(compiler);
    const uint32_t address = stack_pop(compiler);
    if (!is_power_of_two(buckets) || buckets > RAM_SIZE_DEFAULT || compiler->newest_name != 0) {
        fail(compiler, "hash-table takes a power of two, and comes before the first header");
    }
    for (uint32_t i = 0; i < buckets && !compiler->failed; i++) {
        target_store(compiler, address + i * LINK_SIZE, 0, LINK_SIZE);
    }
    compiler->step_count += buckets;
    compiler->hash_table = address;
    compiler->hash_buckets = buckets;
}

static void set_word_list(struct compiler *compiler, const struct step *step)
{
    (void)step;
    const uint32_t word_list = stack_pop(compiler);
    if (word_list > UINT8_MAX) {
        fail(compiler, "word list %d is out of range", (int32_t)word_list);
    }
    compiler->word_list = (uint8_t)word_list;
}

/* FNV-1a. No code lies past the first 64 KiB, so the bytes there have no bearing on names. */
static void push_checksum(struct compiler *compiler, const struct step *step)
{
    (void)step;
    uint32_t hash = 2166136261U;
    for (uint32_t i = 0; i < CODE_SPACE_SIZE && i < compiler->size_limit; i++) {
        hash = (hash ^ compiler->image.bytes[i]) * 16777619U;
    }
    compiler->step_count += CODE_SPACE_SIZE / CELL_SIZE;
    stack_push(compiler, hash);
}

const struct builtin layout_directives[] = {
    {.name = "here", .run = push_here},
    {.name = "org", .run = move_origin},
    {.name = "allot", .run = allot},
    {.name = "align", .run = align},
    {.name = ",", .run = lay_data, .parameter = CELL_SIZE},
    {.name = "w,", .run = lay_data, .parameter = 2},
    {.name = "c,", .run = lay_data, .parameter = 1},
    {.name = ",\"", .run = lay_string},
    {.name = "@", .run = fetch, .parameter = CELL_SIZE},
    {.name = "w@", .run = fetch, .parameter = 2},
    {.name = "c@", .run = fetch, .parameter = 1},
    {.name = "!", .run = store, .parameter = CELL_SIZE},
    {.name = "w!", .run = store, .parameter = 2},
    {.name = "c!", .run = store, .parameter = 1},
    {.name = "ram-size", .run = set_ram_size},
    {.name = "image-checksum", .run = push_checksum},
    {.name = "hash-table", .run = set_hash_table},
    {.name = "set-current", .run = set_word_list},
    {0},
};
