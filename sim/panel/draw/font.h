/* A system monospace font at one size, with its glyphs kept as masks. */
#ifndef EJ32_PANEL_DRAW_FONT_H
#define EJ32_PANEL_DRAW_FONT_H

#include <limits.h>

#include "base/error.h"
#include "panel/draw/canvas.h"

struct font_file {
    char path[PATH_MAX];
    char family[NAME_MAX];
    int index;
};

struct font;

/* With no `family`, finds DejaVu Sans Mono or else the system's monospace font. */
bool font_find(const char *family, struct font_file *regular, struct font_file *bold,
               struct error *error);

/* Opens it at the size whose characters are `advance` pixels wide. */
struct font *font_open(const struct font_file *file, int advance, struct error *error);
void font_close(struct font *font);

/* The mask is placed from the middle of a capital's left side, and lasts until the next call. */
const struct mask *font_glyph(struct font *font, uint32_t character);

#endif
