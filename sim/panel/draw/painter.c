#include "panel/draw/painter.h"

#include <fontconfig/fontconfig.h>
#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum {
    ELLIPSIS = 0x2026
};

static int to_pixels(const struct painter *painter, double units)
{
    return (int)floor(units * painter->scale + 0.5);
}

static int stroke_pixels(const struct painter *painter, double thickness)
{
    const int pixels = to_pixels(painter, thickness);
    return pixels > 1 ? pixels : 1;
}

static struct pixel_box to_pixel_box(const struct painter *painter, struct box box)
{
    return (struct pixel_box){to_pixels(painter, box.x), to_pixels(painter, box.y),
                              to_pixels(painter, box_right(box)),
                              to_pixels(painter, box_bottom(box))};
}

static bool open_fonts(struct painter *painter, struct error *error)
{
    static const double widths[FACE_COUNT] = {
        [FACE_BODY] = 8, [FACE_BOLD] = 8, [FACE_SMALL] = 6.9, [FACE_LARGE] = 9.5};
    for (size_t face = 0; face < FACE_COUNT; face++) {
        const bool is_bold = face == FACE_BOLD || face == FACE_LARGE;
        font_close(painter->fonts[face]);
        painter->advances[face] = (int)(widths[face] * painter->scale + 0.15);
        painter->fonts[face] =
            font_open(is_bold ? &painter->bold : &painter->regular, painter->advances[face], error);
        if (painter->fonts[face] == NULL) {
            return false;
        }
    }
    return true;
}

bool painter_resize(struct painter *painter, int width, int height, double scale,
                    struct error *error)
{
    struct canvas *const canvas = &painter->canvas;
    if (width != canvas->width || height != canvas->height) {
        uint32_t *const pixels = calloc((size_t)width * (size_t)height, sizeof *pixels);
        if (pixels == NULL) {
            return error_set(error, "out of memory");
        }
        free(canvas->pixels);
        *canvas = (struct canvas){.pixels = pixels, .width = width, .height = height};
    }
    if (scale == painter->scale) {
        return true;
    }
    painter->scale = scale;
    return open_fonts(painter, error);
}

void painter_free(struct painter *painter)
{
    for (size_t face = 0; face < FACE_COUNT; face++) {
        font_close(painter->fonts[face]);
    }
    free(painter->canvas.pixels);
}

static void add_caption(const struct painter *painter, const char *kind, struct pixel_box box,
                        const char *text)
{
    if (painter->captions != NULL) {
        buffer_printf(painter->captions, "%s\t%s\t%d\t%d\t%d\t%d\t%s\n", painter->part, kind,
                      box.left, box.top, box.right - box.left, box.bottom - box.top, text);
    }
}

void paint_part(struct painter *painter, const char *name, struct box box)
{
    painter->part = name;
    canvas_set_clip(&painter->canvas, to_pixel_box(painter, box));
    add_caption(painter, "part", painter->canvas.clip, name);
}

void paint_box(struct painter *painter, struct box box, double radius, uint32_t ink)
{
    canvas_fill_rounded(&painter->canvas, to_pixel_box(painter, box), to_pixels(painter, radius),
                        ink);
}

void paint_veil(struct painter *painter, struct box box, uint32_t ink, uint32_t alpha)
{
    canvas_fill(&painter->canvas, to_pixel_box(painter, box), ink, alpha);
}

void paint_frame(struct painter *painter, struct box box, double radius, double thickness,
                 uint32_t border, uint32_t ground)
{
    const struct pixel_box outer = to_pixel_box(painter, box);
    const int edge = stroke_pixels(painter, thickness);
    const struct pixel_box inner = {outer.left + edge, outer.top + edge, outer.right - edge,
                                    outer.bottom - edge};
    canvas_fill_rounded(&painter->canvas, outer, to_pixels(painter, radius), border);
    canvas_fill_rounded(&painter->canvas, inner, to_pixels(painter, radius) - edge, ground);
}

void paint_disc(struct painter *painter, struct point centre, double radius, uint32_t ink)
{
    const int x = to_pixels(painter, centre.x);
    const int y = to_pixels(painter, centre.y);
    const int reach = stroke_pixels(painter, radius);
    canvas_fill_rounded(&painter->canvas,
                        (struct pixel_box){x - reach, y - reach, x + reach, y + reach}, reach, ink);
}

void paint_polygon(struct painter *painter, const struct point *corners, size_t count, uint32_t ink)
{
    struct point scaled[POLYGON_CORNERS_MAX] = {0};
    for (size_t i = 0; i < count; i++) {
        scaled[i] = (struct point){corners[i].x * painter->scale, corners[i].y * painter->scale};
    }
    canvas_fill_polygon(&painter->canvas, scaled, count, ink);
}

void paint_line(struct painter *painter, struct point from, struct point to, double thickness,
                uint32_t ink)
{
    if (from.x == to.x || from.y == to.y) {
        const int stroke = stroke_pixels(painter, thickness);
        const int before = stroke / 2;
        const struct pixel_box box = {to_pixels(painter, fmin(from.x, to.x)) - before,
                                      to_pixels(painter, fmin(from.y, to.y)) - before,
                                      to_pixels(painter, fmax(from.x, to.x)) - before + stroke,
                                      to_pixels(painter, fmax(from.y, to.y)) - before + stroke};
        canvas_fill(&painter->canvas, box, ink, OPAQUE);
        return;
    }
    const double share = thickness / 2 / hypot(to.x - from.x, to.y - from.y);
    const struct point side = {(from.y - to.y) * share, (to.x - from.x) * share};
    const struct point corners[] = {{from.x + side.x, from.y + side.y},
                                    {to.x + side.x, to.y + side.y},
                                    {to.x - side.x, to.y - side.y},
                                    {from.x - side.x, from.y - side.y}};
    paint_polygon(painter, corners, 4, ink);
}

struct point line_middle(const struct painter *painter, struct point point, double thickness)
{
    const double offset = stroke_pixels(painter, thickness) % 2 == 1 ? 0.5 : 0;
    return (struct point){(to_pixels(painter, point.x) + offset) / painter->scale,
                          (to_pixels(painter, point.y) + offset) / painter->scale};
}

void paint_arrowhead(struct painter *painter, struct point tip, struct point heading, double length,
                     uint32_t ink)
{
    const struct point base = {tip.x - heading.x * length, tip.y - heading.y * length};
    const struct point side = {-heading.y * length * 0.58, heading.x * length * 0.58};
    const struct point corners[] = {
        tip, {base.x + side.x, base.y + side.y}, {base.x - side.x, base.y - side.y}};
    paint_polygon(painter, corners, 3, ink);
}

/* Bytes that are not UTF-8 are taken as Latin-1. */
static int decode(const char *text, uint32_t characters[PAINT_TEXT_SIZE])
{
    int count = 0;
    for (int left = (int)strlen(text); left > 0 && count < PAINT_TEXT_SIZE; count++) {
        int size = FcUtf8ToUcs4((const FcChar8 *)text, &characters[count], left);
        if (size <= 0) {
            characters[count] = (uint8_t)*text;
            size = 1;
        }
        text += size;
        left -= size;
    }
    return count;
}

static int characters_in_room(const struct painter *painter, struct style style)
{
    if (style.room == 0) {
        return PAINT_TEXT_SIZE;
    }
    return (int)fmax(0, style.room / character_width(painter, style.face) + 0.01);
}

static void caption_characters(const struct painter *painter, struct pixel_box box,
                               const uint32_t *characters, int count)
{
    FcChar8 text[PAINT_TEXT_SIZE * FC_UTF8_MAX_LEN + 1];
    int size = 0;
    for (int i = 0; i < count; i++) {
        size += FcUcs4ToUtf8(characters[i], text + size);
    }
    text[size] = '\0';
    add_caption(painter, "text", box, (const char *)text);
}

static double paint_characters(struct painter *painter, double x, double y, struct style style,
                               uint32_t *characters, int count)
{
    const int most = characters_in_room(painter, style);
    if (count > most) {
        count = most;
        characters[most > 0 ? most - 1 : 0] = ELLIPSIS;
    }
    const int advance = painter->advances[style.face];
    const int left = to_pixels(painter, x) - count * advance * (int)style.align / ALIGN_RIGHT;
    const int middle = to_pixels(painter, y);
    for (int i = 0; i < count; i++) {
        if (characters[i] > ' ') {
            canvas_fill_mask(&painter->canvas, left + i * advance, middle,
                             font_glyph(painter->fonts[style.face], characters[i]), style.ink);
        }
    }
    const int reach = advance * 3 / 4;
    const struct pixel_box box = {left, middle - reach, left + count * advance, middle + reach};
    if (painter->captions != NULL && count > 0) {
        caption_characters(painter, box, characters, count);
    }
    return box.right / painter->scale;
}

double paint_text(struct painter *painter, double x, double y, struct style style,
                  const char *format, ...)
{
    char text[PAINT_TEXT_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);

    uint32_t characters[PAINT_TEXT_SIZE];
    return paint_characters(painter, x, y, style, characters, decode(text, characters));
}

int paint_paragraph(struct painter *painter, double x, double y, struct style style, int most_lines,
                    const char *text)
{
    uint32_t characters[PAINT_TEXT_SIZE];
    const int count = decode(text, characters);
    const int most = characters_in_room(painter, style);
    int lines = 0;
    for (int start = 0; start < count && lines < most_lines; lines++) {
        int length = count - start;
        if (length > most && lines < most_lines - 1) {
            length = most;
            while (length > 0 && characters[start + length] != ' ') {
                length--;
            }
        }
        paint_characters(painter, x, y + lines * LINE_HEIGHT, style, characters + start, length);
        start += length + 1;
    }
    return lines;
}

void paint_character(struct painter *painter, double x, double y, struct style style,
                     uint32_t character)
{
    canvas_fill_mask(&painter->canvas, to_pixels(painter, x), to_pixels(painter, y),
                     font_glyph(painter->fonts[style.face], character), style.ink);
}

void paint_mark(struct painter *painter, struct box box, const char *format, ...)
{
    if (painter->captions == NULL) {
        return;
    }
    char text[4 * PAINT_TEXT_SIZE];
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    add_caption(painter, "mark", to_pixel_box(painter, box), text);
}

double character_width(const struct painter *painter, enum face face)
{
    return painter->advances[face] / painter->scale;
}

double text_width(const struct painter *painter, enum face face, const char *text)
{
    uint32_t characters[PAINT_TEXT_SIZE];
    return decode(text, characters) * character_width(painter, face);
}
