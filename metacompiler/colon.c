/* The words, other than control structures, that a colon definition can use from the start. */
#include "generate.h"
#include "source.h"
#include "symbols.h"
#include "target.h"
#include "words.h"

static void compile_exit(struct compiler *compiler, const struct step *step)
{
    (void)step;
    check_loops_left(compiler);
    generate_exit(compiler);
}

static void compile_semicolon(struct compiler *compiler, const struct step *step)
{
    (void)step;
    generate_exit(compiler);
    end_definition(compiler);
}

static void compile_recurse(struct compiler *compiler, const struct step *step)
{
    (void)step;
    generate_call(compiler, compiler->definition);
}

static void suspend_compiling(struct compiler *compiler, const struct step *step)
{
    (void)step;
    compiler->mode = MODE_DIRECTIVE;
}

static void compile_literal(struct compiler *compiler, const struct step *step)
{
    (void)step;
    generate_literal(compiler, stack_pop(compiler));
}

static const struct symbol *argument_word(struct compiler *compiler, const struct step *step)
{
    return symbol_require_code(compiler, step->argument_symbol, &step->argument);
}

static void compile_address(struct compiler *compiler, const struct step *step)
{
    const struct symbol *const word = argument_word(compiler, step);
    if (word != NULL) {
        generate_literal(compiler, word->address);
    }
}

static void compile_character(struct compiler *compiler, const struct step *step)
{
    generate_literal(compiler, (uint8_t)step->argument.text[0]);
}

static void compile_opcode_number(struct compiler *compiler, const struct step *step)
{
    const struct meaning meaning = symbols_look_up(compiler, &step->argument);
    if (!meaning.is_mnemonic) {
        fail_at(compiler, &step->argument, "'%.*s' is not a mnemonic", SHOWN(step->argument));
    }
    generate_literal(compiler, meaning.opcode);
}

static const struct symbol *find_helper(const struct compiler *compiler, const char *name)
{
    const struct symbol *const helper = symbols_find(compiler, name);
    return helper != NULL && helper->kind == SYMBOL_WORD ? helper : NULL;
}

static void compile_postpone(struct compiler *compiler, const struct step *step)
{
    const struct symbol *const word = argument_word(compiler, step);
    const struct symbol *const compile_comma = find_helper(compiler, "compile,");
    if (word == NULL) {
        return;
    }
    if (word->flags & FLAG_IMMEDIATE) {
        generate_call(compiler, word);
    } else if (compile_comma != NULL) {
        generate_literal(compiler, word->address);
        generate_call(compiler, compile_comma);
    } else {
        fail(compiler, "to postpone '%.*s', the target needs compile,", SHOWN(step->argument));
    }
}

/* Calls the target's word of that name, if it has one, with the string after the call. */
static bool compile_inline_string(struct compiler *compiler, const char *helper_name,
                                  const struct token *text)
{
    const struct symbol *const helper = find_helper(compiler, helper_name);
    if (helper != NULL) {
        generate(compiler, OP_INVOKEVIRTUAL, helper->address);
        target_lay_counted(compiler, text, BYTE_DATA);
    }
    return helper != NULL;
}

static void compile_print(struct compiler *compiler, const struct step *step)
{
    if (compile_inline_string(compiler, ".\"|", &step->argument)) {
        return;
    }
    for (int i = 0; i < step->argument.length && !compiler->failed; i++) {
        generate_literal(compiler, (uint8_t)step->argument.text[i]);
        generate(compiler, OP_PUT, 0);
    }
}

static void compile_string(struct compiler *compiler, const struct step *step)
{
    const struct token *const text = &step->argument;
    if (compile_inline_string(compiler, "s\"|", text)) {
        return;
    }
    /* jsr leaves the address of the text that it jumps over. */
    generate(compiler, OP_JSR, compiler->here + 1 + LINK_SIZE + (uint32_t)text->length);
    for (int i = 0; i < text->length && !compiler->failed; i++) {
        target_lay(compiler, (uint8_t)text->text[i], 1, BYTE_DATA);
    }
    generate_literal(compiler, (uint32_t)text->length);
}

const struct builtin colon_words[] = {
    {.name = ";", .run = compile_semicolon},
    {.name = "exit", .run = compile_exit},
    {.name = "recurse", .run = compile_recurse},
    {.name = "[", .run = suspend_compiling},
    {.name = "literal", .run = compile_literal},
    {.name = "[']", .run = compile_address, .argument = ARGUMENT_NAME},
    {.name = "[char]", .run = compile_character, .argument = ARGUMENT_NAME},
    {.name = "[op]", .run = compile_opcode_number, .argument = ARGUMENT_NAME},
    {.name = "postpone", .run = compile_postpone, .argument = ARGUMENT_NAME},
    {.name = ".\"", .run = compile_print, .argument = ARGUMENT_STRING},
    {.name = "s\"", .run = compile_string, .argument = ARGUMENT_STRING},
    {0},
};

void compile_primitive(struct compiler *compiler, const struct step *step)
{
    generate_sequence(compiler, step->builtin->code);
}

static void compile_comparison(struct compiler *compiler, const struct step *step)
{
    generate_comparison(compiler, (uint8_t)step->builtin->parameter);
}

/* clang-format off */
#define PRIMITIVE(word, ...) {.name = (word), .run = compile_primitive, .code = {__VA_ARGS__}}
#define COMPARISON(word, branch_if_false) \
    {.name = (word), .run = compile_comparison, .parameter = (branch_if_false)}
/* clang-format on */

const struct builtin primitive_words[] = {
    PRIMITIVE("dup", OP_DUP),
    PRIMITIVE("drop", OP_POP),
    PRIMITIVE("swap", OP_SWAP),
    PRIMITIVE("over", OP_SWAP, OP_DUP_X1),
    PRIMITIVE("nip", OP_SWAP, OP_POP),
    PRIMITIVE("tuck", OP_DUP_X1),
    PRIMITIVE("rot", OP_PUSHR, OP_SWAP, OP_POPR, OP_SWAP),
    PRIMITIVE("-rot", OP_DUP_X2, OP_POP),
    PRIMITIVE("2dup", OP_DUP2),
    PRIMITIVE("2drop", OP_POP2),
    PRIMITIVE(">r", OP_PUSHR),
    PRIMITIVE("r>", OP_POPR),
    PRIMITIVE("r@", OP_DUPR),
    PRIMITIVE("i", OP_DUPR),
    PRIMITIVE("j", OP_ILOAD_2),
    PRIMITIVE("unloop", OP_POPR, OP_POPR, OP_POP2),
    PRIMITIVE("+", OP_IADD),
    PRIMITIVE("-", OP_ISUB),
    PRIMITIVE("*", OP_IMUL),
    PRIMITIVE("/", OP_IDIV),
    PRIMITIVE("mod", OP_IREM),
    PRIMITIVE("negate", OP_INEG),
    PRIMITIVE("1+", OP_ICONST_1, OP_IADD),
    PRIMITIVE("1-", OP_ICONST_1, OP_ISUB),
    PRIMITIVE("2*", OP_DUP, OP_IADD),
    PRIMITIVE("2/", OP_ICONST_1, OP_ISHR),
    PRIMITIVE("cells", OP_ICONST_2, OP_ISHL),
    PRIMITIVE("cell+", OP_ICONST_4, OP_IADD),
    PRIMITIVE("and", OP_IAND),
    PRIMITIVE("or", OP_IOR),
    PRIMITIVE("xor", OP_IXOR),
    PRIMITIVE("invert", OP_ICONST_M1, OP_IXOR),
    PRIMITIVE("lshift", OP_ISHL),
    PRIMITIVE("rshift", OP_IUSHR),
    PRIMITIVE("@", OP_IALOAD),
    PRIMITIVE("w@", OP_SALOAD),
    PRIMITIVE("c@", OP_BALOAD),
    PRIMITIVE("!", OP_SWAP, OP_IASTORE),
    PRIMITIVE("w!", OP_SWAP, OP_SASTORE),
    PRIMITIVE("c!", OP_SWAP, OP_BASTORE),
    PRIMITIVE("+!", OP_DUP_X1, OP_IALOAD, OP_IADD, OP_IASTORE),
    PRIMITIVE("key", OP_GET),
    PRIMITIVE("emit", OP_PUT),
    PRIMITIVE("bye", OP_EXT),
    COMPARISON("=", OP_IF_ICMPNE),
    COMPARISON("<>", OP_IF_ICMPEQ),
    COMPARISON("<", OP_IF_ICMPGE),
    COMPARISON(">", OP_IF_ICMPLE),
    COMPARISON("<=", OP_IF_ICMPGT),
    COMPARISON(">=", OP_IF_ICMPLT),
    COMPARISON("0=", OP_IFNE),
    COMPARISON("0<>", OP_IFEQ),
    COMPARISON("0<", OP_IFGE),
    COMPARISON("0>", OP_IFLE),
    {0},
};
