#include "input/reader.h"

#include "input/descriptor.h"

struct reader read_part(struct reader *reader, size_t size)
{
    if (size > reader->left) {
        fail_damaged(reader->linker, "it ends too soon");
    }
    const struct reader part = {reader->linker, reader->class, reader->next, size};
    reader->next += size;
    reader->left -= size;
    return part;
}

uint32_t read_number(struct reader *reader, size_t size)
{
    const uint8_t *const bytes = read_part(reader, size).next;
    uint32_t number = 0;
    for (size_t i = 0; i < size; i++) {
        number = number << 8 | bytes[i];
    }
    return number;
}

int32_t read_signed(struct reader *reader, size_t size)
{
    const uint32_t sign = 1U << (8 * size - 1);
    return (int32_t)((read_number(reader, size) ^ sign) - sign);
}

const struct constant *constant_at(const struct reader *reader, uint32_t index, uint32_t tags)
{
    const struct class *const class = reader->class;
    if (index >= class->constant_count || (TAG(class->constants[index].tag) & tags) == 0) {
        fail_damaged(reader->linker, "constant %u is missing or of the wrong kind", index);
    }
    return &class->constants[index];
}

const struct constant *read_constant(struct reader *reader, uint32_t tags)
{
    return constant_at(reader, read_number(reader, 2), tags);
}

const char *read_text(struct reader *reader)
{
    return read_constant(reader, TAG(CONSTANT_UTF8))->text;
}

const char *read_type(struct reader *reader)
{
    const char *const type = read_text(reader);
    if (!is_type(type)) {
        fail_damaged(reader->linker, "'%s' is no type", type);
    }
    return type;
}

const char *read_optional_class(struct reader *reader)
{
    const uint32_t index = read_number(reader, 2);
    return index != 0 ? constant_at(reader, index, TAG(CONSTANT_CLASS))->text : NULL;
}

struct attribute read_attribute(struct reader *reader)
{
    const char *const name = read_text(reader);
    return (struct attribute){name, read_part(reader, read_number(reader, 4))};
}
