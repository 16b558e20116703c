/* A pseudo-terminal that serial programs open as they would a board's port. */
#ifndef EJ32_HOST_CONSOLE_PTY_H
#define EJ32_HOST_CONSOLE_PTY_H

#include "base/error.h"

struct pty {
    int master; /* does not block */
    int slave;  /* held open, so that clients may leave and come back */
    char path[64];
};

bool pty_open(struct pty *pty, struct error *error);

/* Gives a client a moment to read the last output, which closing would throw away. */
void pty_close(const struct pty *pty);

#endif
