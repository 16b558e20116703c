/* From SDL's events to actions and typed bytes. */
#ifndef EJ32_PANEL_EVENTS_H
#define EJ32_PANEL_EVENTS_H

#include "panel/state.h"
#include "panel/window.h"

/* Returns whether the window may now look different. */
bool handle_event(struct panel *panel, const struct window *window, const SDL_Event *event);

#endif
