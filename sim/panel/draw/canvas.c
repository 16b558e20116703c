#include "panel/draw/canvas.h"

#include <math.h>
#include <string.h>

/* A point's distance inside the edge is a*x + b*y + c. */
struct edge {
    double a;
    double b;
    double c;
};

static int larger(int first, int second)
{
    return first > second ? first : second;
}

static int smaller(int first, int second)
{
    return first < second ? first : second;
}

static struct pixel_box intersect(struct pixel_box first, struct pixel_box second)
{
    return (struct pixel_box){larger(first.left, second.left), larger(first.top, second.top),
                              smaller(first.right, second.right),
                              smaller(first.bottom, second.bottom)};
}

static uint32_t *row_at(const struct canvas *canvas, int y)
{
    return canvas->pixels + (ptrdiff_t)y * canvas->width;
}

uint32_t colour_mix(uint32_t under, uint32_t over, uint32_t alpha)
{
    const uint32_t share = alpha + (alpha >> 7); /* of 256 */
    const uint32_t red_blue = (under & 0xff00ff) * (256 - share) + (over & 0xff00ff) * share;
    const uint32_t green = (under & 0xff00) * (256 - share) + (over & 0xff00) * share;
    return (red_blue >> 8 & 0xff00ff) | (green >> 8 & 0xff00);
}

/* `inside` is how far the pixel's centre lies within the shape. */
static void cover(uint32_t *pixel, uint32_t colour, double inside)
{
    if (inside >= 0.5) {
        *pixel = colour;
    } else if (inside > -0.5) {
        *pixel = colour_mix(*pixel, colour, (uint32_t)((inside + 0.5) * OPAQUE));
    }
}

void canvas_set_clip(struct canvas *canvas, struct pixel_box box)
{
    canvas->clip = intersect(box, (struct pixel_box){0, 0, canvas->width, canvas->height});
}

void canvas_fill(struct canvas *canvas, struct pixel_box box, uint32_t colour, uint32_t alpha)
{
    box = intersect(box, canvas->clip);
    for (int y = box.top; y < box.bottom && box.left < box.right; y++) {
        uint32_t *const row = row_at(canvas, y);
        if (alpha == OPAQUE && y > box.top) {
            memcpy(row + box.left, row_at(canvas, box.top) + box.left,
                   (size_t)(box.right - box.left) * sizeof *row);
            continue;
        }
        for (int x = box.left; x < box.right; x++) {
            row[x] = colour_mix(row[x], colour, alpha);
        }
    }
}

static void fill_corner(struct canvas *canvas, struct pixel_box square, int centre_x, int centre_y,
                        uint32_t colour)
{
    const int radius = square.right - square.left;
    square = intersect(square, canvas->clip);
    for (int y = square.top; y < square.bottom; y++) {
        for (int x = square.left; x < square.right; x++) {
            const double across = x + 0.5 - centre_x;
            const double down = y + 0.5 - centre_y;
            cover(row_at(canvas, y) + x, colour, radius - sqrt(across * across + down * down));
        }
    }
}

void canvas_fill_rounded(struct canvas *canvas, struct pixel_box box, int radius, uint32_t colour)
{
    radius = larger(0, smaller(radius, smaller(box.right - box.left, box.bottom - box.top) / 2));
    const int left = box.left + radius;
    const int top = box.top + radius;
    const int right = box.right - radius;
    const int bottom = box.bottom - radius;

    canvas_fill(canvas, (struct pixel_box){box.left, top, box.right, bottom}, colour, OPAQUE);
    canvas_fill(canvas, (struct pixel_box){left, box.top, right, top}, colour, OPAQUE);
    canvas_fill(canvas, (struct pixel_box){left, bottom, right, box.bottom}, colour, OPAQUE);
    fill_corner(canvas, (struct pixel_box){box.left, box.top, left, top}, left, top, colour);
    fill_corner(canvas, (struct pixel_box){right, box.top, box.right, top}, right, top, colour);
    fill_corner(canvas, (struct pixel_box){box.left, bottom, left, box.bottom}, left, bottom,
                colour);
    fill_corner(canvas, (struct pixel_box){right, bottom, box.right, box.bottom}, right, bottom,
                colour);
}

static struct edge edge_facing(struct point from, struct point to, struct point inner)
{
    const double length = fmax(hypot(to.x - from.x, to.y - from.y), 1e-9);
    const double a = (from.y - to.y) / length;
    const double b = (to.x - from.x) / length;
    const double c = -(a * from.x + b * from.y);
    const double sign = a * inner.x + b * inner.y + c < 0 ? -1 : 1;
    return (struct edge){sign * a, sign * b, sign * c};
}

void canvas_fill_polygon(struct canvas *canvas, const struct point *corners, size_t count,
                         uint32_t colour)
{
    struct point centre = {0, 0};
    struct pixel_box box = {canvas->width, canvas->height, 0, 0};
    for (size_t i = 0; i < count; i++) {
        const int x = (int)corners[i].x;
        const int y = (int)corners[i].y;
        centre.x += corners[i].x / (double)count;
        centre.y += corners[i].y / (double)count;
        box = (struct pixel_box){smaller(box.left, x), smaller(box.top, y),
                                 larger(box.right, x + 1), larger(box.bottom, y + 1)};
    }
    struct edge edges[POLYGON_CORNERS_MAX];
    for (size_t i = 0; i < count; i++) {
        edges[i] = edge_facing(corners[i], corners[(i + 1) % count], centre);
    }

    box = intersect(box, canvas->clip);
    for (int y = box.top; y < box.bottom; y++) {
        for (int x = box.left; x < box.right; x++) {
            double inside = 1;
            for (size_t i = 0; i < count; i++) {
                const double depth = edges[i].a * (x + 0.5) + edges[i].b * (y + 0.5) + edges[i].c;
                inside = depth < inside ? depth : inside;
            }
            cover(row_at(canvas, y) + x, colour, inside);
        }
    }
}

void canvas_fill_mask(struct canvas *canvas, int x, int y, const struct mask *mask, uint32_t colour)
{
    const int left = x + mask->left;
    const int top = y + mask->top;
    const struct pixel_box box = intersect(
        (struct pixel_box){left, top, left + mask->width, top + mask->height}, canvas->clip);
    for (int row = box.top; row < box.bottom; row++) {
        uint32_t *const pixels = row_at(canvas, row);
        const uint8_t *const coverage = mask->coverage + (ptrdiff_t)(row - top) * mask->width;
        for (int column = box.left; column < box.right; column++) {
            pixels[column] = colour_mix(pixels[column], colour, coverage[column - left]);
        }
    }
}
