/* All that a key or the mouse can ask for. One table gives the buttons, the keys and the overlay.
 */
#ifndef EJ32_PANEL_ACTIONS_H
#define EJ32_PANEL_ACTIONS_H

#include <SDL_keyboard.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum action {
    ACTION_HELP,
    ACTION_SLOWER,
    ACTION_FASTER,
    ACTION_BACK,
    ACTION_RUN_OR_PAUSE,
    ACTION_CLOCK,
    ACTION_INSTRUCTION,
    ACTION_OVER,
    ACTION_OUT,
    ACTION_MY_WORD,
    ACTION_RESET,
    ACTION_BACK_INSTRUCTION,
    ACTION_BACK_TO_BREAK,
    ACTION_BREAK_HERE,
    ACTION_OLDEST,
    ACTION_NEWEST,
    ACTION_ENTER_AND_WATCH,
    ACTION_COPY,
    ACTION_PASTE,
    ACTION_SCROLL_UP,
    ACTION_SCROLL_DOWN,
    ACTION_QUIT,
    KEYED_ACTION_COUNT,

    /* The mouse's own; each takes the argument of its hotspot. */
    ACTION_NONE = KEYED_ACTION_COUNT,
    ACTION_BREAK_AT,
    ACTION_GO_TO_CLOCK,
    ACTION_SHOW_CODE,
    ACTION_SHOW_MEMORY, /* on the heat map, a place along the row is added to the address */
    ACTION_SHOW_ADDRESS,
    ACTION_FOLLOW_MEMORY,
    ACTION_TOGGLE_PIN,

    /* These follow a drag; each takes the pointer's place along its hotspot. */
    ACTION_DRAG_SPEED,
    ACTION_DRAG_TIMELINE,
    ACTION_DRAG_SELECTION,
};

struct action_info {
    SDL_Keycode key;
    int modifiers; /* of KMOD_SHIFT and KMOD_CTRL */
    const char *key_name;
    const char *label; /* on its button, if it has one */
    const char *help;
};

struct panel;

const struct action_info *action_info(enum action action);

/* ACTION_NONE if the key belongs to the terminal. */
enum action action_for_key(SDL_Keysym key);

void action_perform(struct panel *panel, enum action action, uint64_t argument);

/* `share` runs from 0 to 1. */
void action_drag(struct panel *panel, enum action action, double share);

/* Where a speed lies on the slider, from 0 to 1. */
double speed_share(uint64_t speed);

/* Hands the selected text, if any, to a setter of SDL's clipboards. */
void action_copy(const struct panel *panel, int (*set_text)(const char *text));

/* Ctrl-C: an interrupt if the guest takes one, and else a byte. */
void action_interrupt(struct panel *panel);

/* Text goes to the guest with each line end as one line feed. */
void action_paste(struct panel *panel, const char *text);
void action_type(struct panel *panel, const char *bytes, size_t count);

#endif
