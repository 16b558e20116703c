#include "forth.h"

#include <ctype.h>
#include <strings.h>

#include "../compiler.h"
#include "base/text.h"
#include "classes.h"
#include "image/map.h"
#include "input/bytecode.h"
#include "isa/disassemble.h"
#include "reach.h"

enum {
    COPY_SIZE_LIMIT = 6, /* bytes */
    END_CELL_ADDRESS = 0x10,
};

struct forth {
    struct compiler *compiler;
    struct map map;
    struct routine **routines; /* for each word of the map, once it is in use */
};

static void compile_text(struct linker *linker, const struct forth *forth, const char *path,
                         const char *text, size_t size)
{
    if (!compiler_compile(forth->compiler, path, text, size)) {
        fail_link(linker, "%s", compiler_message(forth->compiler));
    }
}

static void compile(struct linker *linker, struct forth *forth, const struct list *paths)
{
    struct buffer *const text = &linker->scratch;
    struct error error;
    forth->compiler =
        compiler_create((struct compiler_settings){.dialect = DIALECT_EJ32, .allow_include = true});
    if (forth->compiler == NULL) {
        fail_link(linker, "out of memory");
    }
    FOR_EACH (const char, path, *paths) {
        buffer_truncate(text, 0);
        if (!text_read(path, META_SOURCE_LIMIT, text, &error)) {
            fail_to_read(linker, &error);
        }
        compile_text(linker, forth, path, buffer_text(text), text->size);
    }
    const char *const note_end = format_text(linker, "here #%d org ,", END_CELL_ADDRESS);
    compile_text(linker, forth, "the end of the Forth", note_end, strlen(note_end));
    if (!compiler_finish(forth->compiler)) {
        fail_link(linker, "%s", compiler_message(forth->compiler));
    }
    for (size_t i = 0; compiler_source_path(forth->compiler, i) != NULL; i++) {
        list_add(linker, &linker->files_read, (void *)compiler_source_path(forth->compiler, i));
    }
    buffer_truncate(text, 0);
    compiler_write_map(forth->compiler, text);
    if (!map_parse(&forth->map, buffer_text(text), "the Forth's map", &error)) {
        fail_link(linker, "%s", error.message);
    }
    forth->routines =
        allocate(linker, word_list_count(&forth->map.words), sizeof(struct routine *));
}

void forth_compile(struct linker *linker)
{
    struct list system_paths = {0};
    list_add(linker, &system_paths,
             format_text(linker, "%s/java/runtime.fs", linker->settings.firmware));
    linker->system_forth = NEW(linker, struct forth);
    compile(linker, linker->system_forth, &system_paths);
    if (linker->forth_paths.count > 0) {
        linker->user_forth = NEW(linker, struct forth);
        compile(linker, linker->user_forth, &linker->forth_paths);
    }
}

static void free_forth(struct forth *forth)
{
    if (forth != NULL) {
        compiler_destroy(forth->compiler);
        map_free(&forth->map);
    }
}

void forth_free(struct linker *linker)
{
    free_forth(linker->system_forth);
    free_forth(linker->user_forth);
}

static const struct word *word_named(const struct forth *forth, const char *name)
{
    for (size_t i = forth != NULL ? word_list_count(&forth->map.words) : 0; i-- > 0;) {
        const struct word *const word = &word_list_items(&forth->map.words)[i];
        if (strcasecmp(word->name, name) == 0) {
            return word;
        }
    }
    return NULL;
}

static struct routine *import(struct linker *linker, const struct word *word);

static struct symbol *import_target(struct linker *linker, const struct word *from,
                                    uint32_t address)
{
    const struct word_list *const words = &linker->system_forth->map.words;
    for (size_t i = 0; i < word_list_count(words); i++) {
        if (word_list_items(words)[i].start == address) {
            return &import(linker, &word_list_items(words)[i])->entry;
        }
    }
    fail_link(linker, "the Forth word %s jumps into the middle of another", from->name);
}

static struct instruction instruction_at(const struct forth *forth, uint32_t address)
{
    const struct image *const image = compiler_image(forth->compiler);
    return instruction_decode(image->bytes, image->size, address);
}

static bool stays_within(const struct instruction *instruction, const struct word *word)
{
    return instruction->info != NULL && instruction->info->operand == OPERAND_TARGET &&
           instruction->operand >= word->start && instruction->operand < word->end;
}

static void import_code(struct linker *linker, const struct word *word, struct routine *routine)
{
    const struct forth *const forth = linker->system_forth;
    struct symbol *const labels = allocate(linker, word->end - word->start, sizeof *labels);
    struct instruction next;
    for (uint32_t address = word->start; address < word->end; address += next.size) {
        next = instruction_at(forth, address);
        if (stays_within(&next, word)) {
            labels[next.operand - word->start].is_used = true;
        }
    }
    struct emitter emitter = emitter_for(linker, routine);
    for (uint32_t address = word->start; address < word->end; address += next.size) {
        next = instruction_at(forth, address);
        struct source_line line = {0};
        if (next.info == NULL || !map_source_line(&forth->map, address, &line)) {
            fail_link(linker, "the Forth word %s holds data", word->name);
        }
        emitter.context = (struct operation){.file = line.file, .line = line.number};
        if (labels[address - word->start].is_used) {
            emit_label(&emitter, &labels[address - word->start]);
        }
        if (next.info->operand != OPERAND_TARGET) {
            emit_with(&emitter, next.code, next.operand);
        } else if (stays_within(&next, word)) {
            emit_branch(&emitter, next.code, &labels[next.operand - word->start]);
        } else {
            emit_branch(&emitter, next.code, import_target(linker, word, next.operand));
        }
    }
}

static struct routine **routine_of(const struct forth *forth, const struct word *word)
{
    return &forth->routines[word - word_list_items(&forth->map.words)];
}

/* A word with a name such as Faults.badIndex stands for that method of the run-time system. */
static struct routine *import(struct linker *linker, const struct word *word)
{
    if (isupper((unsigned char)word->name[0]) && strchr(word->name, '.') != NULL) {
        return reach_runtime(linker, word->name);
    }
    struct routine **const routine = routine_of(linker->system_forth, word);
    if (*routine == NULL) {
        *routine = routine_create(linker, word->name);
        import_code(linker, word, *routine);
    }
    return *routine;
}

struct routine *forth_word(struct linker *linker, const char *name)
{
    const struct word *const word = word_named(linker->system_forth, name);
    if (word == NULL) {
        fail_link(linker, "runtime.fs has no word %s", name);
    }
    return import(linker, word);
}

static const char *narrowing_word(const char *type)
{
    switch (*type) {
    case 'Z':
        return "(flag>boolean)";
    case 'B':
        return "(i2b)";
    case 'C':
        return "(i2c)";
    case 'S':
        return "(i2s)";
    default:
        return NULL;
    }
}

static struct routine *user_word(struct linker *linker, const struct word *word, const char *result)
{
    struct routine *const routine = routine_create(linker, word->name);
    routine->is_fixed = true;
    routine->entry.value = word->start;
    if (narrowing_word(result) == NULL) {
        return routine;
    }
    struct routine *const adapter =
        routine_create(linker, format_text(linker, "(native:%s)", word->name));
    struct emitter emitter = emitter_for(linker, adapter);
    emit_call(&emitter, routine);
    emit_jump(&emitter, forth_word(linker, narrowing_word(result)));
    return adapter;
}

struct routine *forth_native_method(struct linker *linker, const struct method *method)
{
    if (method->owner->is_in_library) {
        return forth_word(linker, method->name);
    }
    const char *const full_name = member_name(linker, method->owner, method->name);
    const struct word *word = word_named(linker->user_forth, full_name);
    word = word != NULL ? word : word_named(linker->user_forth, method->name);
    if (word == NULL) {
        fail_link(linker, "the native method %s needs a Forth word '%s' or '%s', in a .fs file",
                  full_name, method->name, full_name);
    }
    return user_word(linker, word, method->signature.result);
}

static bool can_copy(const struct routine *routine)
{
    const struct list *const operations = &routine->operations;
    uint32_t size = 0;
    int pushed = 0; /* on the return stack */
    FOR_EACH (const struct operation, operation, *operations) {
        const bool is_last = operation_index + 1 == operations->count;
        if (operation->file == NULL || operation->kind != OPERATION_INSTRUCTION ||
            (!is_last && isa_info(operation->opcode)->flow != FLOW_ON)) {
            return false;
        }
        if (is_last) {
            return operation->opcode == OP_RETURN && size <= COPY_SIZE_LIMIT && pushed == 0;
        }
        size += operation->size;
        pushed += (operation->opcode == OP_PUSHR) - (operation->opcode == OP_POPR);
    }
    return false;
}

void emit_call_or_copy(struct emitter *emitter, struct routine *routine)
{
    if (!can_copy(routine)) {
        emit_call(emitter, routine);
        return;
    }
    FOR_EACH (const struct operation, operation, routine->operations) {
        if (operation->opcode != OP_RETURN) {
            emit_with(emitter, operation->opcode, operation->operand);
        }
    }
}

void emit_word(struct emitter *emitter, const char *name)
{
    emit_call_or_copy(emitter, forth_word(emitter->linker, name));
}

void emit_bytecode_word(struct emitter *emitter, uint8_t jvm_opcode)
{
    emit_word(emitter, format_text(emitter->linker, "(%s)", bytecode_info[jvm_opcode].name));
}

uint32_t forth_user_end(struct linker *linker)
{
    if (linker->user_forth == NULL) {
        return FIRST_FREE_ADDRESS;
    }
    const struct image *const image = compiler_image(linker->user_forth->compiler);
    uint32_t end = 0;
    for (uint32_t i = 0; i < CELL_SIZE; i++) {
        end = end << 8 | image->bytes[END_CELL_ADDRESS + i];
    }
    if (end < FIRST_FREE_ADDRESS || end > CODE_SPACE_SIZE) {
        fail_link(linker, "the Forth must end between $100 and $10000, not at $%x", end);
    }
    return end;
}

void forth_copy_user_code(struct linker *linker, uint8_t *image)
{
    if (linker->user_forth != NULL) {
        const struct image *const own = compiler_image(linker->user_forth->compiler);
        const uint32_t end = forth_user_end(linker);
        memcpy(image + FIRST_FREE_ADDRESS, own->bytes + FIRST_FREE_ADDRESS,
               (end < own->size ? end : own->size) - FIRST_FREE_ADDRESS);
    }
}

/* Its page zero is not in the image, so the lines about that are left out. */
void forth_write_user_map(const struct linker *linker, struct buffer *text)
{
    if (linker->user_forth == NULL) {
        return;
    }
    struct buffer whole = {0};
    compiler_write_map(linker->user_forth->compiler, &whole);
    for (const char *line = buffer_text(&whole); *line != '\0';) {
        const size_t length = strcspn(line, "\n") + 1;
        if (*line != '#' && !starts_with(strchr(line, ' '), " 00")) {
            buffer_append(text, line, length);
        }
        line += length;
    }
    text->failed |= whole.failed;
    buffer_free(&whole);
}
