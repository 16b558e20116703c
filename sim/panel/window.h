/* The one SDL window, and pictures of it. */
#ifndef EJ32_PANEL_WINDOW_H
#define EJ32_PANEL_WINDOW_H

#include <SDL.h>

#include "panel/draw/painter.h"
#include "simulator/panel_plugin.h"

struct window {
    SDL_Window *handle;
    double display_scale;    /* pixels to a unit, as the user or the display asks */
    double pixels_per_point; /* SDL gives the pointer's place in points */
};

/* Starts SDL. Call window_close whatever this returns. */
bool window_open(struct window *window, const struct panel_settings *settings, struct error *error);
void window_close(struct window *window);

/* Fits the painter to the window as it is now. */
bool window_prepare(struct window *window, struct painter *painter, struct error *error);
void window_show(struct window *window, const struct canvas *canvas);

/* As .png or .bmp, by the extension. */
bool save_picture(const struct canvas *canvas, const char *path, struct error *error);

#endif
