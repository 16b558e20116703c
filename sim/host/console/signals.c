#include "host/console/signals.h"

#include <errno.h>
#include <poll.h>
#include <signal.h>
#include <stddef.h>
#include <termios.h>
#include <unistd.h>

#include "base/array.h"
#include "base/clock.h"

enum {
    REQUESTS_BEFORE_FORCE = 3
};

static const int ending_signals[] = {SIGINT, SIGTERM, SIGHUP, SIGQUIT, SIGPIPE};
static const int fatal_signals[] = {SIGSEGV, SIGBUS,  SIGFPE,  SIGILL,  SIGABRT,
                                    SIGALRM, SIGUSR1, SIGUSR2, SIGXCPU, SIGTRAP};

static volatile sig_atomic_t pending_signal;
static volatile sig_atomic_t request_count;
static volatile sig_atomic_t break_enabled;
static volatile sig_atomic_t break_pending;
static volatile sig_atomic_t terminal_is_raw;
static bool raw_is_wanted;
static struct termios original_mode;
static struct termios raw_mode;

static void handle(int number, void (*handler)(int), int flags)
{
    const struct sigaction action = {.sa_handler = handler, .sa_flags = flags};
    sigaction(number, &action, NULL);
}

/* Lets the signal have its usual effect, with the terminal as the user had it. */
static void yield_to(int number)
{
    if (terminal_is_raw) {
        tcsetattr(STDIN_FILENO, TCSANOW, &original_mode);
    }
    handle(number, SIG_DFL, 0);
    sigset_t only;
    sigemptyset(&only);
    sigaddset(&only, number);
    sigprocmask(SIG_UNBLOCK, &only, NULL);
    raise(number);
}

static void on_suspend(int number)
{
    const int saved_errno = errno;
    yield_to(number);
    handle(number, on_suspend, SA_RESTART);
    if (terminal_in_background(STDIN_FILENO)) {
        terminal_is_raw = false;
    } else if (terminal_is_raw) {
        tcsetattr(STDIN_FILENO, TCSANOW, &raw_mode);
    }
    errno = saved_errno;
}

static void on_ending_signal(int number, siginfo_t *info, void *context)
{
    (void)context;
    if (number == SIGQUIT && break_enabled && info->si_code == SI_KERNEL) {
        break_pending = true;
        return;
    }
    if (pending_signal == 0 || number != SIGPIPE) {
        pending_signal = number;
    }
    if (number != SIGPIPE && ++request_count >= REQUESTS_BEFORE_FORCE) {
        yield_to(number);
    }
}

void signals_catch(void)
{
    const struct sigaction action = {.sa_sigaction = on_ending_signal, .sa_flags = SA_SIGINFO};
    for (size_t i = 0; i < ARRAY_LENGTH(ending_signals); i++) {
        struct sigaction previous;
        sigaction(ending_signals[i], &action, &previous);
        if (ending_signals[i] == SIGHUP && previous.sa_handler == SIG_IGN) {
            handle(SIGHUP, SIG_IGN, 0); /* nohup */
        }
    }
}

int signals_pending(void)
{
    return pending_signal;
}

bool signals_take_interrupt(void)
{
    if (pending_signal != SIGINT) {
        return false;
    }
    pending_signal = 0;
    request_count = 0;
    return true;
}

void signals_enable_break(bool enabled)
{
    break_enabled = enabled;
}

bool signals_break_pending(void)
{
    return break_pending;
}

bool signals_take_break(void)
{
    const bool was_pending = break_pending;
    if (was_pending) {
        break_pending = false;
    }
    return was_pending;
}

void signals_obey(void)
{
    if (pending_signal != 0) {
        yield_to(pending_signal);
    }
}

bool signals_wait(int fd, short events, uint64_t nanoseconds)
{
    if (fd == STDIN_FILENO && raw_is_wanted) {
        if (nanoseconds > 0) {
            terminal_make_raw();
        } else if (!terminal_try_raw()) {
            return false;
        }
    }

    /* Blocked until ppoll, so that none slips in between the test and the sleep. */
    sigset_t all;
    sigset_t usual;
    sigfillset(&all);
    sigprocmask(SIG_BLOCK, &all, &usual);

    const struct timespec limit = {(time_t)(nanoseconds / NANOSECONDS_PER_SECOND),
                                   (long)(nanoseconds % NANOSECONDS_PER_SECOND)};
    struct pollfd watched = {.fd = fd, .events = events};
    const bool ready = pending_signal == 0 && !break_pending &&
                       ppoll(&watched, 1, nanoseconds == WAIT_FOREVER ? NULL : &limit, &usual) > 0;

    sigprocmask(SIG_SETMASK, &usual, NULL);
    return ready;
}

bool terminal_in_background(int fd)
{
    const pid_t foreground = tcgetpgrp(fd);
    return foreground > 0 && foreground != getpgrp();
}

static void enter_raw_mode(void)
{
    if (tcgetattr(STDIN_FILENO, &original_mode) != 0) {
        return;
    }
    /* Signals, Enter as a line feed, and output stay as they are, just as with a pipe. */
    raw_mode = original_mode;
    raw_mode.c_lflag &= ~(tcflag_t)(ICANON | ECHO | ECHONL | IEXTEN);
    raw_mode.c_iflag &= ~(tcflag_t)IXON;
    raw_mode.c_cc[VMIN] = 1;
    raw_mode.c_cc[VTIME] = 0;

    for (size_t i = 0; i < ARRAY_LENGTH(fatal_signals); i++) {
        handle(fatal_signals[i], yield_to, 0);
    }
    handle(SIGTSTP, on_suspend, SA_RESTART);
    terminal_is_raw = true;
    tcsetattr(STDIN_FILENO, TCSANOW, &raw_mode);
}

bool terminal_try_raw(void)
{
    raw_is_wanted = true;
    if (!terminal_is_raw) {
        if (terminal_in_background(STDIN_FILENO)) {
            return false;
        }
        enter_raw_mode();
    }
    return true;
}

void terminal_make_raw(void)
{
    if (!terminal_try_raw() && pending_signal == 0) {
        tcdrain(STDIN_FILENO); /* changes nothing, but job control stops us here until `fg` */
        terminal_try_raw();
    }
}

void terminal_restore(void)
{
    raw_is_wanted = false;
    if (terminal_is_raw) {
        tcsetattr(STDIN_FILENO, TCSANOW, &original_mode);
        terminal_is_raw = false;
    }
}
