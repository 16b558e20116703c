#include "symbols.h"

#include <ctype.h>
#include <search.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "source.h"

struct name_entry {
    struct token name;
    struct meaning meaning;
};

static int compare_entries(const void *left, const void *right)
{
    const struct token *const a = &((const struct name_entry *)left)->name;
    const struct token *const b = &((const struct name_entry *)right)->name;
    return a->length != b->length ? a->length - b->length
                                  : strncasecmp(a->text, b->text, (size_t)a->length);
}

static struct token token_of(const char *name)
{
    return (struct token){.text = name, .length = (int)strlen(name)};
}

static struct name_entry *find_entry(const struct compiler *compiler, const struct token *name)
{
    const struct name_entry key = {.name = *name};
    struct name_entry *const *const node = tfind(&key, &compiler->names, compare_entries);
    return node != NULL ? *node : NULL;
}

/* NULL when memory runs out. */
static struct meaning *meaning_of(struct compiler *compiler, struct token name)
{
    struct name_entry *entry = find_entry(compiler, &name);
    if (entry != NULL) {
        return &entry->meaning;
    }
    entry = calloc(1, sizeof *entry);
    if (entry != NULL) {
        entry->name = name;
        if (tsearch(entry, &compiler->names, compare_entries) != NULL) {
            return &entry->meaning;
        }
    }
    free(entry);
    fail(compiler, "out of memory");
    return NULL;
}

void symbols_add_mnemonics(struct compiler *compiler)
{
    for (uint32_t code = 0; code < OPCODE_COUNT; code++) {
        const struct opcode_info *const info = isa_info((uint8_t)code);
        struct meaning *const meaning = info ? meaning_of(compiler, token_of(info->name)) : NULL;
        if (meaning != NULL) {
            meaning->is_mnemonic = true;
            meaning->opcode = (uint8_t)code;
        }
    }
}

void symbols_add_directives(struct compiler *compiler, const struct builtin *table)
{
    for (; table->name != NULL; table++) {
        struct meaning *const meaning = meaning_of(compiler, token_of(table->name));
        if (meaning != NULL) {
            meaning->directive = table;
        }
    }
}

void symbols_add_compiling_words(struct compiler *compiler, const struct builtin *table)
{
    for (; table->name != NULL; table++) {
        struct meaning *const meaning = meaning_of(compiler, token_of(table->name));
        if (meaning != NULL) {
            meaning->compiling = table;
        }
    }
}

void symbols_free(struct compiler *compiler)
{
    tdestroy(compiler->names, free);
    while (compiler->first_symbol != NULL) {
        struct symbol *const symbol = compiler->first_symbol;
        compiler->first_symbol = symbol->next;
        buffer_free(&symbol->steps);
        free(symbol);
    }
}

struct symbol *symbol_create(struct compiler *compiler, const struct token *name,
                             enum symbol_kind kind)
{
    if (name->length > META_NAME_LIMIT) {
        fail_at(compiler, name, "a name may have at most %d characters", META_NAME_LIMIT);
        return NULL;
    }
    struct symbol *const symbol = calloc(1, sizeof *symbol);
    if (symbol == NULL) {
        fail(compiler, "out of memory");
        return NULL;
    }
    *symbol = (struct symbol){.name = *name, .kind = kind};
    if (compiler->newest_symbol != NULL) {
        compiler->newest_symbol->next = symbol;
    } else {
        compiler->first_symbol = symbol;
    }
    compiler->newest_symbol = symbol;
    return symbol;
}

void symbol_reveal(struct compiler *compiler, const struct symbol *symbol)
{
    struct meaning *const meaning = meaning_of(compiler, symbol->name);
    if (meaning != NULL) {
        meaning->symbol = symbol;
    }
}

static uint32_t digit_value(char character)
{
    const int lower = tolower((uint8_t)character);
    if (isdigit(lower)) {
        return (uint32_t)(lower - '0');
    }
    return islower(lower) ? (uint32_t)(lower - 'a' + 10) : UINT32_MAX;
}

/* Takes 'c', and digits after an optional $ # or % and minus sign. */
static bool parse_number(const struct token *token, uint32_t base, struct meaning *meaning)
{
    const char *next = token->text;
    const char *const end = next + token->length;
    if (token->length == 3 && next[0] == '\'' && next[2] == '\'') {
        meaning->number = (uint8_t)next[1];
        return true;
    }
    if (*next == '$' || *next == '#' || *next == '%') {
        base = *next == '$' ? 16 : *next == '#' ? 10 : 2;
        next++;
    }
    const bool is_negative = next < end && *next == '-';
    next += is_negative;
    if (next == end) {
        return false;
    }
    const uint64_t limit = is_negative ? (uint64_t)INT32_MAX + 1 : UINT32_MAX;
    uint64_t magnitude = 0;
    for (; next < end; next++) {
        const uint32_t digit = digit_value(*next);
        if (digit >= base) {
            return false;
        }
        magnitude = magnitude > limit ? magnitude : magnitude * base + digit;
    }
    meaning->number = (uint32_t)(is_negative ? 0 - magnitude : magnitude);
    meaning->is_too_large = magnitude > limit;
    return !meaning->is_too_large;
}

struct meaning symbols_look_up(const struct compiler *compiler, const struct token *name)
{
    const struct name_entry *const entry = find_entry(compiler, name);
    if (entry != NULL) {
        return entry->meaning;
    }
    struct meaning meaning = {0};
    meaning.is_number = parse_number(name, compiler->base, &meaning);
    return meaning;
}

const struct symbol *symbols_find(const struct compiler *compiler, const char *name)
{
    const struct token token = token_of(name);
    return symbols_look_up(compiler, &token).symbol;
}

const struct symbol *symbol_require_code(struct compiler *compiler, const struct symbol *symbol,
                                         const struct token *name)
{
    if (symbol == NULL) {
        fail_at(compiler, name, "undefined word '%.*s'", SHOWN(*name));
        return NULL;
    }
    if (symbol->end == symbol->address && symbol->kind != SYMBOL_WORD) {
        fail_at(compiler, name, "'%.*s' has no code in the image", SHOWN(*name));
        return NULL;
    }
    return symbol;
}

const struct symbol *symbols_parse_word(struct compiler *compiler)
{
    struct token name;
    if (!source_name(compiler, &name)) {
        return NULL;
    }
    return symbol_require_code(compiler, symbols_look_up(compiler, &name).symbol, &name);
}

void stack_push(struct compiler *compiler, uint32_t value)
{
    if (compiler->depth == META_STACK_DEPTH) {
        fail(compiler, "more than %d numbers wait to be used", META_STACK_DEPTH);
        return;
    }
    compiler->stack[compiler->depth++] = value;
}

uint32_t stack_pop(struct compiler *compiler)
{
    if (compiler->depth == 0) {
        fail(compiler, "'%.*s' needs a number before it", SHOWN(compiler->token));
        return 0;
    }
    return compiler->stack[--compiler->depth];
}
