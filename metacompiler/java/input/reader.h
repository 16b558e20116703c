/* Reading the bytes of a class file. Whatever is out of bounds fails as damage. */
#ifndef EJ32_JAVA_INPUT_READER_H
#define EJ32_JAVA_INPUT_READER_H

#include "program.h"

struct reader {
    struct linker *linker;
    const struct class *class; /* whose constant pool the indexes refer to */
    const uint8_t *next;
    size_t left;
};

/* Takes the next `size` bytes, as a reader of their own. */
struct reader read_part(struct reader *reader, size_t size);

/* Big-endian, of 1 to 4 bytes. */
uint32_t read_number(struct reader *reader, size_t size);
int32_t read_signed(struct reader *reader, size_t size);

/* `tags` has a bit for each tag that will do. */
#define TAG(tag) (1U << (tag))
const struct constant *constant_at(const struct reader *reader, uint32_t index, uint32_t tags);
const struct constant *read_constant(struct reader *reader, uint32_t tags);
const char *read_text(struct reader *reader);
const char *read_type(struct reader *reader);

/* NULL for index 0. */
const char *read_optional_class(struct reader *reader);

struct attribute {
    const char *name;
    struct reader contents;
};

struct attribute read_attribute(struct reader *reader);

#endif
