#include "panel/window.h"

#include <SDL_image.h>
#include <SDL_ttf.h>
#include <math.h>
#include <stdlib.h>

#include "base/file.h"
#include "panel/layout.h"

enum {
    USUAL_WIDTH = 1280,
    USUAL_HEIGHT = 720,
    USUAL_DPI = 96
};

static bool driver_is(const char *name)
{
    return strcmp(SDL_GetCurrentVideoDriver(), name) == 0;
}

static bool is_set(const char *variable)
{
    const char *const value = getenv(variable);
    return value != NULL && value[0] != '\0';
}

static bool start_video(struct error *error)
{
    static const char advice[] = "set DISPLAY, or SDL_VIDEODRIVER=offscreen for --screenshot";
    const bool driver_chosen = is_set("SDL_VIDEODRIVER");
    if (!driver_chosen) {
        /* Left to itself, SDL ends up with a driver that shows nothing, and does not say so. */
        const bool x11 = is_set("DISPLAY");
        const bool wayland = is_set("WAYLAND_DISPLAY");
        if (!x11 && !wayland) {
            return error_set(error, "there is no display for the panel: %s", advice);
        }
        SDL_SetHintWithPriority(SDL_HINT_VIDEODRIVER,
                                !wayland ? "x11"
                                : x11    ? "x11,wayland"
                                         : "wayland",
                                SDL_HINT_OVERRIDE);
    }
    SDL_SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1");
    SDL_SetHint(SDL_HINT_VIDEO_ALLOW_SCREENSAVER, "1");
    SDL_SetHint(SDL_HINT_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR, "0");
    SDL_SetHint(SDL_HINT_MOUSE_FOCUS_CLICKTHROUGH, "1");
    if (SDL_Init(SDL_INIT_VIDEO) != 0) {
        return error_set(error, "there is no display for the panel (%s): %s", SDL_GetError(),
                         advice);
    }
    if (!driver_is("wayland")) {
        SDL_SetHint(SDL_HINT_FRAMEBUFFER_ACCELERATION, "0");
    }
    return TTF_Init() == 0 || error_set(error, "cannot start SDL2_ttf: %s", TTF_GetError());
}

/* X11 counts in pixels and leaves scaling to programs; Wayland hands out a denser surface. */
static double scale_of_display(void)
{
    if (!driver_is("x11")) {
        return 1;
    }
    const char *const asked = getenv("GDK_SCALE");
    float dpi = USUAL_DPI;
    if (asked != NULL) {
        dpi = USUAL_DPI * strtof(asked, NULL);
    } else {
        SDL_GetDisplayDPI(0, NULL, &dpi, NULL);
    }
    return fmax(1, fmin(4, floor(dpi / USUAL_DPI * 4 + 0.25) / 4));
}

bool window_open(struct window *window, const struct panel_settings *settings, struct error *error)
{
    if (!start_video(error)) {
        return false;
    }
    window->display_scale = settings->scale > 0 ? settings->scale : scale_of_display();
    window->pixels_per_point = 1;

    int width = settings->width;
    int height = settings->height;
    if (width == 0) {
        SDL_Rect screen = {0, 0, PANEL_MAX_SIDE, PANEL_MAX_SIDE};
        if (driver_is("x11") || driver_is("wayland")) {
            SDL_GetDisplayUsableBounds(0, &screen);
        }
        width = (int)fmin(USUAL_WIDTH * window->display_scale, screen.w);
        height = (int)fmin(USUAL_HEIGHT * window->display_scale, screen.h);
    }
    window->handle =
        SDL_CreateWindow("ej32 panel", SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED, width,
                         height, SDL_WINDOW_RESIZABLE | SDL_WINDOW_ALLOW_HIGHDPI);
    if (window->handle == NULL) {
        return error_set(error, "cannot open the panel's window: %s", SDL_GetError());
    }
    SDL_SetWindowMinimumSize(window->handle, PANEL_MIN_WIDTH, PANEL_MIN_HEIGHT);
    SDL_StartTextInput();
    return true;
}

void window_close(struct window *window)
{
    if (window->handle != NULL) {
        SDL_DestroyWindow(window->handle);
    }
    TTF_Quit();
    SDL_Quit();
}

bool window_prepare(struct window *window, struct painter *painter, struct error *error)
{
    const SDL_Surface *const surface = SDL_GetWindowSurface(window->handle);
    if (surface == NULL) {
        return error_set(error, "cannot draw in the panel's window: %s", SDL_GetError());
    }
    int points = surface->w;
    SDL_GetWindowSize(window->handle, &points, NULL);
    window->pixels_per_point = (double)surface->w / points;
    const double scale =
        layout_scale(surface->w, surface->h, window->display_scale * window->pixels_per_point);
    return painter_resize(painter, surface->w, surface->h, scale, error);
}

static SDL_Surface *surface_of(const struct canvas *canvas)
{
    return SDL_CreateRGBSurfaceWithFormatFrom(canvas->pixels, canvas->width, canvas->height, 32,
                                              canvas->width * (int)sizeof *canvas->pixels,
                                              SDL_PIXELFORMAT_RGB888);
}

void window_show(struct window *window, const struct canvas *canvas)
{
    SDL_Surface *const picture = surface_of(canvas);
    SDL_BlitSurface(picture, NULL, SDL_GetWindowSurface(window->handle), NULL);
    SDL_UpdateWindowSurface(window->handle);
    SDL_FreeSurface(picture);
}

/* It is encoded in memory, so that file_replace can make the write all or nothing. */
bool save_picture(const struct canvas *canvas, const char *path, struct error *error)
{
    const size_t room = (size_t)canvas->width * (size_t)canvas->height * 4 + 65536;
    void *const bytes = malloc(room);
    SDL_RWops *const stream = bytes != NULL ? SDL_RWFromMem(bytes, (int)room) : NULL;
    SDL_Surface *const picture = surface_of(canvas);
    SDL_Surface *const plain = SDL_ConvertSurfaceFormat(picture, SDL_PIXELFORMAT_RGB24, 0);

    bool saved = stream != NULL && plain != NULL &&
                 (file_has_extension(path, ".png") ? IMG_SavePNG_RW(plain, stream, 0)
                                                   : SDL_SaveBMP_RW(plain, stream, 0)) == 0;
    saved = saved ? file_replace(path, bytes, (size_t)SDL_RWtell(stream), error)
                  : error_set(error, "cannot encode %s: %s", path, SDL_GetError());
    if (stream != NULL) {
        SDL_RWclose(stream);
    }
    SDL_FreeSurface(plain);
    SDL_FreeSurface(picture);
    free(bytes);
    IMG_Quit();
    return saved;
}
