/* The defining words of the project's own dialect. */
#include <string.h>

#include "generate.h"
#include "source.h"
#include "symbols.h"
#include "tail_calls.h"
#include "target.h"
#include "words.h"

static struct symbol *begin_named_word(struct compiler *compiler, enum symbol_kind kind)
{
    struct token name;
    return source_name(compiler, &name) ? target_begin_word(compiler, &name, kind) : NULL;
}

/* Like a search order of FORTH alone, the metacompiler does not see into other word lists. */
static void end_word(struct compiler *compiler, const struct symbol *word)
{
    target_end_word(compiler);
    if (compiler->word_list == FORTH_WORD_LIST || word->name_address == 0) {
        symbol_reveal(compiler, word);
    }
}

static void begin_definition(struct compiler *compiler, const struct step *step)
{
    struct symbol *const word = begin_named_word(compiler, SYMBOL_WORD);
    if (word != NULL) {
        compiler->definition = word;
        compiler->mode = (enum mode)step->builtin->parameter;
    }
}

void end_definition(struct compiler *compiler)
{
    check_structures_closed(compiler);
    tail_calls_settle(compiler);
    end_word(compiler, compiler->definition);
    compiler->definition = NULL;
    compiler->mode = MODE_DIRECTIVE;
}

static void end_code(struct compiler *compiler, const struct step *step)
{
    (void)step;
    if (compiler->mode != MODE_CODE) {
        fail(compiler, "unbalanced structure: end-code without code");
        return;
    }
    if (!compiler->is_dead_end) {
        generate(compiler, OP_RETURN, 0);
    }
    end_definition(compiler);
}

static void resume_compiling(struct compiler *compiler, const struct step *step)
{
    (void)step;
    if (compiler->definition == NULL) {
        fail(compiler, "unbalanced structure: ] outside a definition");
        return;
    }
    compiler->mode = MODE_COLON;
}

/* A name for the metacompiler alone, which takes no room in the image. */
static void define_host_value(struct compiler *compiler, uint32_t value)
{
    struct token name;
    struct symbol *const symbol =
        source_name(compiler, &name) ? symbol_create(compiler, &name, SYMBOL_VALUE) : NULL;
    if (symbol != NULL) {
        symbol->value = value;
        symbol_reveal(compiler, symbol);
    }
    compiler->next_is_private = false;
}

static void define_label(struct compiler *compiler, const struct step *step)
{
    (void)step;
    define_host_value(compiler, generate_label(compiler));
}

static void define_constant(struct compiler *compiler, const struct step *step)
{
    (void)step;
    const uint32_t value = stack_pop(compiler);
    if (compiler->next_is_private) {
        define_host_value(compiler, value);
        return;
    }
    struct symbol *const word = begin_named_word(compiler, SYMBOL_VALUE);
    if (word != NULL) {
        word->value = value;
        generate_literal(compiler, value);
        generate(compiler, OP_RETURN, 0);
        target_flag_word(compiler, FLAG_INLINE);
        end_word(compiler, word);
    }
}

/* The same code as the firmware's CREATE: two spare bytes let DOES> turn the return into a goto. */
static void lay_data_word(struct compiler *compiler)
{
    enum {
        CODE_SIZE = 6
    };
    struct symbol *const word = begin_named_word(compiler, SYMBOL_VALUE);
    if (word != NULL) {
        word->value = (word->address + CODE_SIZE + CELL_SIZE - 1) / CELL_SIZE * CELL_SIZE;
        generate(compiler, OP_SIPUSH, word->value);
        generate(compiler, OP_RETURN, 0);
        target_flag_word(compiler, FLAG_INLINE);
        end_word(compiler, word);
        target_lay(compiler, 0, LINK_SIZE, BYTE_DATA);
        target_align(compiler);
    }
}

static void define_data(struct compiler *compiler, const struct step *step)
{
    if (compiler->next_is_private) {
        define_host_value(compiler, compiler->here);
    } else {
        lay_data_word(compiler);
    }
    target_lay(compiler, 0, (uint32_t)step->builtin->parameter, BYTE_DATA);
}

static void define_deferred(struct compiler *compiler, const struct step *step)
{
    (void)step;
    struct symbol *const word = begin_named_word(compiler, SYMBOL_DEFERRED);
    if (word != NULL) {
        generate(compiler, OP_GOTO, 0);
        end_word(compiler, word);
    }
}

static void aim_deferred(struct compiler *compiler, const struct step *step)
{
    (void)step;
    const uint32_t address = stack_pop(compiler);
    const struct symbol *const word = symbols_parse_word(compiler);
    if (word == NULL) {
        return;
    }
    if (word->kind != SYMBOL_DEFERRED) {
        fail(compiler, "'%.*s' was not made by defer", SHOWN(word->name));
    } else if (address == 0 || address >= CODE_SPACE_SIZE) {
        fail(compiler, "branch target %d is out of range", (int32_t)address);
    }
    target_store(compiler, word->address + 1, address, LINK_SIZE);
    tail_calls_give_action(compiler, word, address);
}

static void make_next_private(struct compiler *compiler, const struct step *step)
{
    (void)step;
    compiler->next_is_private = true;
}

void flag_word(struct compiler *compiler, const struct step *step)
{
    target_flag_word(compiler, (uint8_t)step->builtin->parameter);
}

static void flag_inline(struct compiler *compiler, const struct step *step)
{
    const struct symbol *const word = compiler->newest_word;
    if (word != NULL && !generate_can_inline(compiler, word)) {
        fail(compiler, "'%.*s' cannot be inline: it must be straight code that ends in a return",
             SHOWN(word->name));
    } else if (word != NULL) {
        compiler->step_count += word->end - word->address;
    }
    flag_word(compiler, step);
}

static void declare_plain(struct compiler *compiler, const struct step *step)
{
    (void)step;
    target_declare_plain(compiler);
}

void push_word_address(struct compiler *compiler, const struct step *step)
{
    (void)step;
    const struct symbol *const word = symbols_parse_word(compiler);
    stack_push(compiler, word != NULL ? word->address : 0);
}

static void set_entry(struct compiler *compiler, const struct step *step)
{
    (void)step;
    compiler->entry = symbols_parse_word(compiler);
}

/* Gives a resident assembler its mnemonics from the one opcode table. */
static void define_mnemonic_words(struct compiler *compiler, const struct step *step)
{
    (void)step;
    const uint32_t assembler = stack_pop(compiler);
    for (uint32_t code = 0; code < OPCODE_COUNT && !compiler->failed; code++) {
        const struct opcode_info *const info = isa_info((uint8_t)code);
        if (info == NULL) {
            continue;
        }
        const struct token name = {info->name, (int)strlen(info->name), compiler->token.at};
        if (target_begin_word(compiler, &name, SYMBOL_WORD) != NULL) {
            generate(compiler, OP_SIPUSH, (uint32_t)info->operand << 8 | code);
            generate(compiler, OP_GOTO, assembler);
            target_end_word(compiler);
        }
    }
}

/* Lets a resident decompiler name the words that have no header. */
static void lay_private_names(struct compiler *compiler, const struct step *step)
{
    (void)step;
    target_end_word(compiler);
    for (const struct symbol *word = compiler->first_symbol; word != NULL && !compiler->failed;
         word = word->next) {
        compiler->step_count++;
        if (word->name_address == 0 && word->end != word->address) {
            target_lay(compiler, word->address, LINK_SIZE, BYTE_DATA);
            target_lay_counted(compiler, &word->name, BYTE_DATA);
        }
    }
    target_lay(compiler, 0, LINK_SIZE, BYTE_DATA);
}

const struct builtin defining_directives[] = {
    {.name = ":", .run = begin_definition, .parameter = MODE_COLON},
    {.name = "code", .run = begin_definition, .parameter = MODE_CODE},
    {.name = "end-code", .run = end_code},
    {.name = "]", .run = resume_compiling},
    {.name = "macro", .run = define_macro},
    {.name = "label", .run = define_label},
    {.name = "constant", .run = define_constant},
    {.name = "create", .run = define_data},
    {.name = "variable", .run = define_data, .parameter = CELL_SIZE},
    {.name = "defer", .run = define_deferred},
    {.name = "is", .run = aim_deferred},
    {.name = "private", .run = make_next_private},
    {.name = "immediate", .run = flag_word, .parameter = FLAG_IMMEDIATE},
    {.name = "compile-only", .run = flag_word, .parameter = FLAG_COMPILE_ONLY},
    {.name = "dual", .run = flag_word, .parameter = FLAG_IMMEDIATE | FLAG_INLINE},
    {.name = "inline", .run = flag_inline, .parameter = FLAG_INLINE},
    {.name = "plain", .run = declare_plain},
    {.name = "'", .run = push_word_address},
    {.name = "entry", .run = set_entry},
    {.name = "mnemonic-words", .run = define_mnemonic_words},
    {.name = "private-names,", .run = lay_private_names},
    {0},
};
