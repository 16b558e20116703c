/* What the map and the listing share. A name in a class file may hold any character. */
#ifndef EJ32_JAVA_OUTPUT_PLAIN_TEXT_H
#define EJ32_JAVA_OUTPUT_PLAIN_TEXT_H

#include "program.h"

static inline void append_from(struct buffer *text, const char *characters, uint8_t lowest)
{
    for (; *characters != '\0'; characters++) {
        buffer_append_byte(text, (uint8_t)*characters < lowest ? '?' : (uint8_t)*characters);
    }
}

static inline void append_plain(struct buffer *text, const char *characters)
{
    append_from(text, characters, ' ');
}

/* With no space either. */
static inline void append_word(struct buffer *text, const char *characters)
{
    append_from(text, characters, '!');
}

static inline const char *source_path_of(const struct routine *routine,
                                         const struct operation *operation)
{
    return routine->method != NULL ? routine->method->owner->source_path : operation->file;
}

#endif
