/*
 * The process's signals, and the one terminal whose mode they must restore. This state is global
 * by nature, so the folder belongs to the program and not to the library.
 */
#ifndef EJ32_HOST_CONSOLE_SIGNALS_H
#define EJ32_HOST_CONSOLE_SIGNALS_H

#include <stdbool.h>
#include <stdint.h>

#include "base/clock.h"

/*
 * From now on SIGINT, SIGTERM, SIGHUP, SIGQUIT and SIGPIPE only ask the program to end, so that it
 * can close its files; a third request ends it at once. They interrupt blocking calls.
 */
void signals_catch(void);

/* The signal that asked the program to end, or 0. */
int signals_pending(void);

/* Takes back a pending SIGINT, for a front end in which Ctrl-C only stops the machine. */
bool signals_take_interrupt(void);

/* While enabled, the terminal's quit key (Ctrl-\) is the break key and not a request to end. */
void signals_enable_break(bool enabled);
bool signals_break_pending(void);
bool signals_take_break(void);

/* Dies of the pending signal, if any, as a shell expects. */
void signals_obey(void);

/* Whether `fd` (or -1 for none) got the poll events before the time passed or a signal came. */
bool signals_wait(int fd, short events, uint64_t nanoseconds);

/* Gives stdin's keys one by one, unechoed, until terminal_restore, a stop or death by a signal. */
void terminal_make_raw(void);
void terminal_restore(void);

/*
 * The same, but a job in the background runs on, and gets false. A later signals_wait on stdin
 * takes the terminal once the job is in the foreground.
 */
bool terminal_try_raw(void);

/* Whether `fd` is our terminal, and another job has it. */
bool terminal_in_background(int fd);

#endif
