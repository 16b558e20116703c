/* The listing: each source line, then its JVM instructions, each beside what it became. */
#include "base/text.h"
#include "code.h"
#include "input/bytecode.h"
#include "isa/disassemble.h"
#include "output/plain_text.h"

enum {
    JVM_COLUMN_WIDTH = 44,
    SOURCE_WIDTH = 160,
    SOURCE_SIZE_LIMIT = 16 * 1024 * 1024,
};

struct lister {
    const struct linker *linker;
    struct buffer *text;
    const struct routine *routine;
    struct buffer left; /* the JVM column of the next row */
    uint32_t line;
    const char *source_path;
    struct buffer source;
};

static void list_source_line(struct lister *lister, const char *path, uint32_t line)
{
    if (line == 0 || line == lister->line) {
        return;
    }
    lister->line = line;
    if (lister->source_path == NULL || !same(path, lister->source_path)) {
        struct error error;
        lister->source_path = path;
        buffer_truncate(&lister->source, 0);
        if (!text_read(path, SOURCE_SIZE_LIMIT, &lister->source, &error)) {
            buffer_truncate(&lister->source, 0);
        }
    }
    const char *next = buffer_text(&lister->source);
    for (uint32_t i = 1; i < line && *next != '\0'; i++) {
        next = strchr(next, '\n') + 1;
    }
    next += strspn(next, " \t");
    const size_t length = strcspn(next, "\n");
    const char *const slash = strrchr(path, '/');
    append_plain(lister->text, slash != NULL ? slash + 1 : path);
    buffer_printf(lister->text, ":%u: %.*s\n", line,
                  (int)(length < SOURCE_WIDTH ? length : SOURCE_WIDTH), next);
}

static void describe_constant(struct buffer *text, const struct constant *constant)
{
    const uint32_t low = (uint32_t)constant->bits;
    float single = 0;
    double wide = 0;
    memcpy(&single, &low, sizeof single);
    memcpy(&wide, &constant->bits, sizeof wide);
    if (constant->tag == CONSTANT_LONG) {
        buffer_printf(text, "%lld", (long long)constant->bits);
    } else if (constant->tag == CONSTANT_FLOAT || constant->tag == CONSTANT_DOUBLE) {
        buffer_printf(text, "%.9g", constant->tag == CONSTANT_FLOAT ? single : wide);
    } else if (constant->tag == CONSTANT_STRING) {
        buffer_append_byte(text, '"');
        append_plain(text, constant->text);
        buffer_append_byte(text, '"');
    } else if (constant->text == NULL) {
        append_plain(text, constant->name);
    } else {
        const char *const slash = *constant->text != '[' ? strrchr(constant->text, '/') : NULL;
        append_plain(text, slash != NULL ? slash + 1 : constant->text);
        if (constant->name != NULL) {
            buffer_append_byte(text, '.');
            append_plain(text, constant->name);
        }
    }
}

static void describe(struct buffer *text, const struct method *method,
                     const struct bytecode *bytecode)
{
    const struct bytecode_info *const info = &bytecode_info[bytecode->written];
    buffer_printf(text, "%5u %s%s ", bytecode->offset, bytecode->is_wide ? "wide " : "",
                  info->name);
    if (info->operands == OPERANDS_NONE) {
        return;
    }
    if (has_target(bytecode)) {
        buffer_printf(text, "%s%u", bytecode->opcode == JVM_lookupswitch ? "else " : "",
                      bytecode_at(method, bytecode->target)->offset);
    } else if (bytecode->constant != NULL) {
        describe_constant(text, bytecode->constant);
    } else if (bytecode->opcode == JVM_iinc) {
        buffer_printf(text, "%d %d", bytecode->operand, bytecode->step);
    } else {
        buffer_printf(text, "%d", bytecode->operand);
    }
}

/* A bytecode that became nothing has a row to itself, and so has one that is too long. */
static void finish_left(struct lister *lister)
{
    if (lister->left.size > 0) {
        size_t size = lister->left.size;
        while (size > 0 && lister->left.bytes[size - 1] == ' ') {
            size--;
        }
        buffer_printf(lister->text, "%.*s\n", (int)size, buffer_text(&lister->left));
        buffer_truncate(&lister->left, 0);
    }
}

static void list_instruction(struct lister *lister, const struct operation *operation)
{
    const struct linked_image *const image = &lister->linker->result;
    const struct instruction instruction =
        instruction_decode(image->bytes, image->ram_size, operation->address);
    char mnemonic[INSTRUCTION_TEXT_SIZE];
    instruction_format(&instruction, mnemonic);
    if (lister->left.size >= JVM_COLUMN_WIDTH) {
        finish_left(lister);
    }
    buffer_printf(lister->text, "%-*s%04x ", JVM_COLUMN_WIDTH, buffer_text(&lister->left),
                  operation->address);
    buffer_truncate(&lister->left, 0);
    for (uint32_t i = 0; i < MAX_INSTRUCTION_SIZE; i++) {
        if (i < instruction.size) {
            buffer_printf(lister->text, " %02x", image->bytes[operation->address + i]);
        } else {
            buffer_printf(lister->text, "   ");
        }
    }
    buffer_printf(lister->text, " %2u  %s", instruction.info->clocks, mnemonic);
    if (operation->symbol != NULL && final_symbol(operation->symbol)->routine != NULL) {
        buffer_printf(lister->text, " <");
        append_plain(lister->text, final_symbol(operation->symbol)->routine->name);
        buffer_append_byte(lister->text, '>');
    }
    buffer_append_byte(lister->text, '\n');
}

/* Lists the operations from `next` on that come from `source`, and returns the index after them. */
static size_t list_operations(struct lister *lister, size_t next, const struct bytecode *source)
{
    for (; next < lister->routine->operations.count; next++) {
        const struct operation *const operation = lister->routine->operations.items[next];
        if (operation->source != source) {
            break;
        }
        if (operation->file != NULL) {
            list_source_line(lister, operation->file, operation->line);
        }
        if (operation->kind != OPERATION_LABEL) {
            list_instruction(lister, operation);
        }
    }
    return next;
}

static size_t list_linkage(struct lister *lister, size_t next, const char *title)
{
    buffer_printf(&lister->left, "      (%s)", title);
    next = list_operations(lister, next, NULL);
    buffer_truncate(&lister->left, 0);
    return next;
}

static void list_method(struct lister *lister, const struct method *method)
{
    size_t next = list_linkage(lister, 0, "entry");
    FOR_EACH (const struct bytecode, bytecode, method->bytecodes) {
        list_source_line(lister, method->owner->source_path, bytecode->line);
        describe(&lister->left, method, bytecode);
        next = list_operations(lister, next, bytecode);
        finish_left(lister);
    }
    list_linkage(lister, next, "failed checks and landings");
}

void linker_write_listing(const struct linker *linker, struct buffer *text)
{
    struct lister lister = {.linker = linker, .text = text};
    buffer_printf(text, "%u bytes: %u to the end of the code, then constants and tables\n\n",
                  linker->result.used_size, linker->result.code_size);
    buffer_printf(text, "%-*saddress bytes     clocks\n", JVM_COLUMN_WIDTH,
                  "offset JVM instruction");

    /* The program's own methods lie last, and are wanted first. */
    for (int is_own = 1; is_own >= 0; is_own--) {
        FOR_EACH (const struct routine, routine, linker->routines) {
            const struct method *const method = routine->method;
            if ((method != NULL && !method->owner->is_in_library) != is_own) {
                continue;
            }
            lister.routine = routine;
            lister.line = 0;
            buffer_append_byte(text, '\n');
            append_plain(text, routine->name);
            append_plain(text, method != NULL ? method->descriptor : "");
            buffer_append_byte(text, '\n');
            if (method != NULL) {
                list_method(&lister, method);
            } else {
                list_operations(&lister, 0, NULL);
            }
        }
    }
    text->failed |= lister.left.failed;
    buffer_free(&lister.left);
    buffer_free(&lister.source);
}
