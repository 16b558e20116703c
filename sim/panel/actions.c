#include "panel/actions.h"

#include <SDL_clipboard.h>
#include <math.h>

#include "base/array.h"
#include "panel/state.h"

static const struct action_info actions[KEYED_ACTION_COUNT] = {
    [ACTION_HELP] = {SDLK_F1, 0, "F1", "Help", "Show or hide the keys"},
    [ACTION_SLOWER] = {SDLK_F2, 0, "F2", "-", "Slower, down to one clock a second"},
    [ACTION_FASTER] = {SDLK_F3, 0, "F3", "+", "Faster, up to unlimited"},
    [ACTION_BACK] = {SDLK_F4, 0, "F4", "Back", "Go back one clock"},
    [ACTION_RUN_OR_PAUSE] = {SDLK_F5, 0, "F5", "Run", "Run or pause"},
    [ACTION_CLOCK] = {SDLK_F6, 0, "F6", "Clock", "Step one clock"},
    [ACTION_INSTRUCTION] = {SDLK_F7, 0, "F7", "Instruction", "Step one instruction"},
    [ACTION_OVER] = {SDLK_F8, 0, "F8", "Over", "Step over a call"},
    [ACTION_OUT] = {SDLK_F9, 0, "F9", "Out", "Run until this word returns"},
    [ACTION_MY_WORD] = {SDLK_F10, 0, "F10", "My word", "Skip to the next word you typed"},
    [ACTION_RESET] = {SDLK_F12, 0, "F12", "Reset", "Reset the core; RAM stays"},
    [ACTION_BACK_INSTRUCTION] = {SDLK_F4, KMOD_SHIFT, "Shift+F4", NULL, "Go back one instruction"},
    [ACTION_BACK_TO_BREAK] = {SDLK_F5, KMOD_SHIFT, "Shift+F5", NULL, "Run back to a breakpoint"},
    [ACTION_BREAK_HERE] = {SDLK_F9, KMOD_SHIFT, "Shift+F9", NULL, "Set or clear a breakpoint here"},
    [ACTION_OLDEST] = {SDLK_HOME, KMOD_CTRL, "Ctrl+Home", NULL, "Go to the start of history"},
    [ACTION_NEWEST] = {SDLK_END, KMOD_CTRL, "Ctrl+End", NULL, "Go to the newest clock"},
    [ACTION_ENTER_AND_WATCH] = {SDLK_RETURN, KMOD_SHIFT, "Shift+Enter", NULL,
                                "Enter, then skip to your word"},
    [ACTION_COPY] = {SDLK_c, KMOD_CTRL | KMOD_SHIFT, "Ctrl+Shift+C", NULL,
                     "Copy the selected text"},
    [ACTION_PASTE] = {SDLK_v, KMOD_CTRL | KMOD_SHIFT, "Ctrl+Shift+V", NULL, "Paste"},
    [ACTION_SCROLL_UP] = {SDLK_PAGEUP, KMOD_SHIFT, "Shift+PgUp", NULL, "Scroll the terminal up"},
    [ACTION_SCROLL_DOWN] = {SDLK_PAGEDOWN, KMOD_SHIFT, "Shift+PgDn", NULL,
                            "Scroll the terminal down"},
    [ACTION_QUIT] = {SDLK_q, KMOD_CTRL | KMOD_SHIFT, "Ctrl+Shift+Q", NULL, "Close the panel"},
};

/* The last stands for unlimited. */
static const uint64_t speeds[] = {1,    2,     4,      10,      30,       100,       300,
                                  1000, 10000, 100000, 1000000, 10000000, UINT64_MAX};

enum {
    FASTEST = ARRAY_LENGTH(speeds) - 1
};

const struct action_info *action_info(enum action action)
{
    return &actions[action];
}

enum action action_for_key(SDL_Keysym key)
{
    const int modifiers =
        (key.mod & KMOD_SHIFT ? KMOD_SHIFT : 0) | (key.mod & KMOD_CTRL ? KMOD_CTRL : 0);
    if (key.mod & (KMOD_LALT | KMOD_GUI)) {
        return ACTION_NONE;
    }
    if ((key.sym == SDLK_INSERT && modifiers == KMOD_SHIFT) ||
        (key.sym == SDLK_v && modifiers == KMOD_CTRL)) {
        return ACTION_PASTE;
    }
    for (enum action action = 0; action < KEYED_ACTION_COUNT; action++) {
        if (actions[action].key == key.sym && actions[action].modifiers == modifiers) {
            return action;
        }
    }
    return ACTION_NONE;
}

/* The first notch that is at least this fast. */
static size_t notch_of(uint64_t speed)
{
    size_t notch = 0;
    while (notch < FASTEST && (speed == SPEED_UNLIMITED || speeds[notch] < speed)) {
        notch++;
    }
    return notch;
}

double speed_share(uint64_t speed)
{
    return (double)notch_of(speed) / FASTEST;
}

static void set_notch(struct run_control *control, size_t notch)
{
    control_set_speed(control, notch >= FASTEST ? SPEED_UNLIMITED : speeds[notch]);
}

static void change_speed(struct run_control *control, bool faster)
{
    const size_t notch = notch_of(control->speed);
    if (faster) {
        set_notch(control, speeds[notch] > control->speed ? notch : notch + 1);
    } else {
        set_notch(control, notch > 0 ? notch - 1 : 0);
    }
}

void action_type(struct panel *panel, const char *bytes, size_t count)
{
    panel->terminal_scroll = 0;
    panel->selection = (struct selection){0};
    panel->has_typed = true;
    if (panel->machine->config.io == IO_UART) {
        control_type(&panel->control, bytes, count);
    }
}

void action_interrupt(struct panel *panel)
{
    if (control_interrupt(&panel->control)) {
        terminal_forget_after(panel->terminal, panel->machine->cycle);
    } else {
        action_type(panel, "\3", 1);
    }
}

void action_copy(const struct panel *panel, int (*set_text)(const char *text))
{
    struct buffer text = {0};
    selection_text(&panel->selection, panel->terminal, panel->terminal_columns, &text);
    if (text.size > 0) {
        set_text(buffer_text(&text));
    }
    buffer_free(&text);
}

void action_paste(struct panel *panel, const char *text)
{
    for (; *text != '\0'; text++) {
        if (text[0] != '\r' || text[1] != '\n') {
            action_type(panel, *text == '\r' ? "\n" : text, 1);
        }
    }
}

static void paste_clipboard(struct panel *panel)
{
    char *const text = SDL_GetClipboardText();
    action_paste(panel, text);
    SDL_free(text);
}

static void toggle_breakpoint(struct panel *panel, uint32_t address)
{
    breakpoints_toggle(debugger_breakpoints(panel->control.debugger), address);
}

static void reset(struct panel *panel)
{
    terminal_forget_after(panel->terminal, panel->machine->cycle);
    control_reset(&panel->control);
    panel->code.follows = true;
}

static bool perform_move(struct run_control *control, enum action action, uint64_t argument)
{
    const struct span span = debugger_span(control->debugger);
    const struct {
        enum action action;
        enum move move;
        uint64_t argument;
    } moves[] = {
        {ACTION_CLOCK, MOVE_CLOCK, 1},
        {ACTION_INSTRUCTION, MOVE_INSTRUCTION, 1},
        {ACTION_OVER, MOVE_OVER, 1},
        {ACTION_OUT, MOVE_OUT, 1},
        {ACTION_BACK, MOVE_BACK, 1},
        {ACTION_BACK_INSTRUCTION, MOVE_BACK_INSTRUCTION, 1},
        {ACTION_BACK_TO_BREAK, MOVE_BACK_TO_BREAK, 0},
        {ACTION_OLDEST, MOVE_GOTO, span.oldest},
        {ACTION_NEWEST, MOVE_GOTO, span.newest},
        {ACTION_GO_TO_CLOCK, MOVE_GOTO, argument},
    };
    for (size_t i = 0; i < ARRAY_LENGTH(moves); i++) {
        if (moves[i].action == action) {
            control_move(control, moves[i].move, moves[i].argument);
            return true;
        }
    }
    return false;
}

void action_perform(struct panel *panel, enum action action, uint64_t argument)
{
    struct run_control *const control = &panel->control;
    if (perform_move(control, action, argument)) {
        return;
    }
    switch (action) {
    case ACTION_HELP:
        panel->shows_help = !panel->shows_help;
        break;
    case ACTION_SLOWER:
    case ACTION_FASTER:
        change_speed(control, action == ACTION_FASTER);
        break;
    case ACTION_RUN_OR_PAUSE:
        (control_is_under_way(control) ? control_pause : control_run)(control);
        break;
    case ACTION_ENTER_AND_WATCH:
        action_type(panel, "\n", 1);
        control_skip_to_word(control);
        break;
    case ACTION_MY_WORD:
        control_skip_to_word(control);
        break;
    case ACTION_RESET:
        reset(panel);
        break;
    case ACTION_BREAK_HERE:
        toggle_breakpoint(panel, panel->machine->meters.instruction_address);
        break;
    case ACTION_BREAK_AT:
        toggle_breakpoint(panel, (uint32_t)argument);
        break;
    case ACTION_COPY:
        action_copy(panel, SDL_SetClipboardText);
        break;
    case ACTION_PASTE:
        paste_clipboard(panel);
        break;
    case ACTION_SCROLL_UP:
        panel->terminal_scroll += panel->terminal_rows - 1;
        break;
    case ACTION_SCROLL_DOWN:
        panel->terminal_scroll -= panel->terminal_rows - 1;
        break;
    case ACTION_SHOW_CODE:
        panel->code = (struct viewport){.top = (uint32_t)argument};
        break;
    case ACTION_SHOW_MEMORY:
    case ACTION_SHOW_ADDRESS:
        panel->memory = (struct viewport){.top = (uint32_t)argument};
        break;
    case ACTION_FOLLOW_MEMORY:
        panel->memory.follows = true;
        break;
    case ACTION_TOGGLE_PIN:
        terminal_forget_after(panel->terminal, panel->machine->cycle);
        control_set_gpio(control, panel->machine->inputs.gpio ^ 1U << argument);
        break;
    case ACTION_QUIT:
        panel->closed = true;
        break;
    default:
        break;
    }
}

void action_drag(struct panel *panel, enum action action, double share)
{
    struct run_control *const control = &panel->control;
    if (action == ACTION_DRAG_SPEED) {
        set_notch(control, (size_t)lround(share * FASTEST));
        return;
    }
    const struct span span = debugger_span(control->debugger);
    const uint64_t offset = (uint64_t)llround(share * (double)(span.newest - span.oldest));
    control_move(control, MOVE_GOTO, span.oldest + offset);
}
