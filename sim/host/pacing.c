/* The calls that make the guest wait for real time. */
#include "base/clock.h"
#include "host/state.h"

/* A shorter lead is not worth a sleep, and a longer lag is not made up. */
#define LEAST_LEAD (5 * NANOSECONDS_PER_MILLISECOND)
#define MOST_LAG   (50 * NANOSECONDS_PER_MILLISECOND)

enum {
    NANOSECONDS_PER_MICROSECOND = 1000
};

static enum port_status sleep_on(struct host *host)
{
    if (host_sleep_left(host) > 0) {
        host->want = HOST_WANTS_TIME;
        return PORT_WAIT;
    }
    host->wake_time = 0;
    return PORT_ANSWERED;
}

/* A guest that has not shown itself to be the firmware may be random bytes, and may not sleep. */
static bool may_begin_sleep(const struct host *host)
{
    return host->wake_time == 0 && host->knows_guest;
}

enum port_status host_sleep(struct host *host, uint32_t milliseconds)
{
    if (may_begin_sleep(host)) {
        host->wake_time = monotonic_nanoseconds() + milliseconds * NANOSECONDS_PER_MILLISECOND;
    }
    return sleep_on(host);
}

enum port_status host_pace(struct host *host, uint32_t microseconds)
{
    if (may_begin_sleep(host)) {
        const uint64_t now = monotonic_nanoseconds();
        const bool settles = microseconds == 0;
        if (host->paced_time + (settles ? 0 : MOST_LAG) < now) {
            host->paced_time = now;
        }
        host->paced_time += (uint64_t)microseconds * NANOSECONDS_PER_MICROSECOND;
        host->wake_time =
            host->paced_time > now + (settles ? 0 : LEAST_LEAD) ? host->paced_time : 0;
    }
    return sleep_on(host);
}
