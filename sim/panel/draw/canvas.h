/*
 * Smooth shapes on a block of pixels. Drawing in software looks the same on every machine and needs
 * no graphics driver.
 */
#ifndef EJ32_PANEL_DRAW_CANVAS_H
#define EJ32_PANEL_DRAW_CANVAS_H

#include <stddef.h>
#include <stdint.h>

enum {
    OPAQUE = 255,
    POLYGON_CORNERS_MAX = 8
};

struct point {
    double x;
    double y;
};

/* `right` and `bottom` are the first pixels outside it. */
struct pixel_box {
    int left;
    int top;
    int right;
    int bottom;
};

/* Colours are 0xRRGGBB. */
struct canvas {
    uint32_t *pixels;
    int width;
    int height;
    struct pixel_box clip;
};

/* One byte of coverage for each pixel, to be placed at an offset from the pen. */
struct mask {
    uint8_t *coverage;
    int left;
    int top;
    int width;
    int height;
};

uint32_t colour_mix(uint32_t under, uint32_t over, uint32_t alpha);

void canvas_set_clip(struct canvas *canvas, struct pixel_box box);
void canvas_fill(struct canvas *canvas, struct pixel_box box, uint32_t colour, uint32_t alpha);
void canvas_fill_rounded(struct canvas *canvas, struct pixel_box box, int radius, uint32_t colour);

/* The polygon must be convex; its corners may go either way round. */
void canvas_fill_polygon(struct canvas *canvas, const struct point *corners, size_t count,
                         uint32_t colour);

void canvas_fill_mask(struct canvas *canvas, int x, int y, const struct mask *mask,
                      uint32_t colour);

#endif
