#include "input/class_file.h"

#include "input/descriptor.h"
#include "input/reader.h"

static const uint32_t class_file_magic = 0xcafebabe;

enum {
    OLDEST_VERSION = 45,
    LAST_HANDLE_KIND = 9,
    MEMBER_TAGS = TAG(CONSTANT_FIELD) | TAG(CONSTANT_METHOD) | TAG(CONSTANT_INTERFACE_METHOD),
    DYNAMIC_TAGS = TAG(CONSTANT_DYNAMIC) | TAG(CONSTANT_INVOKE_DYNAMIC),
    ANY_TAG = ~1,
};

static size_t character_size(uint8_t first)
{
    if (first < 0x80) {
        return first != 0;
    }
    return (first & 0xe0) == 0xc0 ? 2 : (first & 0xf0) == 0xe0 ? 3 : 0;
}

uint16_t take_character(const char **text)
{
    static const uint8_t first_bits[] = {0, 0x7f, 0x1f, 0x0f};
    const uint8_t *const bytes = (const uint8_t *)*text;
    const size_t size = character_size(bytes[0]);
    uint32_t character = bytes[0] & first_bits[size];
    for (size_t i = 1; i < size; i++) {
        character = character << 6 | (bytes[i] & 0x3f);
    }
    *text += size;
    return (uint16_t)character;
}

static const char *read_utf8(struct reader *reader)
{
    struct reader part = read_part(reader, read_number(reader, 2));
    const char *const text = copy_text(reader->linker, (const char *)part.next, part.left);
    while (part.left > 0) {
        const size_t size = character_size((uint8_t)read_number(&part, 1));
        bool is_sound = size > 0;
        for (size_t i = 1; i < size; i++) {
            is_sound = is_sound && (read_number(&part, 1) & 0xc0) == 0x80;
        }
        if (!is_sound) {
            fail_damaged(reader->linker, "a text in it is not UTF-8");
        }
    }
    return text;
}

/* Reads what an entry holds itself, and returns the bytes by which it refers to others. */
static struct reader read_pool_entry(struct reader *reader, struct constant *constant)
{
    const uint32_t tag = read_number(reader, 1);
    size_t reference_size = 0;
    switch (tag) {
    case CONSTANT_UTF8:
        constant->text = read_utf8(reader);
        break;
    case CONSTANT_LONG:
    case CONSTANT_DOUBLE:
        constant->bits = (uint64_t)read_number(reader, 4) << 32;
        /* fall through */
    case CONSTANT_INTEGER:
    case CONSTANT_FLOAT:
        constant->bits |= read_number(reader, 4);
        break;
    case CONSTANT_METHOD_HANDLE:
        constant->bits = read_number(reader, 1);
        /* fall through */
    case CONSTANT_CLASS:
    case CONSTANT_STRING:
    case CONSTANT_METHOD_TYPE:
    case CONSTANT_MODULE:
    case CONSTANT_PACKAGE:
        reference_size = 2;
        break;
    case CONSTANT_FIELD:
    case CONSTANT_METHOD:
    case CONSTANT_INTERFACE_METHOD:
    case CONSTANT_NAME_AND_TYPE:
    case CONSTANT_DYNAMIC:
    case CONSTANT_INVOKE_DYNAMIC:
        reference_size = 4;
        break;
    default:
        fail_damaged(reader->linker, "a constant has the unknown tag %u", tag);
    }
    constant->tag = (enum constant_tag)tag;
    return read_part(reader, reference_size);
}

static void follow_to_texts(struct constant *constant, struct reader *references)
{
    if (constant->tag == CONSTANT_NAME_AND_TYPE) {
        constant->name = read_text(references);
        constant->descriptor = read_text(references);
        return;
    }
    constant->text = read_text(references);
    if (constant->tag == CONSTANT_CLASS && !is_class_name(constant->text)) {
        fail_damaged(references->linker, "'%s' is no class name", constant->text);
    }
}

static void follow_to_member(struct constant *constant, struct reader *references)
{
    if (TAG(constant->tag) & DYNAMIC_TAGS) {
        constant->bits = read_number(references, 2);
    } else {
        constant->text = read_constant(references, TAG(CONSTANT_CLASS))->text;
    }
    const struct constant *const member = read_constant(references, TAG(CONSTANT_NAME_AND_TYPE));
    constant->name = member->name;
    constant->descriptor = member->descriptor;
    if (constant->tag != CONSTANT_FIELD && constant->tag != CONSTANT_DYNAMIC) {
        parse_signature(references->linker, member->descriptor);
    } else if (!is_type(member->descriptor)) {
        fail_damaged(references->linker, "'%s' is no type", member->descriptor);
    }
}

static void follow_handle(struct constant *constant, struct reader *references)
{
    const struct constant *const member = read_constant(references, MEMBER_TAGS);
    const bool is_for_field = constant->bits <= 4;
    if (constant->bits == 0 || constant->bits > LAST_HANDLE_KIND ||
        is_for_field != (member->tag == CONSTANT_FIELD)) {
        fail_damaged(references->linker, "a method handle is of the wrong kind");
    }
    constant->text = member->text;
    constant->name = member->name;
    constant->descriptor = member->descriptor;
}

static void read_pool(struct reader *reader, struct class *class)
{
    /* Each round refers only to entries that an earlier one has completed. */
    static const struct {
        uint32_t tags;
        void (*follow)(struct constant *constant, struct reader *references);
    } rounds[] = {
        {TAG(CONSTANT_CLASS) | TAG(CONSTANT_STRING) | TAG(CONSTANT_METHOD_TYPE) |
             TAG(CONSTANT_NAME_AND_TYPE),
         follow_to_texts},
        {MEMBER_TAGS | DYNAMIC_TAGS, follow_to_member},
        {TAG(CONSTANT_METHOD_HANDLE), follow_handle},
    };
    const uint32_t count = read_number(reader, 2);
    class->constant_count = count;
    class->constants = allocate(reader->linker, count, sizeof *class->constants);
    struct reader *const references = allocate(reader->linker, count, sizeof *references);
    for (uint32_t i = 1; i < count; i++) {
        references[i] = read_pool_entry(reader, &class->constants[i]);
        if (TAG(class->constants[i].tag) & (TAG(CONSTANT_LONG) | TAG(CONSTANT_DOUBLE))) {
            i++;
        }
    }
    for (size_t round = 0; round < sizeof rounds / sizeof *rounds; round++) {
        for (uint32_t i = 1; i < count; i++) {
            if (TAG(class->constants[i].tag) & rounds[round].tags) {
                rounds[round].follow(&class->constants[i], &references[i]);
            }
        }
    }
}

static uint32_t constant_tag_for(const char *type)
{
    switch (type_kind(type)) {
    case 'I':
        return TAG(CONSTANT_INTEGER);
    case 'J':
        return TAG(CONSTANT_LONG);
    case 'F':
        return TAG(CONSTANT_FLOAT);
    case 'D':
        return TAG(CONSTANT_DOUBLE);
    default:
        return same(type, "Ljava/lang/String;") ? TAG(CONSTANT_STRING) : 0;
    }
}

static void read_field(struct reader *reader, struct class *class)
{
    struct field *const field = NEW(reader->linker, struct field);
    field->owner = class;
    field->flags = read_number(reader, 2);
    field->name = read_text(reader);
    field->type = read_type(reader);
    for (uint32_t count = read_number(reader, 2); count > 0; count--) {
        struct attribute attribute = read_attribute(reader);
        if ((field->flags & ACCESS_STATIC) == 0) {
            continue;
        }
        if (same(attribute.name, "ConstantValue")) {
            field->constant = read_constant(&attribute.contents, constant_tag_for(field->type));
        } else if (same(attribute.name, "RuntimeInvisibleAnnotations") && *field->type == 'L' &&
                   read_number(&attribute.contents, 2) > 0) {
            field->is_preallocated =
                same(read_text(&attribute.contents), "Lej32/runtime/Preallocated;");
        }
    }
    list_add(reader->linker, &class->fields, field);
}

static void read_method(struct reader *reader, struct class *class)
{
    struct method *const method = NEW(reader->linker, struct method);
    method->owner = class;
    method->flags = read_number(reader, 2);
    method->name = read_text(reader);
    method->descriptor = read_text(reader);
    method->signature = parse_signature(reader->linker, method->descriptor);
    for (uint32_t count = read_number(reader, 2); count > 0; count--) {
        const struct attribute attribute = read_attribute(reader);
        if (same(attribute.name, "Code")) {
            method->code_attribute = attribute.contents.next;
            method->code_attribute_size = (uint32_t)attribute.contents.left;
        }
    }
    if ((method->code_attribute == NULL) !=
        ((method->flags & (ACCESS_NATIVE | ACCESS_ABSTRACT)) != 0)) {
        fail_damaged(reader->linker, "the code of %s does not agree with its flags", method->name);
    }
    list_add(reader->linker, &class->methods, method);
}

static void read_bootstraps(struct reader *reader, struct class *class)
{
    for (uint32_t count = read_number(reader, 2); count > 0; count--) {
        struct bootstrap *const bootstrap = NEW(reader->linker, struct bootstrap);
        bootstrap->handle = read_constant(reader, TAG(CONSTANT_METHOD_HANDLE));
        for (uint32_t left = read_number(reader, 2); left > 0; left--) {
            list_add(reader->linker, &bootstrap->arguments,
                     (void *)read_constant(reader, (uint32_t)ANY_TAG));
        }
        list_add(reader->linker, &class->bootstraps, bootstrap);
    }
}

static void read_own_simple_name(struct reader *reader, struct class *class)
{
    for (uint32_t count = read_number(reader, 2); count > 0; count--) {
        const char *const inner = read_constant(reader, TAG(CONSTANT_CLASS))->text;
        read_number(reader, 2);
        const uint32_t index = read_number(reader, 2);
        read_number(reader, 2);
        const size_t length =
            index != 0 ? strlen(constant_at(reader, index, TAG(CONSTANT_UTF8))->text) : 0;
        if (same(inner, class->name) && length <= strlen(class->name)) {
            class->simple_name = class->java_name + strlen(class->name) - length;
        }
    }
}

static void read_class_attributes(struct reader *reader, struct class *class)
{
    for (uint32_t count = read_number(reader, 2); count > 0; count--) {
        struct attribute attribute = read_attribute(reader);
        if (same(attribute.name, "SourceFile")) {
            class->source_file = read_text(&attribute.contents);
        } else if (same(attribute.name, "BootstrapMethods")) {
            read_bootstraps(&attribute.contents, class);
        } else if (same(attribute.name, "InnerClasses")) {
            read_own_simple_name(&attribute.contents, class);
        }
    }
}

static void read_names(struct reader *reader, struct class *class)
{
    class->name = read_constant(reader, TAG(CONSTANT_CLASS))->text;
    class->java_name = with_dots(reader->linker, class->name);
    const char *const dot = strrchr(class->java_name, '.');
    class->simple_name = dot != NULL ? dot + 1 : class->java_name;
    class->source_file = "Unknown Source";
    class->super_name = read_optional_class(reader);
    if (*class->name == '[' ||
        (class->super_name == NULL) != same(class->name, "java/lang/Object")) {
        fail_damaged(reader->linker, "%s has no proper superclass", class->java_name);
    }
    for (uint32_t count = read_number(reader, 2); count > 0; count--) {
        list_add(reader->linker, &class->interface_names,
                 (void *)read_constant(reader, TAG(CONSTANT_CLASS))->text);
    }
}

struct class *class_file_parse(struct linker *linker, const char *path, const uint8_t *bytes,
                               size_t size)
{
    struct class *const class = NEW(linker, struct class);
    struct reader reader = {linker, class, bytes, size};
    class->path = linker->file_in_hand = path;
    if (size < 4 || read_number(&reader, 4) != class_file_magic) {
        fail_damaged(linker, "it does not begin as a class file does");
    }
    read_number(&reader, 2);
    if (read_number(&reader, 2) < OLDEST_VERSION) {
        fail_damaged(linker, "its version is older than any Java");
    }
    read_pool(&reader, class);
    class->flags = read_number(&reader, 2);
    read_names(&reader, class);
    for (uint32_t count = read_number(&reader, 2); count > 0; count--) {
        read_field(&reader, class);
    }
    for (uint32_t count = read_number(&reader, 2); count > 0; count--) {
        read_method(&reader, class);
    }
    read_class_attributes(&reader, class);
    if (reader.left > 0) {
        fail_damaged(linker, "%zu bytes follow its end", reader.left);
    }
    linker->file_in_hand = NULL;
    return class;
}
