/*
 * The metacompiler: Forth source in, a memory image out. docs/metacompiler.md has the language.
 *
 * Create a compiler, give it each source in turn, finish, and take the results. The first error
 * stays: later calls do nothing and return false.
 */
#ifndef EJ32_METACOMPILER_COMPILER_H
#define EJ32_METACOMPILER_COMPILER_H

#include "base/buffer.h"
#include "image/image.h"

enum {
    META_SOURCE_LIMIT = 16 * 1024 * 1024, /* bytes, over all files */
    META_FILE_LIMIT = 1024,               /* files read */
    META_INCLUDE_DEPTH = 32,
    META_MACRO_DEPTH = 64,
    META_NESTING_DEPTH = 64, /* open control structures */
    META_STACK_DEPTH = 256,
    META_STEP_LIMIT = 1000 * 1000, /* words obeyed or recorded, those that are inlined too */
    META_NAME_LIMIT = 31,
};

enum dialect {
    DIALECT_EJ32,
    DIALECT_TING,
};

struct compiler_settings {
    enum dialect dialect;
    bool allow_include; /* false keeps the compiler away from the file system */
};

struct compiler;

/* NULL when memory runs out. */
struct compiler *compiler_create(struct compiler_settings settings);
void compiler_destroy(struct compiler *compiler);

/* `path` names the text in messages, and `include` looks beside it. The text is copied. */
bool compiler_compile(struct compiler *compiler, const char *path, const char *text, size_t size);

/* Checks that nothing is left open, and fills in the start-up code and the dictionary's head. */
bool compiler_finish(struct compiler *compiler);

/* Copies bytes into the finished image; they may replace data, but not code or headers. */
bool compiler_place(struct compiler *compiler, uint32_t address, const struct buffer *bytes,
                    struct error *error);

/* After a failure: FILE:LINE:COLUMN, the cause, the source line and a caret. */
const char *compiler_message(const struct compiler *compiler);

const struct image *compiler_image(const struct compiler *compiler);

/* The path of each file read so far, included ones too; NULL past the last. */
const char *compiler_source_path(const struct compiler *compiler, size_t index);

/* Both append to `text`. The map's format is at the head of image/map.h. */
void compiler_write_map(const struct compiler *compiler, struct buffer *text);
void compiler_write_listing(const struct compiler *compiler, struct buffer *text);

#endif
