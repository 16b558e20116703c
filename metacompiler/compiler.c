#include "compiler.h"

#include <stdlib.h>
#include <string.h>

#include "base/text.h"
#include "generate.h"
#include "source.h"
#include "symbols.h"
#include "target.h"
#include "words.h"

enum {
    FIRST_WORD_ADDRESS = 0x100, /* below it lies the page that bipush reaches */
    START_UP_SIZE = 4,
    DICTIONARY_HEAD_ADDRESS = 0x50, /* as in Ting's manual, like the next */
    DICTIONARY_TOP_ADDRESS = 0x58,
};

static void add_words(struct compiler *compiler)
{
    symbols_add_mnemonics(compiler);
    symbols_add_directives(compiler, arithmetic_directives);
    symbols_add_directives(compiler, conditional_directives);
    if (compiler->settings.dialect == DIALECT_TING) {
        symbols_add_directives(compiler, ting_directives);
        symbols_add_directives(compiler, branching_words);
        return;
    }
    symbols_add_directives(compiler, layout_directives);
    symbols_add_directives(compiler, defining_directives);
    symbols_add_compiling_words(compiler, conditional_directives);
    symbols_add_compiling_words(compiler, branching_words);
    symbols_add_compiling_words(compiler, do_and_case_words);
    symbols_add_compiling_words(compiler, colon_words);
    symbols_add_compiling_words(compiler, primitive_words);
}

struct compiler *compiler_create(struct compiler_settings settings)
{
    struct compiler *const compiler = calloc(1, sizeof *compiler);
    if (compiler == NULL || !target_make_room(compiler, RAM_SIZE_DEFAULT)) {
        compiler_destroy(compiler);
        return NULL;
    }
    compiler->settings = settings;
    compiler->base = 10;
    compiler->word_list = FORTH_WORD_LIST;
    if (settings.dialect == DIALECT_TING) {
        compiler->image.size = compiler->size_limit = RAM_SIZE_MIN;
    } else {
        compiler->size_limit = RAM_SIZE_DEFAULT;
        compiler->here = FIRST_WORD_ADDRESS;
    }
    add_words(compiler);
    return compiler;
}

void compiler_destroy(struct compiler *compiler)
{
    if (compiler == NULL) {
        return;
    }
    symbols_free(compiler);
    for (size_t i = 0; i < compiler->file_count; i++) {
        free(compiler->files[i].path);
        buffer_free(&compiler->files[i].text);
    }
    buffer_free(&compiler->tail_calls);
    buffer_free(&compiler->deferred_calls);
    buffer_free(&compiler->message);
    image_free(&compiler->image);
    free(compiler->origins);
    free(compiler);
}

bool compiler_compile(struct compiler *compiler, const char *path, const char *text, size_t size)
{
    struct buffer copy = {0};
    struct error error;
    if (!buffer_append(&copy, text, size)) {
        fail(compiler, "out of memory");
    } else if (!text_normalize(&copy, path, &error)) {
        fail_at(compiler, &(struct token){0}, "%s", error.message);
    }
    source_push(compiler, path, &copy);
    interpret(compiler);
    return !compiler->failed;
}

static void check_all_closed(struct compiler *compiler)
{
    check_structures_closed(compiler);
    if (compiler->definition != NULL) {
        const struct token *const name = &compiler->definition->name;
        fail_at(compiler, name, "the definition of '%.*s' never ends", SHOWN(*name));
    }
    if (compiler->depth > 0) {
        fail(compiler, "the source ends with the number %d left unused",
             (int32_t)compiler->stack[compiler->depth - 1]);
    }
    for (const struct symbol *word = compiler->first_symbol; word != NULL; word = word->next) {
        if (word->kind == SYMBOL_DEFERRED &&
            target_fetch(compiler, word->address + 1, LINK_SIZE) == 0) {
            fail_at(compiler, &word->name, "'%.*s' is never given an action", SHOWN(word->name));
        }
    }
}

static const struct symbol *entry_word(const struct compiler *compiler)
{
    if (compiler->entry != NULL) {
        return compiler->entry;
    }
    const struct symbol *const main_word = symbols_find(compiler, "main");
    return main_word != NULL && main_word->kind == SYMBOL_WORD ? main_word : compiler->newest_word;
}

/* Fills in what the source has left free. */
static void lay_page_zero(struct compiler *compiler)
{
    if (compiler->newest_name != 0 &&
        target_is_free(compiler, DICTIONARY_HEAD_ADDRESS, LINK_SIZE) &&
        target_is_free(compiler, DICTIONARY_TOP_ADDRESS, CELL_SIZE)) {
        target_store(compiler, DICTIONARY_HEAD_ADDRESS, compiler->newest_name, LINK_SIZE);
        target_store(compiler, DICTIONARY_TOP_ADDRESS, compiler->here, CELL_SIZE);
    }
    const struct symbol *const entry = entry_word(compiler);
    if (entry != NULL && (compiler->entry != NULL || target_is_free(compiler, 0, START_UP_SIZE))) {
        compiler->token = entry->name;
        target_move_to(compiler, 0);
        generate(compiler, OP_INVOKEVIRTUAL, entry->address);
        generate(compiler, OP_EXT, 0);
    }
}

/* Without a stated size, the image is the smallest that holds `end` bytes. */
static void grow_image(struct compiler *compiler, uint32_t end)
{
    while (compiler->image.size < end) {
        compiler->image.size = compiler->image.size > 0 ? compiler->image.size * 2 : RAM_SIZE_MIN;
    }
}

bool compiler_finish(struct compiler *compiler)
{
    check_all_closed(compiler);
    target_end_word(compiler);
    if (compiler->settings.dialect == DIALECT_EJ32 && !compiler->failed) {
        lay_page_zero(compiler);
    }
    uint32_t end = compiler->room;
    while (end > 0 && compiler->origins[end - 1].use == BYTE_FREE) {
        end--;
    }
    if (end == 0) {
        fail(compiler, "the source puts nothing into the image");
    }
    grow_image(compiler, end);
    return !compiler->failed;
}

bool compiler_place(struct compiler *compiler, uint32_t address, const struct buffer *bytes,
                    struct error *error)
{
    if (address > compiler->size_limit || bytes->size > compiler->size_limit - address) {
        return error_set(error, "%zu bytes at $%04x do not fit in an image of %u bytes",
                         bytes->size, address, compiler->size_limit);
    }
    const uint32_t end = address + (uint32_t)bytes->size;
    for (uint32_t i = address; i < end; i++) {
        const struct byte_origin *const origin = &compiler->origins[i];
        if (origin->use != BYTE_FREE && origin->use != BYTE_DATA) {
            return error_set(error, "it would overwrite the code at $%04x, from %s:%u", i,
                             origin->at.file->path, origin->at.line);
        }
    }
    for (uint32_t i = address; i < end; i++) {
        compiler->image.bytes[i] = bytes->bytes[i - address];
        compiler->origins[i] = (struct byte_origin){.use = BYTE_DATA};
    }
    grow_image(compiler, end);
    return true;
}

const char *compiler_message(const struct compiler *compiler)
{
    return buffer_text(&compiler->message);
}

const struct image *compiler_image(const struct compiler *compiler)
{
    return &compiler->image;
}

const char *compiler_source_path(const struct compiler *compiler, size_t index)
{
    return index < compiler->file_count ? compiler->files[index].path : NULL;
}
