#include "host/console/pty.h"

#include <fcntl.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <termios.h>
#include <unistd.h>

#include "base/clock.h"
#include "host/console/signals.h"

enum {
    DRAIN_TRIES = 25,
    DRAIN_PAUSE_MILLISECONDS = 20
};

static bool open_slave(struct pty *pty)
{
    if (grantpt(pty->master) != 0 || unlockpt(pty->master) != 0 ||
        ptsname_r(pty->master, pty->path, sizeof pty->path) != 0) {
        return false;
    }
    pty->slave = open(pty->path, O_RDWR | O_NOCTTY | O_CLOEXEC);

    /* A port that echoed would feed the guest its own output. */
    struct termios mode;
    if (pty->slave < 0 || tcgetattr(pty->slave, &mode) != 0) {
        return false;
    }
    cfmakeraw(&mode);
    return tcsetattr(pty->slave, TCSANOW, &mode) == 0;
}

bool pty_open(struct pty *pty, struct error *error)
{
    pty->slave = -1;
    pty->master = posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
    if (pty->master >= 0 && open_slave(pty)) {
        return true;
    }
    error_set_errno(error, "cannot make a pseudo-terminal");
    close(pty->slave);
    close(pty->master);
    return false;
}

void pty_close(const struct pty *pty)
{
    int unread = 1;
    for (int32_t tries = 0; tries < DRAIN_TRIES && unread > 0; tries++) {
        signals_wait(-1, 0, DRAIN_PAUSE_MILLISECONDS * NANOSECONDS_PER_MILLISECOND);
        if (ioctl(pty->slave, FIONREAD, &unread) != 0) {
            break;
        }
    }
    close(pty->slave);
    close(pty->master);
}
