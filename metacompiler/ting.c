/* The words that the source in Ting's manual expects of its metacompiler. */
#include "generate.h"
#include "source.h"
#include "symbols.h"
#include "target.h"
#include "words.h"

enum visibility {
    HEADER_ONLY,
    CALLABLE,
};

static void lay_header(struct compiler *compiler, const struct step *step)
{
    check_structures_closed(compiler);
    struct token name;
    const struct symbol *const word =
        source_name(compiler, &name) ? target_begin_word(compiler, &name, SYMBOL_WORD) : NULL;
    if (word != NULL && step->builtin->parameter == CALLABLE) {
        symbol_reveal(compiler, word);
    }
}

static void assemble(struct compiler *compiler, const struct step *step)
{
    generate_mnemonic(compiler, (uint8_t)step->builtin->parameter);
}

static void push_newest_name(struct compiler *compiler, const struct step *step)
{
    (void)step;
    stack_push(compiler, compiler->newest_name);
}

static void do_nothing(struct compiler *compiler, const struct step *step)
{
    (void)compiler;
    (void)step;
}

const struct builtin ting_directives[] = {
    {.name = ":", .run = define_macro},
    {.name = "code", .run = lay_header, .parameter = CALLABLE},
    {.name = "(makehead)", .run = lay_header, .parameter = HEADER_ONLY},
    {.name = "immediate", .run = flag_word, .parameter = FLAG_IMMEDIATE},
    {.name = "compile-only", .run = flag_word, .parameter = FLAG_COMPILE_ONLY},
    {.name = "org", .run = move_origin},
    {.name = "#,", .run = lay_data, .parameter = CELL_SIZE},
    {.name = "w,", .run = lay_data, .parameter = 2},
    {.name = "i,", .run = lay_data, .parameter = 1},
    {.name = "$lit", .run = lay_string},
    {.name = "lit", .run = assemble, .parameter = OP_BIPUSH},
    {.name = "ldb", .run = assemble, .parameter = OP_BIPUSH},
    {.name = "ldw", .run = assemble, .parameter = OP_SIPUSH},
    {.name = "bz", .run = assemble, .parameter = OP_IFEQ},
    {.name = "bra", .run = assemble, .parameter = OP_GOTO},
    {.name = "jmp", .run = assemble, .parameter = OP_GOTO},
    {.name = "skip", .run = compile_branch_ahead, .parameter = OP_GOTO},
    {.name = "ifeqq", .run = compile_branch_ahead, .parameter = OP_IF_ICMPEQ},
    {.name = "ifneg", .run = compile_branch_ahead, .parameter = OP_IFLT},
    {.name = "ifgreat", .run = compile_branch_ahead, .parameter = OP_IF_ICMPGT},
    {.name = "ifless", .run = compile_branch_ahead, .parameter = OP_IF_ICMPLT},

    /* Ting's host fetches these values from variables; here the names give them directly. */
    {.name = "h", .run = push_here},
    {.name = "lasth", .run = push_newest_name},
    {.name = "forth_'", .run = push_word_address},
    {.name = ">body", .run = do_nothing},
    {.name = "forth_@", .run = do_nothing},

    /* They only show progress. */
    {.name = "cr", .run = do_nothing},
    {.name = "crr", .run = do_nothing},
    {0},
};
