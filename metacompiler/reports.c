/* The map and the listing. */
#include <stdlib.h>
#include <string.h>

#include "isa/disassemble.h"
#include "state.h"

enum {
    BYTES_PER_ROW = 8,
    SOURCE_WIDTH = 160, /* a longer source line is cut short in the listing */
};

static bool is_code(const struct byte_origin *origin)
{
    return origin->use == BYTE_OPCODE || origin->use == BYTE_OPERAND;
}

static bool is_data(const struct byte_origin *origin)
{
    return origin->use == BYTE_DATA || origin->use == BYTE_HEADER;
}

static bool on_same_line(const struct byte_origin *a, const struct byte_origin *b)
{
    return a->at.file == b->at.file && a->at.line == b->at.line;
}

/* Control characters would break a report's lines. */
static void append_plain(struct buffer *text, const char *characters, size_t count)
{
    for (size_t i = 0; i < count; i++) {
        buffer_append_byte(text, (uint8_t)characters[i] < ' ' ? ' ' : (uint8_t)characters[i]);
    }
}

void compiler_write_map(const struct compiler *compiler, struct buffer *text)
{
    buffer_printf(text, "# ej32 map 1\n");
    for (const struct symbol *word = compiler->first_symbol; word != NULL; word = word->next) {
        if (word->end > word->address) {
            buffer_printf(text, "word %04x %04x %.*s\n", word->address, word->end,
                          word->name.length, word->name.text);
        }
    }
    const struct byte_origin *const origins = compiler->origins;
    for (uint32_t start = 0, end = 1; start < compiler->image.size; start = end++) {
        const struct byte_origin *const first = &origins[start];
        if (is_data(first)) {
            while (end < compiler->image.size && is_data(&origins[end])) {
                end++;
            }
            buffer_printf(text, "data %04x %04x\n", start, end);
        } else if (is_code(first)) {
            while (is_code(&origins[end]) && on_same_line(first, &origins[end])) {
                end++;
            }
            buffer_printf(text, "line %04x %04x %u ", start, end, first->at.line);
            append_plain(text, first->at.file->path, strlen(first->at.file->path));
            buffer_append_byte(text, '\n');
        }
    }
}

static void list_source_line(const struct position *at, struct buffer *text)
{
    const char *const line = buffer_text(&at->file->text) + at->line_start;
    size_t length = 0;
    while (length < SOURCE_WIDTH && line[length] != '\n' && line[length] != '\0') {
        length++;
    }
    buffer_append_byte(text, '\n');
    append_plain(text, at->file->path, strlen(at->file->path));
    buffer_printf(text, ":%u: ", at->line);
    append_plain(text, line, length);
    buffer_append_byte(text, '\n');
}

static void list_bytes(const struct compiler *compiler, uint32_t address, uint32_t size,
                       struct buffer *text)
{
    buffer_printf(text, "  %04x ", address);
    for (uint32_t i = 0; i < size; i++) {
        buffer_printf(text, " %02x", compiler->image.bytes[address + i]);
    }
    buffer_printf(text, "%*s", (int)(3 * (BYTES_PER_ROW - size)), "");
}

/* These two return the number of bytes listed. */
static uint32_t list_instruction(const struct compiler *compiler, uint32_t address,
                                 const struct symbol *const *words, struct buffer *text)
{
    const struct instruction instruction =
        instruction_decode(compiler->image.bytes, compiler->room, address);
    char mnemonic[INSTRUCTION_TEXT_SIZE];
    instruction_format(&instruction, mnemonic);
    list_bytes(compiler, address, instruction.size, text);
    buffer_printf(text, " %2u  %s", instruction.info ? instruction.info->clocks : 1U, mnemonic);
    if (instruction.info != NULL && instruction.info->operand == OPERAND_TARGET &&
        words[instruction.operand] != NULL) {
        const struct token *const name = &words[instruction.operand]->name;
        buffer_printf(text, " <%.*s>", name->length, name->text);
    }
    buffer_append_byte(text, '\n');
    return instruction.size;
}

static uint32_t list_data(const struct compiler *compiler, uint32_t address, struct buffer *text)
{
    const struct byte_origin *const first = &compiler->origins[address];
    uint32_t size = 1;
    while (size < BYTES_PER_ROW && address + size < compiler->image.size &&
           first[size].use == first->use && on_same_line(first, &first[size])) {
        size++;
    }
    list_bytes(compiler, address, size, text);
    buffer_printf(text, "     %s\n", first->use == BYTE_HEADER ? "header" : "data");
    return size;
}

void compiler_write_listing(const struct compiler *compiler, struct buffer *text)
{
    const struct symbol **const words = calloc(CODE_SPACE_SIZE, sizeof(const struct symbol *));
    if (words == NULL) {
        text->failed = true;
        return;
    }
    for (const struct symbol *word = compiler->first_symbol; word != NULL; word = word->next) {
        if (word->end > word->address && word->address < CODE_SPACE_SIZE) {
            words[word->address] = word;
        }
    }
    buffer_printf(text, "address bytes                clocks\n");
    const struct byte_origin *previous = NULL;
    for (uint32_t address = 0; address < compiler->image.size;) {
        const struct byte_origin *const origin = &compiler->origins[address];
        if (origin->use == BYTE_FREE) {
            address++;
            continue;
        }
        if (previous == NULL || !on_same_line(previous, origin)) {
            if (origin->at.file != NULL) {
                list_source_line(&origin->at, text);
            } else {
                buffer_printf(text, "\n--place\n");
            }
        }
        previous = origin;
        address += origin->use == BYTE_OPCODE ? list_instruction(compiler, address, words, text)
                                              : list_data(compiler, address, text);
    }
    free(words);
}
