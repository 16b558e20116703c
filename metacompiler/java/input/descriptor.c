#include "input/descriptor.h"

enum {
    DIMENSION_LIMIT = 255,
    PARAMETER_CELL_LIMIT = 255,
};

static const char primitive_letters[] = "ZBCSIJFD";
static const char *const primitive_names[] = {"boolean", "byte", "char",  "short",
                                              "int",     "long", "float", "double"};

/* No part is empty or holds a dot, so a name cannot lead out of a class folder. */
static bool is_plain_name(const char *name, size_t length)
{
    char previous = '/';
    for (size_t i = 0; i < length; previous = name[i++]) {
        if (strchr(".;[", name[i]) != NULL || (name[i] == '/' && previous == '/')) {
            return false;
        }
    }
    return previous != '/';
}

/* The length of the type at the start of `text`, or 0. */
static size_t type_length(const char *text)
{
    const size_t dimensions = strspn(text, "[");
    const char *const base = text + dimensions;
    if (dimensions > DIMENSION_LIMIT || *base == '\0') {
        return 0;
    }
    if (*base != 'L') {
        return strchr(primitive_letters, *base) != NULL ? dimensions + 1 : 0;
    }
    const size_t length = strcspn(base + 1, ";");
    return base[1 + length] == ';' && is_plain_name(base + 1, length) ? dimensions + length + 2 : 0;
}

bool is_type(const char *descriptor)
{
    return *descriptor != '\0' && type_length(descriptor) == strlen(descriptor);
}

bool is_class_name(const char *name)
{
    return *name == '[' ? is_type(name) : is_plain_name(name, strlen(name));
}

struct signature parse_signature(struct linker *linker, const char *descriptor)
{
    struct signature signature = {0};
    const char *next = descriptor;
    if (*next == '(') {
        next++;
        for (size_t length = type_length(next); length > 0; length = type_length(next)) {
            list_add(linker, &signature.parameters, copy_text(linker, next, length));
            signature.cell_count += type_cells(next);
            next += length;
        }
    }
    if (next == descriptor || *next != ')' || !(same(next + 1, "V") || is_type(next + 1)) ||
        signature.cell_count > PARAMETER_CELL_LIMIT) {
        fail_damaged(linker, "'%s' is no method descriptor", descriptor);
    }
    signature.result = next + 1;
    return signature;
}

bool is_reference(const char *type)
{
    return *type == 'L' || *type == '[';
}

uint32_t type_cells(const char *type)
{
    return (type_size(type) + CELL_SIZE - 1) / CELL_SIZE;
}

uint32_t type_size(const char *type)
{
    switch (*type) {
    case 'V':
        return 0;
    case 'Z':
    case 'B':
        return 1;
    case 'C':
    case 'S':
        return 2;
    case 'J':
    case 'D':
        return 2 * CELL_SIZE;
    default:
        return CELL_SIZE;
    }
}

char type_kind(const char *type)
{
    if (is_reference(type)) {
        return 'A';
    }
    if (strchr("ZBCS", *type) != NULL) {
        return 'I';
    }
    return *type;
}

const char *class_name_of(struct linker *linker, const char *type)
{
    return *type == 'L' ? copy_text(linker, type + 1, strlen(type) - 2) : type;
}

const char *type_of_class(struct linker *linker, const char *name)
{
    return *name == '[' ? name : format_text(linker, "L%s;", name);
}

const char *with_dots(struct linker *linker, const char *name)
{
    char *const text = copy_text(linker, name, strlen(name));
    for (char *slash = strchr(text, '/'); slash != NULL; slash = strchr(slash, '/')) {
        *slash = '.';
    }
    return text;
}

const char *type_in_source(struct linker *linker, const char *type)
{
    if (*type == '[') {
        return format_text(linker, "%s[]", type_in_source(linker, type + 1));
    }
    if (*type == 'L') {
        return with_dots(linker, class_name_of(linker, type));
    }
    return primitive_names[strchr(primitive_letters, *type) - primitive_letters];
}

const char *parameters_in_source(struct linker *linker, const char *descriptor)
{
    const struct signature signature = parse_signature(linker, descriptor);
    const char *text = "";
    FOR_EACH (const char, type, signature.parameters) {
        text = format_text(linker, "%s%s%s", text, *text != '\0' ? ", " : "",
                           type_in_source(linker, type));
    }
    return format_text(linker, "(%s)", text);
}
