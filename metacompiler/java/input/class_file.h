/* The class file format: chapter 4 of the JVM specification. */
#ifndef EJ32_JAVA_INPUT_CLASS_FILE_H
#define EJ32_JAVA_INPUT_CLASS_FILE_H

#include "program.h"

enum {
    CLASS_FILE_LIMIT = 16 * 1024 * 1024
};

/* `bytes` and `path` must last. Methods' code is left for bytecode.h. */
struct class *class_file_parse(struct linker *linker, const char *path, const uint8_t *bytes,
                               size_t size);

/* Takes one UTF-16 unit from a text that the parser has accepted. */
uint16_t take_character(const char **text);

#endif
