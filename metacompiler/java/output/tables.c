#include "output/tables.h"

#include "classes.h"
#include "input/class_file.h"
#include "input/descriptor.h"
#include "isa/isa.h"
#include "reach.h"
#include "translation/frame.h"

/* As in Methods.java. */
enum method_flag {
    METHOD_HIDDEN = 1,
    METHOD_GUARDED = 2,
    METHOD_MAKES_THROWABLE = 4,
};

struct cursor {
    struct linker *linker;
    uint8_t *image;
    uint32_t address;
};

static void put_at(const struct cursor *cursor, uint32_t address, uint32_t value, uint32_t size)
{
    for (uint32_t i = 0; i < size && cursor->image != NULL; i++) {
        cursor->image[address + i] = (uint8_t)(value >> 8 * (size - 1 - i));
    }
}

static void put(struct cursor *cursor, uint32_t value, uint32_t size)
{
    put_at(cursor, cursor->address, value, size);
    cursor->address += size;
}

static bool is_wanted(struct linker *linker, const char *table)
{
    return layout_symbol(linker, table)->is_used;
}

static void mark(const struct cursor *cursor, const char *name, uint32_t offset)
{
    layout_symbol(cursor->linker, name)->value = cursor->address + offset;
}

/* Returns its address. */
static uint32_t put_object(struct cursor *cursor, const struct class *class)
{
    put(cursor, class->number.value, HEADER_SIZE);
    cursor->address += class->size;
    return cursor->address - class->size;
}

static void set_field(const struct cursor *cursor, uint32_t object, struct class *class,
                      const char *name, const char *type, uint32_t value)
{
    const struct field *const field = resolve_field(cursor->linker, class, name, type);
    put_at(cursor, object + field->offset, value, type_size(type));
}

static uint32_t put_characters(struct cursor *cursor, const char *text)
{
    const uint32_t array = put_object(cursor, load_class(cursor->linker, "[C"));
    uint32_t length = 0;
    for (cursor->address += ELEMENTS_OFFSET; *text != '\0'; length++) {
        put(cursor, take_character(&text), 2);
    }
    put_at(cursor, array, length, CELL_SIZE);
    return array;
}

static void lay_strings(struct cursor *cursor)
{
    mark(cursor, "strings", HEADER_SIZE);
    FOR_EACH (struct literal, string, cursor->linker->strings) {
        string->symbol.value = put_object(cursor, string->class);
        layout_symbol(cursor->linker, "stringSize")->value = HEADER_SIZE + string->class->size;
    }
    mark(cursor, "stringsEnd", HEADER_SIZE);
    FOR_EACH (const struct literal, string, cursor->linker->strings) {
        set_field(cursor, string->symbol.value, string->class, "value", "[C",
                  put_characters(cursor, string->text));
    }
}

static void lay_texts(struct cursor *cursor)
{
    const uint32_t start = cursor->address;
    mark(cursor, "texts", 0);
    FOR_EACH (struct literal, text, cursor->linker->texts) {
        text->symbol.value = cursor->address - start;
        for (size_t i = 0; i <= strlen(text->text); i++) {
            put(cursor, (uint8_t)text->text[i], 1);
        }
    }
    if (cursor->address - start > UINT16_MAX) {
        fail_link(cursor->linker, "the names of the classes and methods take more than 64 KiB");
    }
}

static uint32_t text_of(const struct cursor *cursor, const char *text)
{
    return reach_text(cursor->linker, text)->value;
}

static uint32_t number_of(const struct class *class)
{
    return class != NULL ? class->number.value : 0;
}

static void put_class(struct cursor *cursor, struct class *type, struct class *class)
{
    const uint32_t object = class->object.value = put_object(cursor, type);
    const uint32_t name = text_of(cursor, class->java_name);
    const struct {
        const char *name;
        const char *type;
        uint32_t value;
    } fields[] = {
        {"name", "C", name},
        {"simpleName", "C", name + (uint32_t)(class->simple_name - class->java_name)},
        {"superclass", "C", number_of(class->super)},
        {"size", "C", size_in_heap(class)},
        {"firstReference", "C", class->first_reference},
        {"referenceCount", "C", class->element != NULL ? 1 : class->reference_count},
        {"element", "C", number_of(class->element)},
        {"elementSize", "B", *class->name == '[' ? type_size(class->name + 1) : 0},
        {"isInterface", "Z", is_interface(class)},
    };
    for (size_t i = 0; i < sizeof fields / sizeof *fields; i++) {
        set_field(cursor, object, type, fields[i].name, fields[i].type, fields[i].value);
    }
}

static void lay_classes(struct cursor *cursor)
{
    struct class *const type = load_class(cursor->linker, "java/lang/Class");
    mark(cursor, "classes", HEADER_SIZE);
    layout_symbol(cursor->linker, "classSize")->value = HEADER_SIZE + type->size;
    FOR_EACH (struct class, class, cursor->linker->numbered) {
        put_class(cursor, type, class);
    }
}

static bool is_hidden(const struct method *method)
{
    return method->host != NULL || is_runtime(method->owner);
}

static uint32_t flags_of(struct linker *linker, const struct method *method)
{
    const bool makes_throwable =
        (same(method->name, "<init>") || same(method->name, "fillInStackTrace") ||
         same(method->name, "recordTrace")) &&
        is_subtype(method->owner, load_class(linker, "java/lang/Throwable"));
    return (is_hidden(method) ? METHOD_HIDDEN : 0U) |
           (is_runtime(method->owner) ? 0U : METHOD_GUARDED) |
           (makes_throwable ? METHOD_MAKES_THROWABLE : 0U);
}

static void lay_methods(struct cursor *cursor)
{
    mark(cursor, "methods", 0);
    FOR_EACH (const struct routine, routine, cursor->linker->routines) {
        const struct method *const method = routine->method;
        if (method == NULL) {
            continue;
        }
        put(cursor, routine->entry.value, 2);
        put(cursor, method->frame->size, 2);
        put(cursor, cursor->image != NULL ? cursor->image[routine->entry.value] : 0, 1);
        put(cursor, flags_of(cursor->linker, method), 1);
        const char *const names[] = {method->owner->java_name, method->name,
                                     method->owner->source_file};
        for (size_t i = 0; i < 3; i++) {
            put(cursor, is_hidden(method) ? 0 : text_of(cursor, names[i]), 2);
        }
    }
    mark(cursor, "methodsEnd", 0);
}

static void lay_calls(struct cursor *cursor)
{
    struct operation last = {.line = UINT32_MAX};
    mark(cursor, "calls", 0);
    FOR_EACH (const struct routine, routine, cursor->linker->routines) {
        FOR_EACH (const struct operation, call, routine->operations) {
            if (routine->method == NULL || call->opcode != OP_INVOKEVIRTUAL) {
                continue;
            }
            const uint32_t line = is_hidden(routine->method) ? 0 : call->line;
            if (line != last.line || call->landing != last.landing) {
                put(cursor, call->address, 2);
                put(cursor, line, 2);
                put(cursor, call->landing != NULL ? call->landing->value : 0, 2);
                last = (struct operation){.line = line, .landing = call->landing};
            }
        }
    }
    mark(cursor, "callsEnd", 0);
}

/* Laying a table asks for each name in it. */
void tables_reach_names(struct linker *linker)
{
    tables_lay(linker, 0, NULL);
}

uint32_t tables_lay(struct linker *linker, uint32_t address, uint8_t *image)
{
    struct cursor cursor = {linker, NULL, address};
    cursor.image = image;
    FOR_EACH (struct literal, object, linker->objects) {
        object->symbol.value = put_object(&cursor, object->class);
    }
    if (is_wanted(linker, "classes")) {
        lay_classes(&cursor);
    }
    lay_strings(&cursor);
    if (is_wanted(linker, "methods")) {
        lay_methods(&cursor);
        lay_calls(&cursor);
    }
    lay_texts(&cursor);
    return cursor.address;
}
