/*
 * Shapes and text in units, which the scale turns into whole pixels. A character of the body font
 * is 8 units wide, and the full layout needs 1280 by 720.
 */
#ifndef EJ32_PANEL_DRAW_PAINTER_H
#define EJ32_PANEL_DRAW_PAINTER_H

#include "base/buffer.h"
#include "panel/draw/font.h"
#include "panel/draw/theme.h"

struct box {
    double x;
    double y;
    double width;
    double height;
};

enum face {
    FACE_BODY,
    FACE_BOLD,
    FACE_SMALL,
    FACE_LARGE,
    FACE_COUNT
};

enum align {
    ALIGN_LEFT,
    ALIGN_CENTRE,
    ALIGN_RIGHT
};

struct style {
    enum face face;
    uint32_t ink;
    enum align align;
    double room; /* longer text ends in an ellipsis; 0 for no limit */
};

#define STYLE(...) ((struct style){.face = __VA_ARGS__})

enum {
    LINE_HEIGHT = 16,
    PAINT_TEXT_SIZE = 512
};

struct painter {
    struct canvas canvas;
    double scale;
    struct font_file regular;
    struct font_file bold;
    struct font *fonts[FACE_COUNT];
    int advances[FACE_COUNT];

    const char *part;        /* of the window, being drawn */
    struct buffer *captions; /* if set, gets a line for each text and mark; see docs/panel.md */
};

static inline double box_right(struct box box)
{
    return box.x + box.width;
}

static inline double box_bottom(struct box box)
{
    return box.y + box.height;
}

static inline struct point box_centre(struct box box)
{
    return (struct point){box.x + box.width / 2, box.y + box.height / 2};
}

static inline struct box box_inset(struct box box, double across, double down)
{
    return (struct box){box.x + across, box.y + down, box.width - 2 * across,
                        box.height - 2 * down};
}

static inline bool box_holds(struct box box, struct point point)
{
    return point.x >= box.x && point.x < box_right(box) && point.y >= box.y &&
           point.y < box_bottom(box);
}

/* Fits the canvas and the fonts to a window. A zeroed painter with its font files may be given. */
bool painter_resize(struct painter *painter, int width, int height, double scale,
                    struct error *error);
void painter_free(struct painter *painter);

/* What follows belongs to this part of the window, and is clipped to it. */
void paint_part(struct painter *painter, const char *name, struct box box);

void paint_box(struct painter *painter, struct box box, double radius, uint32_t ink);
void paint_veil(struct painter *painter, struct box box, uint32_t ink, uint32_t alpha);
void paint_frame(struct painter *painter, struct box box, double radius, double thickness,
                 uint32_t border, uint32_t ground);
void paint_disc(struct painter *painter, struct point centre, double radius, uint32_t ink);
void paint_polygon(struct painter *painter, const struct point *corners, size_t count,
                   uint32_t ink);

/* Level and upright lines are kept sharp. */
void paint_line(struct painter *painter, struct point from, struct point to, double thickness,
                uint32_t ink);

/* The point in the very middle of such a line, after it has been moved to whole pixels. */
struct point line_middle(const struct painter *painter, struct point point, double thickness);

/* A triangle that points along `heading`, a vector of length 1. */
void paint_arrowhead(struct painter *painter, struct point tip, struct point heading, double length,
                     uint32_t ink);

/* `y` is the middle of the line. Returns where the text ends on the right. */
double paint_text(struct painter *painter, double x, double y, struct style style,
                  const char *format, ...) PRINTF_LIKE(5, 6);

/* Breaks the text at blanks to fit style.room, and returns the number of lines that it took. */
int paint_paragraph(struct painter *painter, double x, double y, struct style style, int most_lines,
                    const char *text);

/* Adds no caption. */
void paint_character(struct painter *painter, double x, double y, struct style style,
                     uint32_t character);

/* Puts what a shape says into the captions. */
void paint_mark(struct painter *painter, struct box box, const char *format, ...) PRINTF_LIKE(3, 4);

double character_width(const struct painter *painter, enum face face);
double text_width(const struct painter *painter, enum face face, const char *text);

#endif
