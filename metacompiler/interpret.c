/* Which of a word's meanings applies, and macros. */
#include <string.h>

#include "generate.h"
#include "source.h"
#include "symbols.h"
#include "words.h"

static bool count_step(struct compiler *compiler)
{
    if (++compiler->step_count > META_STEP_LIMIT) {
        fail(compiler, "the source expands to more than %d words", META_STEP_LIMIT);
    }
    return !compiler->failed;
}

/* The host cannot run the target's immediate words, so its own stand in for them. */
static const struct builtin *compiling_word(const struct meaning *meaning)
{
    const bool is_hidden = meaning->symbol != NULL && !(meaning->symbol->flags & FLAG_IMMEDIATE);
    return is_hidden ? NULL : meaning->compiling;
}

static bool bind_step(struct compiler *compiler, const struct token *token, struct step *step)
{
    compiler->token = *token;
    *step = (struct step){.token = *token, .meaning = symbols_look_up(compiler, token)};
    const struct meaning *const meaning = &step->meaning;
    if (meaning->is_too_large) {
        fail(compiler, "the number %.*s does not fit a cell", SHOWN(*token));
        return false;
    }
    if (meaning->symbol == NULL && meaning->directive == NULL && meaning->compiling == NULL &&
        !meaning->is_mnemonic && !meaning->is_number) {
        const bool has_hard_space = memmem(token->text, (size_t)token->length, "\xc2\xa0", 2);
        fail(compiler, "undefined word '%.*s'%s", SHOWN(*token),
             has_hard_space ? ": it holds a no-break space" : "");
        return false;
    }
    const struct builtin *const builtin = compiling_word(meaning);
    const enum argument argument = builtin != NULL ? builtin->argument : ARGUMENT_NONE;
    if (argument == ARGUMENT_STRING) {
        source_string(compiler, '"', &step->argument);
    } else if (argument == ARGUMENT_NAME && source_name(compiler, &step->argument)) {
        step->argument_symbol = symbols_look_up(compiler, &step->argument).symbol;
    }
    return !compiler->failed;
}

void define_macro(struct compiler *compiler, const struct step *step)
{
    (void)step;
    struct token token;
    struct symbol *const macro =
        source_name(compiler, &token) ? symbol_create(compiler, &token, SYMBOL_MACRO) : NULL;
    if (macro == NULL) {
        return;
    }
    const size_t input_count = compiler->input_count;
    while (source_next_word(compiler, &token) && compiler->input_count == input_count) {
        if (token_is(&token, ";")) {
            symbol_reveal(compiler, macro);
            return;
        }
        struct step next;
        if (bind_step(compiler, &token, &next) && count_step(compiler) &&
            !buffer_append(&macro->steps, &next, sizeof next)) {
            fail(compiler, "out of memory");
        }
    }
    fail_at(compiler, &macro->name, "the macro '%.*s' has no closing ;", SHOWN(macro->name));
}

static void run_builtin(struct compiler *compiler, const struct step *step,
                        const struct builtin *builtin)
{
    struct step running = *step;
    running.builtin = builtin;
    builtin->run(compiler, &running);
}

static void obey_in_colon(struct compiler *compiler, const struct step *step)
{
    const struct meaning *const meaning = &step->meaning;
    const struct symbol *const symbol = meaning->symbol;
    if (compiling_word(meaning) != NULL) {
        run_builtin(compiler, step, meaning->compiling);
    } else if (symbol != NULL && (symbol->flags & FLAG_IMMEDIATE)) {
        fail(compiler, "'%.*s' is immediate and cannot run here; to call it, use postpone",
             SHOWN(step->token));
    } else if (symbol != NULL && symbol->kind == SYMBOL_VALUE) {
        generate_literal(compiler, symbol->value);
    } else if (symbol != NULL) {
        generate_word(compiler, symbol);
    } else if (meaning->is_number) {
        generate_literal(compiler, meaning->number);
    } else if (meaning->is_mnemonic && isa_info(meaning->opcode)->operand == OPERAND_NONE) {
        generate(compiler, meaning->opcode, 0);
    } else if (meaning->is_mnemonic) {
        fail(compiler, "'%.*s' takes an operand: put both between [ and ]", SHOWN(step->token));
    } else {
        fail(compiler, "undefined word '%.*s': it exists only outside a definition",
             SHOWN(step->token));
    }
}

static void obey_outside_colon(struct compiler *compiler, const struct step *step)
{
    const struct meaning *const meaning = &step->meaning;
    const struct symbol *const symbol = meaning->symbol;
    const bool in_code = compiler->mode == MODE_CODE;
    const bool is_value = symbol != NULL && symbol->kind == SYMBOL_VALUE;
    if (meaning->is_mnemonic && (in_code || (!is_value && meaning->directive == NULL))) {
        generate_mnemonic(compiler, meaning->opcode);
    } else if (is_value || meaning->is_number) {
        stack_push(compiler, is_value ? symbol->value : meaning->number);
    } else if (meaning->directive != NULL) {
        run_builtin(compiler, step, meaning->directive);
    } else if (in_code) {
        obey_in_colon(compiler, step);
    } else {
        fail(compiler, "'%.*s' can only be used inside a definition", SHOWN(step->token));
    }
}

/* Ting's dialect has one mode: a word assembles a call, and a number waits on the stack. */
static void obey_as_ting(struct compiler *compiler, const struct step *step)
{
    const struct meaning *const meaning = &step->meaning;
    if (meaning->symbol != NULL) {
        generate(compiler, OP_INVOKEVIRTUAL, meaning->symbol->address);
    } else if (meaning->is_mnemonic) {
        generate_mnemonic(compiler, meaning->opcode);
    } else if (meaning->directive != NULL) {
        run_builtin(compiler, step, meaning->directive);
    } else {
        stack_push(compiler, meaning->number);
    }
}

static void obey(struct compiler *compiler, const struct step *step);

static void expand(struct compiler *compiler, const struct symbol *macro)
{
    if (compiler->macro_depth == META_MACRO_DEPTH) {
        fail(compiler, "macros nest more than %d deep", META_MACRO_DEPTH);
        return;
    }
    const struct step *const steps = (const struct step *)(const void *)macro->steps.bytes;
    compiler->macro_depth++;
    for (size_t i = 0; i < macro->steps.size / sizeof *steps && !compiler->failed; i++) {
        obey(compiler, &steps[i]);
    }
    compiler->macro_depth--;
}

static void obey(struct compiler *compiler, const struct step *step)
{
    const struct symbol *const symbol = step->meaning.symbol;
    if (!count_step(compiler)) {
        return;
    }
    if (symbol != NULL && symbol->kind == SYMBOL_MACRO) {
        expand(compiler, symbol);
    } else if (compiler->settings.dialect == DIALECT_TING) {
        obey_as_ting(compiler, step);
    } else if (compiler->mode == MODE_COLON) {
        obey_in_colon(compiler, step);
    } else {
        obey_outside_colon(compiler, step);
    }
}

void interpret(struct compiler *compiler)
{
    struct token token;
    struct step step;
    while (source_next_word(compiler, &token) && bind_step(compiler, &token, &step)) {
        obey(compiler, &step);
    }
}
