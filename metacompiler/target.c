#include "target.h"

#include <stdlib.h>
#include <string.h>

#include "return_flow.h"
#include "source.h"
#include "symbols.h"

enum {
    OPEN_END = UINT32_MAX >> 1, /* a word's `end` while its code is being laid */
    REACH_OFFSET = 3,           /* from the reach in a hashed header to the count byte */
};

bool target_make_room(struct compiler *compiler, uint32_t size)
{
    if (size <= compiler->room) {
        return true;
    }
    /* Not realloc: the zeros that nothing touches then take no memory. */
    uint8_t *const bytes = calloc(size, 1);
    struct byte_origin *const origins = calloc(size, sizeof *origins);
    if (bytes == NULL || origins == NULL) {
        free(bytes);
        free(origins);
        return false;
    }
    if (compiler->room > 0) {
        memcpy(bytes, compiler->image.bytes, compiler->room);
        memcpy(origins, compiler->origins, compiler->room * sizeof *origins);
    }
    free(compiler->image.bytes);
    free(compiler->origins);
    compiler->image.bytes = bytes;
    compiler->origins = origins;
    compiler->room = size;
    return true;
}

void target_lay(struct compiler *compiler, uint32_t value, uint32_t size, enum byte_use use)
{
    for (uint32_t left = size; left > 0 && !compiler->failed; left--) {
        const uint32_t address = compiler->here;
        if (address >= compiler->size_limit) {
            fail(compiler, "the image is full: it holds %u bytes", compiler->size_limit);
        } else if (use != BYTE_DATA && address >= CODE_SPACE_SIZE) {
            fail(compiler, "the code space is full: code must lie in the first 64 KiB");
        } else if (compiler->origins[address].use != BYTE_FREE) {
            const struct position *const first = &compiler->origins[address].at;
            fail(compiler, "address $%04x was already filled at %s:%u", address, first->file->path,
                 first->line);
        } else {
            compiler->image.bytes[address] = (uint8_t)(value >> (8 * (left - 1)));
            compiler->origins[address] = (struct byte_origin){compiler->token.at, use};
            compiler->here++;
        }
    }
}

void target_lay_data(struct compiler *compiler, uint32_t value, uint32_t size)
{
    const int64_t span = INT64_C(1) << (8 * size);
    if ((int32_t)value >= span || (int32_t)value < -span / 2) {
        fail(compiler, "%d is out of range for %u bits", (int32_t)value, 8 * size);
    }
    target_lay(compiler, value, size, BYTE_DATA);
}

void target_lay_counted(struct compiler *compiler, const struct token *text, enum byte_use use)
{
    if (text->length > UINT8_MAX) {
        fail(compiler, "a string may have at most %d bytes", UINT8_MAX);
        return;
    }
    target_lay(compiler, (uint32_t)text->length, 1, use);
    for (int i = 0; i < text->length; i++) {
        target_lay(compiler, (uint8_t)text->text[i], 1, use);
    }
}

void target_align(struct compiler *compiler)
{
    target_lay(compiler, 0, (0 - compiler->here) % CELL_SIZE, BYTE_DATA);
}

void target_retract(struct compiler *compiler, uint32_t address)
{
    while (compiler->here > address) {
        compiler->here--;
        compiler->image.bytes[compiler->here] = 0;
        compiler->origins[compiler->here].use = BYTE_FREE;
    }
}

void target_move_to(struct compiler *compiler, uint32_t address)
{
    if (address > compiler->size_limit) {
        fail(compiler, "address $%x is out of range: the image holds %u bytes", address,
             compiler->size_limit);
        return;
    }
    target_end_word(compiler);
    compiler->here = address;
    compiler->peephole = (struct peephole){0};
}

static bool check_range(struct compiler *compiler, uint32_t address, uint32_t size)
{
    if (address > compiler->size_limit - size) {
        fail(compiler, "address $%x is out of range: the image holds %u bytes", address,
             compiler->size_limit);
    }
    return !compiler->failed;
}

uint32_t target_fetch(struct compiler *compiler, uint32_t address, uint32_t size)
{
    uint32_t value = 0;
    for (uint32_t i = 0; i < size && check_range(compiler, address, size); i++) {
        value = value << 8 | compiler->image.bytes[address + i];
    }
    return value;
}

void target_store(struct compiler *compiler, uint32_t address, uint32_t value, uint32_t size)
{
    for (uint32_t i = 0; i < size && check_range(compiler, address, size); i++) {
        compiler->image.bytes[address + i] = (uint8_t)(value >> (8 * (size - 1 - i)));
        if (compiler->origins[address + i].use == BYTE_FREE) {
            compiler->origins[address + i] = (struct byte_origin){compiler->token.at, BYTE_DATA};
        }
    }
}

bool target_is_free(const struct compiler *compiler, uint32_t address, uint32_t size)
{
    for (uint32_t i = 0; i < size; i++) {
        if (compiler->origins[address + i].use != BYTE_FREE) {
            return false;
        }
    }
    return true;
}

/* firmware/kernel/hashed-search.fs computes the same. Setting bit 5 makes it blind to case. */
static uint32_t bucket_address(const struct compiler *compiler, const struct token *name)
{
    uint32_t hash = 0;
    for (int i = 0; i < name->length; i++) {
        hash = hash * 33 + ((uint8_t)name->text[i] | 0x20U);
    }
    return compiler->hash_table + LINK_SIZE * (hash & (compiler->hash_buckets - 1));
}

static void lay_header(struct compiler *compiler, struct symbol *symbol)
{
    const bool is_hashed = compiler->hash_buckets > 0;
    const uint32_t bucket = is_hashed ? bucket_address(compiler, &symbol->name) : 0;
    if (is_hashed) {
        target_lay(compiler, target_fetch(compiler, bucket, LINK_SIZE), LINK_SIZE, BYTE_HEADER);
        target_lay(compiler, compiler->word_list, 1, BYTE_HEADER);
        target_lay(compiler, 0, 1, BYTE_HEADER); /* the reach, known when the word ends */
    }
    target_lay(compiler, compiler->newest_name, LINK_SIZE, BYTE_HEADER);
    symbol->name_address = compiler->newest_name = compiler->here;
    target_lay_counted(compiler, &symbol->name, BYTE_HEADER);
    if (is_hashed) {
        target_store(compiler, bucket, symbol->name_address, LINK_SIZE);
    }
}

struct symbol *target_begin_word(struct compiler *compiler, const struct token *name,
                                 enum symbol_kind kind)
{
    if (compiler->definition != NULL) {
        fail(compiler, "the definition of '%.*s' is still open", SHOWN(compiler->definition->name));
        return NULL;
    }
    target_end_word(compiler);
    struct symbol *const symbol = symbol_create(compiler, name, kind);
    if (symbol == NULL) {
        return NULL;
    }
    if (!compiler->next_is_private) {
        lay_header(compiler, symbol);
    }
    symbol->address = compiler->here;
    symbol->end = OPEN_END;
    compiler->newest_word = symbol;
    compiler->next_is_private = false;
    compiler->peephole = (struct peephole){0};
    compiler->is_dead_end = false;
    compiler->is_uneven = false;
    compiler->flow = (struct return_flow){.is_live = true};
    return symbol;
}

static void store_reach(struct compiler *compiler, const struct symbol *word)
{
    if (word->name_address != 0 && compiler->hash_buckets > 0) {
        target_store(compiler, word->name_address - REACH_OFFSET, flow_reach_of(word), 1);
    }
}

void target_end_word(struct compiler *compiler)
{
    struct symbol *const word = compiler->newest_word;
    if (word == NULL || word->end != OPEN_END) {
        return;
    }
    word->end = compiler->here;
    store_reach(compiler, word);
}

void target_flag_word(struct compiler *compiler, uint8_t flags)
{
    struct symbol *const word = compiler->newest_word;
    if (word == NULL) {
        fail(compiler, "'%.*s' must follow a definition", SHOWN(compiler->token));
        return;
    }
    word->flags |= flags;
    if (word->name_address != 0) {
        const uint32_t count = target_fetch(compiler, word->name_address, 1);
        target_store(compiler, word->name_address, count | flags, 1);
    }
}

void target_declare_plain(struct compiler *compiler)
{
    target_flag_word(compiler, 0);
    struct symbol *const word = compiler->newest_word;
    if (word != NULL) {
        word->reach = 0;
        word->calls_reaching = false;
        store_reach(compiler, word);
    }
}
