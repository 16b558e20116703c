/* Files of `CLOCK VALUE` lines, decimal and hex: the levels of the pins from that clock on. */
#ifndef EJ32_RECORD_GPIO_FILE_H
#define EJ32_RECORD_GPIO_FILE_H

#include <stdio.h>

#include "base/buffer.h"
#include "engine/session.h"

/* `changes` must be empty, and gets an array of struct input_change. */
bool gpio_file_read(const char *path, struct buffer *changes, struct error *error);

/* The same from normalized text. `origin` is for errors. */
bool gpio_file_parse(const char *text, const char *origin, struct buffer *changes,
                     struct error *error);

struct gpio_writer {
    const char *path;
    FILE *stream;
    struct session *session;
    struct observer observer;
    uint16_t driven; /* as last written */
};

/* From now on, writes a line for each change of the driven pins, which start as 0. */
bool gpio_writer_open(struct gpio_writer *writer, const char *path, struct session *session,
                      struct error *error);
bool gpio_writer_close(struct gpio_writer *writer, struct error *error);

#endif
