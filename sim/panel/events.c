#include "panel/events.h"

#include <math.h>

#include "base/array.h"
#include "panel/views/views.h"

enum {
    WHEEL_LINES = 3
};

static void type_special_key(struct panel *panel, SDL_Keycode key)
{
    static const struct {
        SDL_Keycode key;
        VTermKey code;
    } keys[] = {
        {SDLK_UP, VTERM_KEY_UP},         {SDLK_DOWN, VTERM_KEY_DOWN},
        {SDLK_LEFT, VTERM_KEY_LEFT},     {SDLK_RIGHT, VTERM_KEY_RIGHT},
        {SDLK_HOME, VTERM_KEY_HOME},     {SDLK_END, VTERM_KEY_END},
        {SDLK_PAGEUP, VTERM_KEY_PAGEUP}, {SDLK_PAGEDOWN, VTERM_KEY_PAGEDOWN},
        {SDLK_DELETE, VTERM_KEY_DEL},    {SDLK_ESCAPE, VTERM_KEY_ESCAPE},
        {SDLK_TAB, VTERM_KEY_TAB},
    };
    for (size_t i = 0; i < ARRAY_LENGTH(keys); i++) {
        if (keys[i].key == key) {
            char bytes[16];
            action_type(panel, bytes,
                        terminal_encode_key(panel->terminal, keys[i].code, bytes, sizeof bytes));
        }
    }
}

/* Printable keys come as text, through the keyboard's layout and any input method. */
static void type_key(struct panel *panel, SDL_Keysym key)
{
    if (key.sym == SDLK_RETURN || key.sym == SDLK_KP_ENTER) {
        action_type(panel, "\n", 1);
    } else if (key.sym == SDLK_BACKSPACE) {
        action_type(panel, "\b", 1);
    } else if ((key.mod & KMOD_CTRL) && !(key.mod & KMOD_ALT) && key.sym == SDLK_c) {
        action_interrupt(panel);
    } else if ((key.mod & KMOD_CTRL) && !(key.mod & KMOD_ALT) && key.sym >= SDLK_a &&
               key.sym <= SDLK_z) {
        const char control = (char)(key.sym - SDLK_a + 1);
        action_type(panel, &control, 1);
    } else {
        type_special_key(panel, key.sym);
    }
}

static void press_key(struct panel *panel, SDL_Keysym key)
{
    const enum action action = action_for_key(key);
    if (panel->shows_help && action != ACTION_HELP) {
        panel->shows_help = key.scancode >= SDL_SCANCODE_LCTRL && key.scancode <= SDL_SCANCODE_RGUI;
        if (key.sym == SDLK_ESCAPE) {
            return;
        }
    }
    if (action != ACTION_NONE) {
        action_perform(panel, action, 0);
    } else {
        type_key(panel, key);
    }
}

static double share_along(const struct panel *panel, const struct hotspot *hotspot, double margin)
{
    const struct box box = box_inset(hotspot->box, margin, 0);
    return fmax(0, fmin(1, (panel->pointer.x - box.x) / box.width));
}

/* The gap between two of the terminal's cells that is nearest to the pointer. */
static VTermPos gap_at_pointer(const struct panel *panel)
{
    const double row = fmax(
        0, fmin(panel->terminal_rows - 1, (panel->pointer.y - panel->dragged.box.y) / LINE_HEIGHT));
    const double column = round(share_along(panel, &panel->dragged, 0) * panel->terminal_columns);
    const int first = -terminal_scrollback(panel->terminal);
    return (VTermPos){(int)fmax(first, floor(row) - fmax(0, panel->terminal_scroll)), (int)column};
}

static void drag(struct panel *panel)
{
    if (panel->dragged.action == ACTION_DRAG_SELECTION) {
        panel->selection.end = gap_at_pointer(panel);
    } else {
        action_drag(panel, panel->dragged.action,
                    share_along(panel, &panel->dragged, SLIDER_MARGIN));
    }
}

static void release(struct panel *panel)
{
#if SDL_VERSION_ATLEAST(2, 26, 0)
    if (panel->dragged.action == ACTION_DRAG_SELECTION) {
        action_copy(panel, SDL_SetPrimarySelectionText);
    }
#endif
    panel->dragged.action = ACTION_NONE;
}

static void click(struct panel *panel)
{
    const struct hotspot *const hotspot = hotspot_under_pointer(panel);
    if (hotspot == NULL) {
        return;
    }
    if (hotspot->action == ACTION_DRAG_SPEED || hotspot->action == ACTION_DRAG_TIMELINE) {
        panel->dragged = *hotspot;
        drag(panel);
    } else if (hotspot->action == ACTION_DRAG_SELECTION) {
        panel->dragged = *hotspot;
        panel->selection = (struct selection){gap_at_pointer(panel), gap_at_pointer(panel)};
    } else if (hotspot->action == ACTION_SHOW_MEMORY) {
        const uint32_t row_size = panel->page_size;
        const uint32_t offset = (uint32_t)(share_along(panel, hotspot, 0) * row_size);
        const uint32_t cell_size = row_size / HEAT_MAP_COLUMNS;
        action_perform(panel, hotspot->action, hotspot->argument + offset - offset % cell_size);
    } else {
        action_perform(panel, hotspot->action, hotspot->argument);
    }
}

static void paste_selection(struct panel *panel)
{
#if SDL_VERSION_ATLEAST(2, 26, 0)
    char *const text = SDL_GetPrimarySelectionText();
    action_paste(panel, text);
    SDL_free(text);
#else
    action_perform(panel, ACTION_PASTE, 0);
#endif
}

static void turn_wheel(struct panel *panel, bool up)
{
    const struct layout *const layout = &panel->layout;
    const int lines = up ? -WHEEL_LINES : WHEEL_LINES;
    const struct hotspot *const hotspot = hotspot_under_pointer(panel);
    if (box_holds(layout->terminal, panel->pointer)) {
        panel->terminal_scroll -= lines;
    } else if (box_holds(layout->data_stack, panel->pointer)) {
        panel->data_stack_scroll += lines;
    } else if (box_holds(layout->return_stack, panel->pointer)) {
        panel->return_stack_scroll += lines;
    } else if (box_holds(layout->code, panel->pointer)) {
        action_perform(panel, ACTION_SHOW_CODE, code_scrolled(panel, lines));
    } else if (box_holds(layout->memory, panel->pointer)) {
        const uint32_t top = panel->memory.top;
        const uint32_t step = 2 * MEMORY_ROW_SIZE;
        action_perform(panel, ACTION_SHOW_MEMORY, !up ? top + step : top > step ? top - step : 0);
    } else if (box_holds(layout->timeline, panel->pointer) ||
               box_holds(layout->waveform, panel->pointer)) {
        action_perform(panel, up ? ACTION_BACK : ACTION_CLOCK, 0);
    } else if (hotspot != NULL && hotspot->action == ACTION_DRAG_SPEED) {
        action_perform(panel, up ? ACTION_FASTER : ACTION_SLOWER, 0);
    }
}

/* Returns whether the pointer has come to another hotspot. */
static bool move_pointer(struct panel *panel, const struct window *window, int x, int y)
{
    const struct hotspot *const before = hotspot_under_pointer(panel);
    const double units = window->pixels_per_point / panel->painter.scale;
    panel->pointer = (struct point){x * units, y * units};
    return hotspot_under_pointer(panel) != before;
}

bool handle_event(struct panel *panel, const struct window *window, const SDL_Event *event)
{
    switch (event->type) {
    case SDL_QUIT:
        panel->closed = true;
        return true;
    case SDL_WINDOWEVENT:
        if (event->window.event == SDL_WINDOWEVENT_LEAVE) {
            move_pointer(panel, window, -1, -1);
        }
        return true;
    case SDL_KEYDOWN:
        press_key(panel, event->key.keysym);
        return true;
    case SDL_TEXTINPUT:
        action_type(panel, event->text.text, strlen(event->text.text));
        return true;
    case SDL_MOUSEMOTION: {
        const bool changed = move_pointer(panel, window, event->motion.x, event->motion.y);
        if (panel->dragged.action != ACTION_NONE) {
            drag(panel);
        }
        return changed || panel->dragged.action != ACTION_NONE;
    }
    case SDL_MOUSEBUTTONDOWN:
        move_pointer(panel, window, event->button.x, event->button.y);
        if (event->button.button == SDL_BUTTON_LEFT) {
            click(panel);
        } else if (event->button.button == SDL_BUTTON_MIDDLE) {
            paste_selection(panel);
        }
        return true;
    case SDL_MOUSEBUTTONUP:
        release(panel);
        return false;
    case SDL_MOUSEWHEEL:
        if (event->wheel.y != 0 && !panel->shows_help) {
            turn_wheel(panel, event->wheel.y > 0);
        }
        return true;
    default:
        return false;
    }
}
