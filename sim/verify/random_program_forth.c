/* The control structures and the dictionary of a Forth-like program. */
#include "verify/random_program_forth.h"

enum {
    MAX_NESTING = 3,
    MAX_REPEATS = 300,
    SHORT_BLOCK = 5,
    LONG_BLOCK = 12,
    MAIN_SPACE = 1024,
    CLOSING_SPACE = 512, /* for the structures that are open when the space runs out */
};

static void emit_if(struct forth_writer *forth)
{
    struct program_writer *const writer = forth->writer;
    const uint32_t skip = emit_condition(forth);
    const uint32_t depth = forth->depth;
    if (random_one_in(writer->random, 2)) {
        emit_block(forth, SHORT_BLOCK, depth);
        emit_landing(writer, skip);
        return;
    }
    const uint32_t depth_after = depth + random_below(writer->random, 2);
    emit_block(forth, SHORT_BLOCK, depth_after);
    const uint32_t past_else = emit_forward(writer, OP_GOTO);
    emit_landing(writer, skip);
    forth->depth = depth;
    emit_block(forth, SHORT_BLOCK, depth_after);
    emit_landing(writer, past_else);
}

/* A block with one more entry on the return stack. */
static void emit_held_block(struct forth_writer *forth)
{
    forth->return_depth++;
    emit_block(forth, SHORT_BLOCK, forth->depth);
    forth->return_depth--;
}

static void emit_for_next(struct forth_writer *forth)
{
    EMIT(forth->writer, OP_PUSHR);
    const uint32_t top = forth->writer->here;
    emit_held_block(forth);
    emit_with(forth->writer, OP_DONEXT, top);
}

static void emit_loop_on_a_local(struct forth_writer *forth)
{
    EMIT(forth->writer, OP_PUSHR);
    const uint32_t top = forth->writer->here;
    emit_held_block(forth);
    emit_with(forth->writer, OP_IINC, (uint8_t)-1);
    EMIT(forth->writer, OP_ILOAD_0);
    emit_with(forth->writer, OP_IFGT, top);
    EMIT(forth->writer, OP_POPR, OP_POP);
}

static void emit_while_loop(struct forth_writer *forth)
{
    const uint32_t top = forth->writer->here;
    EMIT(forth->writer, OP_DUP, OP_ICONST_0);
    const uint32_t done = emit_forward(forth->writer, OP_IF_ICMPLE);
    EMIT(forth->writer, OP_PUSHR);
    emit_held_block(forth);
    EMIT(forth->writer, OP_POPR, OP_ICONST_1, OP_ISUB);
    emit_with(forth->writer, OP_GOTO, top);
    emit_landing(forth->writer, done);
    EMIT(forth->writer, OP_POP);
}

static void emit_loop(struct forth_writer *forth)
{
    static void (*const loops[])(struct forth_writer *) = {emit_for_next, emit_for_next,
                                                           emit_loop_on_a_local, emit_while_loop};
    struct random_source *const random = forth->writer->random;
    const uint32_t repeats = forth->repeats;
    const uint32_t count = random_magnitude(random, 8) % (MAX_REPEATS / repeats);
    emit_literal(forth->writer, count);
    forth->repeats *= count + 1;
    RANDOM_ELEMENT(random, loops)(forth);
    forth->repeats = repeats;
}

static void emit_locals(struct forth_writer *forth)
{
    struct program_writer *const writer = forth->writer;
    prepare_effect(forth, 3, 1);
    EMIT(writer, OP_PUSHR, OP_PUSHR);
    forth->return_depth++;
    emit_held_block(forth);
    forth->return_depth--;

    const uint32_t local = random_below(writer->random, 2);
    if (random_one_in(writer->random, 2)) {
        emit_with(writer, OP_IINC, local << 8 | (uint8_t)random_next(writer->random));
    } else {
        EMIT(writer, OP_DUP);
        emit_with(writer,
                  random_one_in(writer->random, 2) ? OP_ISTORE : (uint8_t)(OP_ISTORE_0 + local),
                  local);
    }
    EMIT(writer, OP_POPR, OP_POPR);
    forth->depth += 2;
}

static void emit_early_exit(struct forth_writer *forth)
{
    struct program_writer *const writer = forth->writer;
    if (forth->return_depth > 0) {
        return;
    }
    const uint32_t skip = emit_condition(forth);
    const uint32_t depth = forth->depth;
    emit_balance(forth, forth->outputs);
    emit_with(writer, random_one_in(writer->random, 4) ? OP_INVOKEVIRTUAL : OP_RETURN,
              forth->exit_caller);
    emit_landing(writer, skip);
    forth->depth = depth;
}

static void emit_subroutine(struct forth_writer *forth)
{
    struct program_writer *const writer = forth->writer;
    const uint32_t call = emit_forward(writer, OP_JSR);
    EMIT(writer, OP_POPR, OP_POP);
    const uint32_t past = emit_forward(writer, OP_GOTO);
    emit_landing(writer, call);
    EMIT(writer, OP_PUSHR);
    emit_held_block(forth);
    emit_with(writer, OP_RET, 0);
    emit_landing(writer, past);
}

void emit_block(struct forth_writer *forth, uint32_t most, uint32_t depth)
{
    static void (*const structures[])(struct forth_writer *) = {
        emit_if,   emit_if,   emit_if,     emit_if,         emit_loop,       emit_loop,
        emit_loop, emit_loop, emit_locals, emit_early_exit, emit_early_exit, emit_subroutine,
    };
    struct random_source *const random = forth->writer->random;
    forth->nesting++;
    for (uint32_t count = 1 + random_below(random, most);
         count > 0 && forth->writer->here < forth->end; count--) {
        forth->cost += forth->repeats;
        if (forth->nesting <= MAX_NESTING && random_one_in(random, 2 + 2 * forth->nesting)) {
            RANDOM_ELEMENT(random, structures)(forth);
        } else {
            emit_simple_statement(forth);
        }
    }
    forth->nesting--;
    emit_balance(forth, depth);
}

static struct random_word begin_word(struct forth_writer *forth, uint32_t inputs, uint32_t outputs)
{
    forth->depth = inputs;
    forth->outputs = outputs;
    forth->repeats = 1;
    forth->cost = 1;
    return (struct random_word){forth->writer->here, inputs, outputs, 0};
}

static void end_word(struct forth_writer *forth, struct random_word word)
{
    word.cost = forth->cost;
    word.outputs = forth->depth;
    forth->words[forth->word_count++] = word;
}

static void define_leaf(struct forth_writer *forth)
{
    struct random_source *const random = forth->writer->random;
    const struct random_word word = begin_word(forth, 1 + random_below(random, 3), 0);
    for (uint32_t count = 1 + random_magnitude(random, 2); count > 0; count--) {
        emit_primitive(forth);
    }
    EMIT(forth->writer, OP_RETURN);
    end_word(forth, word);
}

/* Like Forth's < and 0=: a branch that makes a flag. */
static void define_comparison(struct forth_writer *forth)
{
    struct program_writer *const writer = forth->writer;
    const struct random_word word = begin_word(forth, 1 + random_below(writer->random, 2), 0);
    const uint32_t passed = emit_condition(forth);
    EMIT(writer, OP_ICONST_0, OP_RETURN);
    emit_landing(writer, passed);
    EMIT(writer, OP_ICONST_M1, OP_RETURN);
    forth->depth++;
    end_word(forth, word);
}

/* Its cell lies straight after a call, and straight before the next word. */
static void define_variable(struct forth_writer *forth)
{
    struct program_writer *const writer = forth->writer;
    const uint32_t action = writer->here;
    EMIT(writer, OP_POPR);
    if (random_one_in(writer->random, 2)) {
        EMIT(writer, OP_IALOAD);
    }
    EMIT(writer, OP_RETURN);

    const struct random_word word = begin_word(forth, 0, 1);
    emit_with(writer, OP_INVOKEVIRTUAL, action);
    if (forth->variable_count < MAX_RANDOM_VARIABLES) {
        forth->variables[forth->variable_count++] = writer->here;
    }
    emit_bytes(writer, random_cell(writer->random), 4);
    forth->depth++;
    end_word(forth, word);
}

/* Sums the numbers up to its argument's low bits. The deepest ones wrap or spill both stacks. */
static void define_recursion(struct forth_writer *forth)
{
    struct program_writer *const writer = forth->writer;
    const struct random_word word = begin_word(forth, 1, 1);
    const uint32_t deep = writer->spills ? 63 : 31;
    const uint32_t mask = random_one_in(writer->random, writer->spills ? 2 : 8) ? deep : 7;
    emit_literal(writer, mask);
    EMIT(writer, OP_IAND, OP_DUP);
    const uint32_t done = emit_forward(writer, OP_IFEQ);
    EMIT(writer, OP_DUP, OP_ICONST_1, OP_ISUB);
    emit_with(writer, OP_INVOKEVIRTUAL, word.address);
    EMIT(writer, OP_IADD);
    emit_landing(writer, done);
    EMIT(writer, OP_RETURN);
    forth->cost = 4 * mask;
    end_word(forth, word);
}

static void define_colon_word(struct forth_writer *forth)
{
    struct random_source *const random = forth->writer->random;
    const uint32_t inputs = random_below(random, 3);
    if (random_one_in(random, 4)) {
        forth->repeats = 1;
        const struct random_word *const tail = choose_word(forth);
        const struct random_word word = begin_word(forth, inputs, tail->outputs);
        emit_block(forth, SHORT_BLOCK, tail->inputs);
        emit_with(forth->writer, OP_GOTO, tail->address);
        forth->depth = tail->outputs;
        forth->cost += tail->cost;
        end_word(forth, word);
    } else {
        const struct random_word word = begin_word(forth, inputs, random_below(random, 3));
        emit_block(forth, random_one_in(random, 2) ? SHORT_BLOCK : LONG_BLOCK, word.outputs);
        EMIT(forth->writer, OP_RETURN);
        end_word(forth, word);
    }
}

/* Data and code take turns, so that every store lands beside code. */
static void define_kernel(struct forth_writer *forth)
{
    struct program_writer *const writer = forth->writer;
    forth->execute = writer->here;
    EMIT(writer, OP_PUSHR, OP_RETURN);
    forth->scratch = writer->here;
    writer->here += sizeof(uint32_t);

    forth->inline_cell = writer->here;
    EMIT(writer, OP_POPR, OP_DUP, OP_ICONST_4, OP_IADD, OP_PUSHR, OP_IALOAD, OP_RETURN);
    forth->counter = writer->here++;

    forth->exit_caller = writer->here;
    EMIT(writer, OP_POPR, OP_POP, OP_RETURN);
    forth->array = writer->here;
    writer->here += RANDOM_ARRAY_SIZE;

    for (uint32_t count = 2 + random_below(writer->random, 8); count > 0; count--) {
        define_leaf(forth);
    }
    define_variable(forth);
}

static void define_words(struct forth_writer *forth)
{
    static void (*const definitions[])(struct forth_writer *) = {
        define_colon_word, define_colon_word, define_colon_word, define_colon_word,
        define_colon_word, define_colon_word, define_leaf,       define_comparison,
        define_variable,   define_variable,   define_comparison, define_recursion,
    };
    struct random_source *const random = forth->writer->random;
    for (uint32_t count = random_magnitude(random, 5) + 1;
         count > 0 && forth->writer->here < forth->end; count--) {
        RANDOM_ELEMENT(random, definitions)(forth);
    }
}

/* Most programs stay shallow. Some start near a stack's wrap, and some drift round it. */
static void write_main_loop(struct forth_writer *forth)
{
    static const uint8_t leaks[] = {OP_DUP, OP_POP, OP_PUSHR, OP_POPR};
    struct program_writer *const writer = forth->writer;
    struct random_source *const random = writer->random;
    if (random_one_in(random, 4)) {
        emit_literal(writer, random_below(random, STACK_DEPTH));
        EMIT(writer, OP_SETRP);
        emit_literal(writer, random_below(random, STACK_DEPTH));
        EMIT(writer, OP_SETSP);
    }
    EMIT(writer, OP_ICONST_1, OP_ICONST_2);

    const struct random_word loop = begin_word(forth, 2, 2);
    forth->return_depth = 1; /* there is nothing to return to */
    emit_block(forth, LONG_BLOCK, 2);
    emit_block(forth, LONG_BLOCK, 2);
    if (random_one_in(random, 6)) {
        emit_bytes(writer, RANDOM_ELEMENT(random, leaks), 1);
    }
    emit_with(writer, OP_GOTO, loop.address);
}

uint32_t write_forth_program(struct program_writer *writer)
{
    static const uint32_t patch_rarities[] = {0, 0, 40, 20, 8};
    struct forth_writer forth = {
        .writer = writer,
        .end = writer->here + PROGRAM_SPACE - MAIN_SPACE - CLOSING_SPACE,
    };
    forth.patch_rarity = RANDOM_ELEMENT(writer->random, patch_rarities);
    forth.uses_port = random_one_in(writer->random, 3);

    define_kernel(&forth);
    define_words(&forth);
    const uint32_t start = writer->here;
    forth.end += MAIN_SPACE;
    write_main_loop(&forth);
    aim_patches(&forth.patches, writer);
    return start;
}
