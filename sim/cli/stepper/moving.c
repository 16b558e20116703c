/* The commands that move the machine through time. */
#include <string.h>

#include "base/array.h"
#include "base/clock.h"
#include "cli/stepper/arguments.h"

enum {
    FIRST_SLICE = 1 << 12,
    LONGEST_SLICE = 1 << 24,
    ESCAPE_KEY = 0x1b,
    CTRL_D = 4,
};

#define SLICE_TIME (10 * NANOSECONDS_PER_MILLISECOND)

static bool is_interrupted(const struct stepper *stepper)
{
    return stepper->config.hooks.interrupted != NULL && stepper->config.hooks.interrupted();
}

/* Slices grow until they take a moment, on whatever engine. PAUSE_NONE is an interrupt. */
static enum pause advance(struct stepper *stepper)
{
    const struct stepper_hooks *const hooks = &stepper->config.hooks;
    uint64_t slice = FIRST_SLICE;
    do {
        const uint64_t start = monotonic_nanoseconds();
        const enum pause pause = debugger_advance(stepper->debugger, slice);
        fflush(stepper->config.guest_out);
        if (pause == PAUSE_SLEEP && hooks->sleep != NULL) {
            hooks->sleep(host_sleep_left(stepper->host));
        } else if (pause != PAUSE_NONE) {
            return pause;
        }
        if (monotonic_nanoseconds() - start > SLICE_TIME) {
            slice = slice / 2 + 1;
        } else if (slice < LONGEST_SLICE) {
            slice *= 2;
        }
    } while (!is_interrupted(stepper));
    return PAUSE_NONE;
}

/*
 * A guest that only polls for a key would never come back from `continue`. So its first poll in
 * vain counts as a wait; if the user goes on without typing, its polls find nothing.
 */
static enum pause make_move(struct stepper *stepper, enum move move, uint64_t argument)
{
    host_manner(stepper->host)->live = move != MOVE_RUN || stepper->told_of_wait;
    debugger_begin(stepper->debugger, move, argument);
    const enum pause pause = advance(stepper);
    debugger_cancel(stepper->debugger);
    stepper->told_of_wait |= pause == PAUSE_INPUT;
    return pause;
}

static void end_move(struct stepper *stepper, enum pause pause)
{
    if (pause == PAUSE_FAILED) {
        stepper->outcome = STEPPER_FAILED;
    } else {
        stepper_report(stepper, pause);
    }
}

void run_move(struct stepper *stepper, enum move move, uint64_t argument)
{
    end_move(stepper, make_move(stepper, move, argument));
}

static enum pause move_to_next_line(struct stepper *stepper)
{
    const uint32_t *const address = &stepper->machine->meters.instruction_address;
    struct source_line first = {"", 0};
    struct source_line line;
    names_source_line(stepper->names, *address, &first);
    enum pause pause = PAUSE_DONE;
    do {
        pause = is_interrupted(stepper) ? PAUSE_NONE : make_move(stepper, MOVE_OVER, 1);
    } while (pause == PAUSE_DONE &&
             (!names_source_line(stepper->names, *address, &line) ||
              (line.number == first.number && strcmp(line.file, first.file) == 0)));
    return pause;
}

void repeat_last_step(struct stepper *stepper)
{
    enum pause pause = PAUSE_DONE;
    if (!stepper->last_was_by_lines) {
        pause = make_move(stepper, stepper->last_step, stepper->last_count);
    }
    for (uint64_t i = 0;
         stepper->last_was_by_lines && i < stepper->last_count && pause == PAUSE_DONE; i++) {
        pause = move_to_next_line(stepper);
    }
    end_move(stepper, pause);
}

static bool take_steps(struct stepper *stepper, struct arguments *arguments, enum move move,
                       bool by_lines)
{
    uint64_t count = 1;
    if (!take_optional_count(stepper, arguments, "a count", &count) ||
        !expect_end(stepper, arguments)) {
        return false;
    }
    stepper->has_last_step = true;
    stepper->last_step = move;
    stepper->last_count = count;
    stepper->last_was_by_lines = by_lines;
    repeat_last_step(stepper);
    return true;
}

static bool step_by(struct stepper *stepper, struct arguments *arguments, enum move move)
{
    return take_steps(stepper, arguments, move, false);
}

static bool next_line(struct stepper *stepper, struct arguments *arguments)
{
    return take_steps(stepper, arguments, MOVE_OVER, true);
}

static bool move_if_no_more(struct stepper *stepper, struct arguments *arguments, enum move move,
                            uint64_t argument)
{
    if (!expect_end(stepper, arguments)) {
        return false;
    }
    run_move(stepper, move, argument);
    return true;
}

static bool cycle(struct stepper *stepper, struct arguments *arguments)
{
    return step_by(stepper, arguments, MOVE_CLOCK);
}

static bool step(struct stepper *stepper, struct arguments *arguments)
{
    return step_by(stepper, arguments, MOVE_INSTRUCTION);
}

static bool next(struct stepper *stepper, struct arguments *arguments)
{
    return step_by(stepper, arguments, MOVE_OVER);
}

static bool finish(struct stepper *stepper, struct arguments *arguments)
{
    return step_by(stepper, arguments, MOVE_OUT);
}

static bool back(struct stepper *stepper, struct arguments *arguments)
{
    return step_by(stepper, arguments, MOVE_BACK);
}

static bool reverse_step(struct stepper *stepper, struct arguments *arguments)
{
    return step_by(stepper, arguments, MOVE_BACK_INSTRUCTION);
}

static bool go_on(struct stepper *stepper, struct arguments *arguments)
{
    return move_if_no_more(stepper, arguments, MOVE_RUN, 0);
}

static bool until(struct stepper *stepper, struct arguments *arguments)
{
    uint32_t address = stepper->machine->meters.instruction_address;
    if (take_keyword(arguments, "-1")) { /* the manual's way to run with no stop */
        return go_on(stepper, arguments);
    }
    return (!has_more(arguments) || take_address(stepper, arguments, ADDRESS_OF_CODE, &address)) &&
           move_if_no_more(stepper, arguments, MOVE_RUN_TO, address);
}

static bool go_to(struct stepper *stepper, struct arguments *arguments)
{
    uint64_t clock = debugger_span(stepper->debugger).newest;
    return (take_keyword(arguments, "end") ||
            take_count(stepper, arguments, "a clock number", &clock)) &&
           move_if_no_more(stepper, arguments, MOVE_GOTO, clock);
}

static bool reverse_continue(struct stepper *stepper, struct arguments *arguments)
{
    struct data_place place;
    if (!has_more(arguments)) {
        return move_if_no_more(stepper, arguments, MOVE_BACK_TO_BREAK, 0);
    }
    return take_data_place(stepper, arguments, &place) &&
           move_if_no_more(stepper, arguments,
                           place.is_variable ? MOVE_BACK_TO_CELL_WRITE : MOVE_BACK_TO_WRITE,
                           place.address);
}

static bool ends_keyed_run(int key)
{
    return key < 0 || key == ESCAPE_KEY || key == CTRL_D || key == 'q';
}

static bool run_by_key(struct stepper *stepper, struct arguments *arguments)
{
    int (*const read_key)(void) = stepper->config.hooks.read_key;
    if (!expect_end(stepper, arguments)) {
        return false;
    }
    if (read_key != NULL) {
        fputs("Each key runs a clock; Esc or q stops.\n", stepper->out);
    }
    do {
        cycle(stepper, arguments);
        fflush(stepper->out);
    } while (read_key != NULL && stepper->outcome == STEPPER_GO_ON && !ends_keyed_run(read_key()));
    return true;
}

static const struct stepper_command commands[] = {
    {"cycle", "C", "[N]", "run N clocks", NULL, cycle},
    {"step", "s nest", "[N]", "run N instructions, into calls", NULL, step},
    {"next", "n", "[N]", "run N instructions, over calls",
     "A jump to the start of another word is a tail call, and is run to its end too.\n", next},
    {"next-line", "nl", "[N]", "run N source lines, over calls", NULL, next_line},
    {"finish", "f unnest", "[N]", "run until N words have returned", NULL, finish},
    {"continue", "c", "", "run until something stops it",
     "That is a breakpoint, a halt, Ctrl-C, or a guest that waits for input.\n", go_on},
    {"until", "u G proceed", "[ADDR]", "run to ADDR, or round to here",
     "Breakpoints on the way stop it too.\n", until},
    {"run", "", "", "run one clock for each key, until Esc",
     "With piped commands it runs one clock, as does each empty line after it.\n", run_by_key},
    {"back", "", "[N]", "go back N clocks", NULL, back},
    {"reverse-step", "rs", "[N]", "go back N instructions", NULL, reverse_step},
    {"reverse-continue", "rc", "[ADDR]", "go back to a breakpoint, or to a write of ADDR",
     "It stops where `continue` would have, or just after the clock that last wrote there.\n",
     reverse_continue},
    {"goto", "", "N", "go to clock N, past or future",
     "Breakpoints do not stop it. `goto end` goes to the newest clock that has been reached.\n",
     go_to},
};

const struct command_group moving_commands = {"Moving", commands, ARRAY_LENGTH(commands)};
